c_tests += [
  'io/test-dict',
  'io/test-edit',
  'io/test-polymesh',
]
