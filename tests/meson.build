# The folders mirror src/. Tests of the library and the worker are GLib test programs. Those that
# start a program, such as the window or OpenFOAM, are in Python and run by pytest.
c_tests = []
python_tests = []
subdir('base')
subdir('mesh')
subdir('linalg')
subdir('fvm')
subdir('physics')
subdir('io')
subdir('case')
subdir('library')
subdir('draw')
subdir('app')
subdir('fuzz')
subdir('cli')
subdir('openfoam')
subdir('window')

support = static_library(
  'support',
  'support/edits.c', 'support/random-case.c',
  'support/support.c',
  dependencies: draw,
  build_by_default: false,
)

# A locale with a decimal comma, which the system need not have.
localedef = find_program('localedef', required: false, disabler: true)
comma_locale = custom_target(
  output: 'de_DE.UTF-8',
  command: [localedef, '-i', 'de_DE', '-f', 'UTF-8', '@OUTPUT@'],
)

test_environment = {
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'LOCPATH': meson.current_build_dir(),
  'LANGUAGE': 'en',
  # Tests run side by side, so a waiting thread should give up its core.
  'GOMP_SPINCOUNT': '3000',
  'CELLWISE_BUILD': meson.project_build_root(),
  'PYTHONDONTWRITEBYTECODE': '1',
  'LSAN_OPTIONS': 'suppressions=' + meson.current_source_dir() / 'support/leaks.txt',
  'TSAN_OPTIONS': 'halt_on_error=1 suppressions=' + meson.current_source_dir() / 'support/races.txt',
}

# Each program holds the whole library, and gold links them in a third of the time.
quick_link = cc.get_supported_link_arguments('-fuse-ld=gold')

foreach name : c_tests
  program = executable(
    name.underscorify(),
    name + '.c',
    get_option('b_sanitize') == 'thread' ? ['support/tsan-glib.c'] : [],
    dependencies: worker,
    include_directories: '.',
    link_args: quick_link,
    link_with: support,
    build_by_default: false,
  )
  test(
    name,
    program,
    depends: comma_locale,
    env: test_environment,
    protocol: 'tap',
    suite: 'library',
    timeout: 300,
  )
endforeach

executable(
  'fuzzer',
  'fuzz/fuzzer.c',
  'fuzz/input.c',
  dependencies: core,
  link_args: '-fsanitize=fuzzer',
  build_by_default: false,
)

# The system's Python is the one that has the system's packages.
python = find_program('/usr/bin/python3', 'python3', required: false, disabler: true)
foreach name : python_tests
  test(
    name,
    python,
    args: ['-m', 'pytest', '-q', '-p', 'no:cacheprovider', files(name + '.py')],
    depends: [cli, app, comma_locale, libcellwise, translations, desktop_file, metainfo_file],
    env: test_environment,
    priority: 1,
    suite: 'programs',
    timeout: 600,
  )
endforeach
