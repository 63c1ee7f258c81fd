python_tests += [
  'cli/test_commands',
  'cli/test_converge',
  'cli/test_install',
  'cli/test_mistakes',
  'cli/test_names',
  'cli/test_orders',
  'cli/test_render',
  'cli/test_tables',
  'cli/test_translation',
  'cli/test_unused',
]
