library_sources += files(
  'choice.c',
  'dimensions.c',
  'formula.c',
  'gauss.c',
  'memory.c',
  'language.c',
  'monomials.c',
  'number.c',
  'ranges.c',
  'report.c',
  'table.c',
  'value.c',
)
