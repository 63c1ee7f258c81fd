c_tests += [
  'linalg/solvers/test-settings',
  'linalg/solvers/test-solver',
]
