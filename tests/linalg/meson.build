c_tests += [
  'linalg/test-settings',
  'linalg/test-solver',
]
