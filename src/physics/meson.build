library_sources += files(
  'heat-conditions.c',
  'heat-flux.c',
  'heat.c',
  'melting.c',
  'surface.c',
)
