c_tests += [
  'case/measure/test-marks',
  'case/openfoam/test-differences',
  'case/run/test-convergence',
  'case/run/test-run',
  'case/settings/test-edits',
  'case/settings/test-set-up',
  'case/settings/test-units',
  'case/store/test-recovery',
  'case/store/test-store',
  'case/test-case',
  'case/test-examples',
  'case/test-import',
]
