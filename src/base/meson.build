library_sources += files(
  'choice.c',
  'dimensions.c',
  'formula.c',
  'gauss.c',
  'language.c',
  'memory.c',
  'monomials.c',
  'number.c',
  'ranges.c',
  'report.c',
  'table.c',
  'value.c',
)
