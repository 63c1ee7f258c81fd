c_tests += [
  'fvm/test-box',
  'fvm/test-row',
]
