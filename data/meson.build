resources = gnome.compile_resources('resources', 'resources.xml', c_name: 'rom',
  source_dir: ['.', '..'],
)
resources_dir = include_directories('.')
