library_sources += files(
  'choice.c',
  'dimensions.c',
  'number.c',
  'report.c',
  'table.c',
  'value.c',
)
