# Each folder uses only those before it.
library_sources = []
subdir('base')
subdir('mesh')
subdir('linalg')
subdir('fvm')
subdir('io')
subdir('case')

library_dependencies = [gio, lapacke, maths, muparser, openmp, suitesparse, xml]
core = declare_dependency(
  link_whole: static_library(
    'cellwise-core',
    library_sources,
    example_resources,
    c_args: strict_args,
    include_directories: includes,
    dependencies: library_dependencies,
  ),
  include_directories: includes,
  dependencies: library_dependencies,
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
