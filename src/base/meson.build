library_sources += files(
  'choice.c',
  'dimensions.c',
  'formula.c',
  'gauss.c',
  'monomials.c',
  'number.c',
  'report.c',
  'table.c',
  'value.c',
)
