# build/cellwise finds its schema here, so that it runs without being installed.
schemas = gnome.compile_schemas(build_by_default: true, depend_files: 'org.cellwise.Cellwise.gschema.xml')
install_data('org.cellwise.Cellwise.gschema.xml', install_dir: get_option('datadir') / 'glib-2.0/schemas')
