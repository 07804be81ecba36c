i18n.gettext('romanesco', install_dir: install_dir / 'locale')

if get_option('tests')
  test('translations are complete', find_program('../tools/update-translations'),
    args: '--check',
    suite: 'docs',
  )
endif
