python_tests += [
  'window/test_lecture',
]
