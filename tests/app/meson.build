c_tests += [
  'app/model/test-model',
]
