ui_resources = gnome.compile_resources('ui', 'ui.gresource.xml', c_name: 'cw_ui', source_dir: ['.', '../data'])
