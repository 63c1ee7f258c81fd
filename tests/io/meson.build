c_tests += [
  'io/test-dict',
  'io/test-edit',
  'io/test-fvlib',
  'io/test-polymesh',
]
