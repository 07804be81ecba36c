/* The dialog's keys, which work wherever the focus is, and the list that shows them. */
#pragma once

#include "ui/frame/frame.h"

typedef enum
{
  ROM_KEY_ANYWHERE,
  ROM_KEY_OUTSIDE_TEXT,
  ROM_KEY_IF_UNUSED, /* unless the control with the focus has its own use for it */
  ROM_KEY_ON_PREVIEW
} RomKeyScope;

/* @keys are as in "<Primary>y <Primary><Shift>z", and the first is shown. With a NULL @meaning it
 * joins the line before it in the list. */
void rom_shortcut_add (RomFrame *frame, const char *keys, RomKeyScope scope, const char *meaning,
                       GCallback func, gpointer data);

/* The first of @keys, as this platform writes it. */
char *rom_shortcut_label (const char *keys);

/* Lets @keys click @button, whose tooltip then names them. Returns @button. */
GtkWidget *rom_shortcut_add_button (RomFrame *frame, const char *keys, RomKeyScope scope,
                                    GtkWidget *button);

/* Starts to take keys, and returns the button that lists them. */
GtkWidget *rom_shortcuts_attach (RomFrame *frame);
