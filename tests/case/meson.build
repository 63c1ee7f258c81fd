c_tests += [
  'case/test-case',
  'case/test-edits',
  'case/test-import',
  'case/test-run',
]
