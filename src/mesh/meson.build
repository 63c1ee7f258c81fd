library_sources += files(
  'builder.c',
  'change.c',
  'connect.c',
  'extrude.c',
  'geometry.c',
  'layer.c',
  'mesh.c',
  'orient.c',
  'renumber.c',
  'shapes.c',
  'validate.c',
)
