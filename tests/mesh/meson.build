c_tests += [
  'mesh/test-builder',
  'mesh/test-geometry',
]
