c_tests += [
  'fuzz/test-inputs',
]
