python_tests += [
  'window/test_lecture',
  'window/test_meshes',
]
