cli_sources = files(
  'cell.c',
  'check.c',
  'cli.c',
  'converge.c',
  'export.c',
  'json.c',
  'main.c',
  'matrix.c',
  'mesh.c',
  'openfoam.c',
  'render.c',
  'run.c',
)
