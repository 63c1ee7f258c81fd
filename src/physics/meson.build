library_sources += files(
  'heat-flux.c',
  'material.c',
)
