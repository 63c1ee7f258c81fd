c_tests += [
  'mesh/test-builder',
  'mesh/test-generator',
  'mesh/test-geometry',
  'mesh/test-locator',
  'mesh/test-refine',
]
python_tests += [
  'mesh/test_generated',
]
