c_tests += [
  'fvm/test-box',
  'fvm/test-exact',
  'fvm/test-random',
  'fvm/test-row',
  'fvm/test-soundness',
]
