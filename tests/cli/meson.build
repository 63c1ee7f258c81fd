python_tests += [
  'cli/test_commands',
]
