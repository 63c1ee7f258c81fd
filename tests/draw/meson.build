c_tests += [
  'draw/test-pictures',
  'draw/test-plot',
  'draw/test-sheet',
]
