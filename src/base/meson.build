library_sources += files(
  'choice.c',
  'dimensions.c',
  'formula.c',
  'number.c',
  'report.c',
  'table.c',
  'value.c',
)
