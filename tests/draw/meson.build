c_tests += [
  'draw/test-pictures',
  'draw/test-sheet',
]
