c_tests += [
  'case/test-case',
  'case/test-departures',
  'case/test-edits',
  'case/test-examples',
  'case/test-import',
  'case/test-recovery',
  'case/test-run',
  'case/test-set-up',
  'case/test-store',
]
