c_tests += [
  'draw/inspector/test-any-equation',
  'draw/inspector/test-page',
  'draw/inspector/test-stencil-extent',
  'draw/inspector/test-walk',
  'draw/mesh/test-field',
  'draw/mesh/test-layout',
  'draw/mesh/test-pictures',
  'draw/plot/test-charts',
  'draw/plot/test-plot',
  'draw/plot/test-solver-page',
  'draw/scene/test-solid',
  'draw/test-powers',
]
