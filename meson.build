project(
  'cellwise',
  'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu17', 'warning_level=2', 'buildtype=release'],
)

cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DGETTEXT_PACKAGE="cellwise"',
  '-DCW_VERSION="@0@"'.format(meson.project_version()),
  # What later releases of the libraries deprecate is no concern of a user's build.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-fno-math-errno',
  language: 'c',
)

# GCC 12 packs two running sums, or the parts of a CwVec, into one register and then passes that
# through memory, which slows the innermost loops.
if cc.get_id() == 'gcc'
  add_project_arguments('-fno-tree-slp-vectorize', language: 'c')
endif

# For src/ alone, and only in ./dev lint.
strict_args = []
if get_option('strict')
  strict_args = cc.get_supported_arguments(
    '-Werror',
    '-Wconversion',
    '-Wdouble-promotion',
    '-Wduplicated-cond',
    '-Wformat=2',
    '-Wno-format-nonliteral',
    '-Wlogical-op',
    '-Wmissing-prototypes',
    '-Wold-style-definition',
    '-Wpointer-arith',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wswitch-enum',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
  )
endif

maths = cc.find_library('m', required: false)
gio = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
json = dependency('json-glib-1.0', include_type: 'system')
xml = dependency('libxml-2.0', include_type: 'system')
openmp = dependency('openmp')
lapacke = dependency('lapacke', include_type: 'system')
# SuiteSparse 5 has no pkg-config files, and distributions put its headers in a folder of their own.
suitesparse = dependency('CHOLMOD', include_type: 'system', required: false)
if suitesparse.found()
  suitesparse = [suitesparse, dependency('UMFPACK', include_type: 'system')]
else
  suitesparse = declare_dependency(
    compile_args: ['-isystem', '/usr/include/suitesparse'],
    dependencies: [cc.find_library('cholmod'), cc.find_library('umfpack')],
  )
endif
pango = dependency('pangocairo', include_type: 'system')
gtk = dependency('gtk4', version: '>= 4.8', include_type: 'system')
adwaita = dependency('libadwaita-1', version: '>= 1.2', include_type: 'system')
epoxy = dependency('epoxy', include_type: 'system')

includes = include_directories('include', 'src')

subdir('cases')
subdir('data')
subdir('po')
subdir('ui')
subdir('src')

# Defined here, so that they are build/cellwise-cli and build/cellwise.
program_args = strict_args + ['-DCW_LOCALE_FOLDER="@0@"'.format(get_option('prefix') / get_option('localedir'))]
cli = executable('cellwise-cli', cli_sources, c_args: program_args, dependencies: [draw, json], install: true)
app = executable(
  'cellwise',
  app_sources,
  ui_resources,
  schemas,
  c_args: program_args,
  dependencies: [worker, gtk, adwaita, epoxy],
  install: true,
)

# Ninja's default target would build the tests too.
alias_target('programs', cli, app, translations)

install_subdir('include/cellwise', install_dir: get_option('includedir'))
install_subdir(
  'cases',
  install_dir: get_option('datadir') / 'cellwise',
  exclude_files: ['meson.build', 'examples.gresource.xml'],
)
install_subdir('docs', install_dir: get_option('datadir') / 'doc/cellwise')
install_subdir('tutorials', install_dir: get_option('datadir') / 'doc/cellwise')
install_data('README.md', 'COPYING', install_dir: get_option('datadir') / 'doc/cellwise')

subdir('tests')
