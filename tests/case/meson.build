c_tests += [
  'case/test-case',
  'case/test-run',
]
