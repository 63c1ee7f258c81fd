python_tests += [
  'openfoam/test_cases',
]
