c_tests += [
  'mesh/build/test-builder',
  'mesh/generate/test-generator',
  'mesh/refine/test-refine',
  'mesh/space/test-locator',
  'mesh/test-geometry',
  'mesh/test-packed-labels',
]
python_tests += [
  'mesh/test_generated',
]
