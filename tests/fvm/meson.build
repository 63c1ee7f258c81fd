c_tests += [
  'fvm/high-order/test-polynomial',
  'fvm/high-order/test-reconstruction',
  'fvm/test-assembly',
  'fvm/test-box',
  'fvm/test-exact',
  'fvm/test-random',
  'fvm/test-row',
  'fvm/test-soundness',
  'fvm/test-textbook-row',
]
