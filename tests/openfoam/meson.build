c_tests += [
  'openfoam/test-saved',
]
python_tests += [
  'openfoam/test_blockmesh',
  'openfoam/test_cases',
  'openfoam/test_combinations',
  'openfoam/test_files',
  'openfoam/test_handover',
  'openfoam/test_real_cases',
  'openfoam/test_rounding',
  'openfoam/test_solvers',
]
