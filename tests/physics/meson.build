c_tests += [
  'physics/test-conditions',
]
