python_tests += [
  'window/test_handover',
  'window/test_lecture',
  'window/test_look',
  'window/test_meshes',
  'window/test_plots',
  'window/test_random_walk',
  'window/test_setup',
  'window/test_solid',
  'window/test_solver',
  'window/test_stencils',
  'window/test_study',
  'window/test_teaching',
]
