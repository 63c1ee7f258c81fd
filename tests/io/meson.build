c_tests += [
  'io/test-blockmesh',
  'io/test-dict',
  'io/test-directives',
  'io/test-edit',
  'io/test-fvlib',
  'io/test-geo',
  'io/test-polymesh',
  'io/test-spreadsheet',
  'io/test-tool',
]
python_tests += [
  'io/test_export',
  'io/test_import_ansys',
  'io/test_import_converted',
  'io/test_import_fluent',
  'io/test_import_formats',
  'io/test_import_gmsh',
  'io/test_import_netgen_tetgen',
  'io/test_import_plot3d',
  'io/test_import_unv_gambit',
]
