subdir('species')

tool_files = ''
foreach folder, name : tools
  presets = ['presets/@0@.ini'.format(name)]
  # The first preset opens the dialog, so it must be one that this build can draw.
  if name == 'lsystem'
    presets = embree.found() ? species + presets : presets + species
  endif
  foreach i : range(presets.length())
    tool_files += '<file alias="presets/@0@/@1@">@2@</file>'.format(name, i + 1, presets[i])
  endforeach
  tool_files += '<file>docs/@0@.md</file>'.format(name)
endforeach
resources = gnome.compile_resources('resources',
  configure_file(input: 'resources.xml.in', output: 'resources.xml',
    configuration: {'TOOL_FILES': tool_files},
  ),
  c_name: 'rom',
  source_dir: ['.', '..'],
)
resources_dir = include_directories('.')

metainfo = files('org.gimp.extension.romanesco.metainfo.xml')
appstreamcli = find_program('appstreamcli', required: false)
if appstreamcli.found() and get_option('tests')
  # The project has no home page, which AppStream 1 warns about.
  allowed = appstreamcli.version().version_compare('>= 1') ? ['--override=url-homepage-missing=info'] : []
  test('metainfo is valid', appstreamcli, args: ['validate', '--no-net', allowed, metainfo], suite: 'docs')
endif
