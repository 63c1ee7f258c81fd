python_tests += [
  'openfoam/test_blockmesh',
  'openfoam/test_cases',
]
