# Each folder uses only those before it.
library_sources = []
subdir('base')
subdir('mesh')
subdir('linalg')
subdir('fvm')
subdir('physics')
subdir('io')
subdir('case')
subdir('library')

library_dependencies = [gio, lapacke, maths, openmp, suitesparse, xml]
core_library = static_library(
  'cellwise-core',
  library_sources,
  example_resources,
  c_args: strict_args,
  gnu_symbol_visibility: 'hidden',
  include_directories: includes,
  dependencies: library_dependencies,
)
core = declare_dependency(
  link_whole: core_library,
  include_directories: includes,
  dependencies: library_dependencies,
)

# The same code, of which others see only what include/ declares.
libcellwise = shared_library(
  'cellwise',
  link_whole: core_library,
  dependencies: library_dependencies,
  version: '0.1.0',
  install: true,
)
import('pkgconfig').generate(
  name: 'cellwise',
  description: 'Heat transfer by the finite volume method, on OpenFOAM cases',
  libraries: ['-L${libdir}', '-lcellwise'],
  requires: 'gio-2.0',
)

subdir('draw')
draw = declare_dependency(
  link_with: static_library(
    'cellwise-draw',
    draw_sources,
    c_args: strict_args,
    include_directories: includes,
    dependencies: [library_dependencies, pango],
  ),
  dependencies: [core, pango],
)

subdir('app')
# The part of the window that needs no display, so that the tests can reach it.
worker = declare_dependency(
  link_with: static_library(
    'cellwise-worker',
    worker_sources,
    c_args: strict_args,
    include_directories: includes,
    dependencies: [library_dependencies, pango],
  ),
  dependencies: draw,
)

subdir('cli')
