c_tests += [
  'base/test-dimensions',
  'base/test-number',
]
