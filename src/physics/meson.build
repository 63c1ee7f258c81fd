library_sources += files(
  'heat-conditions.c',
  'heat-flux.c',
  'heat.c',
  'surface.c',
)
