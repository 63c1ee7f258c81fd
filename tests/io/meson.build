c_tests += [
  'io/blockmesh/test-blockmesh',
  'io/foam/dictionary/test-dict',
  'io/foam/dictionary/test-directives',
  'io/foam/dictionary/test-edit',
  'io/foam/test-polymesh',
  'io/foam/test-tool',
  'io/fvlib/test-fvlib',
  'io/gmsh/test-geo',
  'io/spreadsheet/test-spreadsheet',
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
