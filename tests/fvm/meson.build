c_tests += [
  'fvm/test-assembly',
  'fvm/test-box',
  'fvm/test-exact',
  'fvm/test-polynomial',
  'fvm/test-random',
  'fvm/test-reconstruction',
  'fvm/test-row',
  'fvm/test-soundness',
]
