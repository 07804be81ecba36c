project('romanesco', 'c',
  version: '0.2.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 0.62',
  default_options: ['c_std=gnu11', 'buildtype=release', 'warning_level=2'],
)

cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

add_project_arguments(
  '-DGETTEXT_PACKAGE="romanesco"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_72',
  '-DG_LOG_DOMAIN="Romanesco"',
  '-DROM_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments(
    # Only the kernels fuse, and they say so, which makes their results testable to the bit.
    '-ffp-contract=off',
    '-fno-math-errno',
    '-fno-trapping-math',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wpointer-arith',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
    # Callbacks have fixed signatures, and tables leave their trailing fields at zero.
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
  ),
  language: 'c',
)

root = include_directories('.')

# Embree has no pkg-config file, and its major version is part of its names.
embree = dependency('', required: false)
foreach major : get_option('photo').disabled() ? [] : ['4', '3']
  library = cc.find_library('embree' + major, has_headers: 'embree@0@/rtcore.h'.format(major), required: false)
  if library.found()
    embree = declare_dependency(dependencies: library, compile_args: '-DROM_EMBREE=' + major)
    break
  endif
endforeach
get_option('photo').require(embree.found(), error_message: 'The photographic style needs Embree 3 or 4')
summary('Photographic style', embree.found(), bool_yn: true)

# Each tool's folder in core/ and ui/, and its name in settings, in the order of the menu.
tools = {
  'lsystem': 'lsystem',
  'ifs': 'ifs',
  'escape': 'escape-time',
  'newton': 'newton',
  'flame': 'flame',
  'dimension': 'dimension',
}
each_tool = ''
foreach folder, name : tools
  each_tool += ' X (@0@)'.format(folder)
endforeach
configure_file(output: 'each-tool.h', configuration: {'ROM_EACH_TOOL(X)': each_tool})

subdir('data')
subdir('core')
has_gimp = get_option('gimp') != 'none'
if has_gimp
  subdir('ui')
  subdir('plug-in')
  subdir('po')
endif
if get_option('tests')
  subdir('tools')
  subdir('tests')
endif
