c_tests += [
  'case/test-case',
  'case/test-import',
  'case/test-run',
]
