ui_sources += files('panel.c', 'terms.c')
