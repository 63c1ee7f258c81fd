c_tests += [
  'io/test-blockmesh',
  'io/test-dict',
  'io/test-directives',
  'io/test-edit',
  'io/test-fvlib',
  'io/test-polymesh',
]
