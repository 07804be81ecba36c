resources = gnome.compile_resources('resources', 'resources.xml', c_name: 'rom',
  source_dir: ['.', '..'],
)
resources_dir = include_directories('.')

metainfo = files('org.gimp.extension.romanesco.metainfo.xml')
appstreamcli = find_program('appstreamcli', required: false)
if appstreamcli.found()
  test('metainfo is valid', appstreamcli, args: ['validate', '--no-net', metainfo], suite: 'docs')
endif
