# What include/cellwise promises, in terms of the folders before this one.
library_sources += files(
  'case.c',
  'equation.c',
  'field-file.c',
  'field.c',
  'files.c',
  'interpolate.c',
  'matrix.c',
  'mesh.c',
  'parameters.c',
  'results.c',
  'simulation.c',
  'solver.c',
  'space.c',
  'table.c',
)
