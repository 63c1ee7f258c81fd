c_tests += [
  'library/test-case',
  'library/test-equation',
  'library/test-field',
  'library/test-files',
  'library/test-matrix',
  'library/test-mesh',
]
python_tests += ['library/test_tutorials']
