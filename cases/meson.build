example_resources = gnome.compile_resources('examples', 'examples.gresource.xml', c_name: 'cw_examples')
