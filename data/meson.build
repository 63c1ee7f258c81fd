application_id = 'org.cellwise.Cellwise'
datadir = get_option('datadir')

# build/cellwise finds its schema here, so that it runs without being installed.
schemas = gnome.compile_schemas(build_by_default: true, depend_files: application_id + '.gschema.xml')
install_data(application_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')

install_data(application_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data(
  application_id + '.mime.xml',
  rename: application_id + '.xml',
  install_dir: datadir / 'mime/packages',
)
install_man('cellwise.1', 'cellwise-cli.1')

desktop_file = i18n.merge_file(
  input: application_id + '.desktop.in',
  output: application_id + '.desktop',
  type: 'desktop',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'applications',
)
metainfo_file = i18n.merge_file(
  input: application_id + '.metainfo.xml.in',
  output: application_id + '.metainfo.xml',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'metainfo',
)

gnome.post_install(glib_compile_schemas: true)
