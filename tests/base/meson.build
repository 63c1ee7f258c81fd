c_tests += [
  'base/test-dimensions',
  'base/test-formula',
  'base/test-gauss',
  'base/test-number',
  'base/test-ranges',
]
