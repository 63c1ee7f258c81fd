cli_sources = files(
  'cell.c',
  'check.c',
  'cli.c',
  'json.c',
  'main.c',
  'matrix.c',
  'run.c',
)
