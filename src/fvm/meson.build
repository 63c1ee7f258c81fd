library_sources += files(
  'condition.c',
  'ddt.c',
  'equation.c',
  'field.c',
  'gradient.c',
  'laplacian.c',
  'problem.c',
  'row.c',
  'state.c',
  'step.c',
)
