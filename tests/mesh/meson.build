c_tests += [
  'mesh/test-geometry',
]
