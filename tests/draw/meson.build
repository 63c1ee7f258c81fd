c_tests += [
  'draw/test-charts',
  'draw/test-field',
  'draw/test-pictures',
  'draw/test-plot',
  'draw/test-powers',
  'draw/test-reach',
  'draw/test-sheet',
  'draw/test-solid',
  'draw/test-solver-page',
  'draw/test-walk',
]
