library_sources += files(
  'dilu.c',
  'matrix.c',
  'pbicg.c',
  'pcg.c',
  'preconditioner.c',
  'solver.c',
)
