c_tests += [
  'app/test-model',
]
