core_deps = [
  dependency('gio-2.0', version: '>= 2.72', include_type: 'system'),
  dependency('cairo', include_type: 'system'),
  dependency('lcms2', include_type: 'system'),
  dependency('mpfr', version: '>= 4.0', include_type: 'system'),
  dependency('intl'),
  cc.find_library('m', required: false),
]

core_sources = files(
  'base/error.c',
  'base/file.c',
  'base/hull.c',
  'base/language.c',
  'base/pattern.c',
  'base/statistics.c',
  'base/text.c',
  'catalog/keyfile.c',
  'catalog/origin.c',
  'catalog/presets.c',
  'catalog/recents.c',
  'catalog/tools.c',
  'color/color.c',
  'color/format.c',
  'color/gradient.c',
  'color/profile.c',
  'formulas/eval-complex.c',
  'formulas/eval-real.c',
  'formulas/fractint.c',
  'formulas/functions.c',
  'formulas/graph.c',
  'formulas/migrate.c',
  'formulas/parse.c',
  'formulas/polynomial.c',
  'formulas/program.c',
  'formulas/roots.c',
  'formulas/spelling.c',
  'formulas/statements.c',
  'importers/compose.c',
  'importers/container.c',
  'importers/explorer.c',
  'importers/flame-pack.c',
  'importers/flame.c',
  'importers/formats.c',
  'importers/fractint-frm.c',
  'importers/fractint-ifs.c',
  'importers/fractint-l.c',
  'importers/fractint-map.c',
  'importers/import.c',
  'importers/kalles.c',
  'importers/par/colors.c',
  'importers/par/library.c',
  'importers/par/par.c',
  'importers/par/types.c',
  'importers/par/view.c',
  'importers/ultra-gradient.c',
  'jobs/cache.c',
  'jobs/job.c',
  'jobs/pipeline.c',
  'layer/exact-search.c',
  'layer/fingerprint.c',
  'layer/inlay.c',
  'layer/light-table.c',
  'layer/likeness-search.c',
  'layer/past.c',
  'layer/record.c',
  'paste/formula.c',
  'paste/lsystem.c',
  'paste/number.c',
  'paste/paste.c',
  'paste/place-labels.c',
  'paste/place.c',
  'paste/point.c',
  'paste/reading.c',
  'paste/rule-text.c',
  'paste/statements.c',
  'paste/symbols.c',
  'paste/table-columns.c',
  'paste/table-rows.c',
  'paste/table.c',
  'paste/typed.c',
  'plane/sampler.c',
  'plane/view.c',
  'scene/dissolve.c',
  'scene/enlarge.c',
  'scene/matching.c',
  'scene/picture.c',
  'scene/placement.c',
  'scene/raster.c',
  'scene/reel.c',
  'scene/scene.c',
  'scene/spots.c',
  'scene/stage.c',
  'settings/param.c',
  'settings/settings.c',
  'settings/tool.c',
  'simd/kernels.c',
)
if embree.found()
  core_deps += embree
  core_sources += files(
    'trace/block.c',
    'trace/daylight.c',
    'trace/film.c',
    'trace/gloom.c',
    'trace/mesh.c',
    'trace/noise.c',
    'trace/path.c',
    'trace/sight.c',
    'trace/solid.c',
    'trace/world.c',
  )
endif
# These are compiled once for each processor level.
kernel_sources = files('simd/level.c', 'simd/machine.c')

foreach folder, name : tools
  subdir(folder)
endforeach

levels = {'PORTABLE': []}
if host_machine.cpu_family() == 'x86_64'
  # On Windows, GCC keeps wide vectors on a stack that it aligns to only 16 bytes. With an assembler
  # that is too old to make up for that, these levels are left out.
  wide = ['-mfma']
  if host_machine.system() == 'windows' and cc.get_id() == 'gcc'
    wide += ['-Wa,-muse-unaligned-vector-move']
  endif
  levels += {'AVX2': ['-mavx2'] + wide, 'AVX512': ['-mavx512f', '-mavx512dq'] + wide}
endif

# Marking the scope of each inlined vector makes a sanitized kernel many times slower to compile.
kernel_args = get_option('b_sanitize').contains('address') ? ['-fno-sanitize-address-use-after-scope'] : []

kernels = []
level_args = []
foreach level, flags : levels
  if cc.has_multi_arguments(flags)
    level_args += '-DROM_HAVE_' + level
    kernels += static_library('kernels-' + level.to_lower(), kernel_sources,
      c_args: flags + kernel_args + ['-DROM_SIMD_' + level],
      include_directories: root,
      dependencies: core_deps,
    )
  endif
endforeach

core = declare_dependency(
  link_with: static_library('core', core_sources, resources,
    c_args: level_args,
    include_directories: [root, resources_dir],
    link_whole: kernels,
    dependencies: core_deps,
  ),
  include_directories: root,
  dependencies: core_deps,
)
