executable('draw', 'draw.c', dependencies: core)

test('reference is current', executable('reference', 'reference.c', dependencies: core),
  args: files('../docs/settings.md'),
  suite: 'docs',
)
