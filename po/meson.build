i18n.gettext('romanesco', install_dir: install_dir / 'locale')

test('translations are complete', find_program('../tools/update-translations'),
  args: '--check',
  suite: 'docs',
)
