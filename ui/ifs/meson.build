ui_sources += files('panel.c')
