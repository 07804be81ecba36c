/* The dialog's keys, which work wherever the focus is, and the list that shows them. */
#pragma once

#include "ui/frame/frame.h"

typedef enum
{
  ROM_KEY_ANYWHERE,
  ROM_KEY_OUTSIDE_TEXT,
  ROM_KEY_IF_UNUSED /* unless the control with the focus has its own use for it */
} RomKeyScope;

/* @keys are as in "<Control>y <Control><Shift>z", and the first is shown. With a NULL @meaning it
 * joins the line before it in the list, and with an empty one it is not listed. */
void rom_shortcut_add (RomFrame *frame, const char *keys, RomKeyScope scope, const char *meaning,
                       GCallback func, gpointer data);

/* Starts to take keys, and returns the button that lists them. */
GtkWidget *rom_shortcuts_attach (RomFrame *frame);
