library_sources += files(
  'geometry.c',
  'mesh.c',
  'validate.c',
)
