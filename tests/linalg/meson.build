c_tests += [
  'linalg/test-solver',
]
