c_tests += [
  'base/formula/test-formula',
  'base/test-dimensions',
  'base/test-gauss',
  'base/test-number',
  'base/test-parallel',
]
