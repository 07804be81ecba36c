/* A dialog on the screen, with a mock in the place of GIMP. */
#pragma once

#include "tests/support/check.h"
#include "ui/dialog.h"

typedef struct
{
  RomHost host;
  RomSite site;
  const char *folder; /* is thrown away */
  RomFrame *frame;
  double grid_size; /* of the last grid layer that was asked for */
} Desk;

/* The one gradient that the mock has. Its name would be markup, or hold a mnemonic. */
#define HOST_GRADIENT "<b>Red_& hot"

/* Starts GTK and GLib's test framework. */
void desk_init (int *argc, char ***argv);

/* With @text as in settings_of(), or NULL for what the dialog first opens on. The tool that
 * measures gets a Sierpinski gasket. */
Desk *desk_new (const RomTool *tool, const char *text);
/* Cancels the dialog, and opens it as for the first time with the host as it is now. */
void desk_reopen (Desk *desk);
void desk_free (Desk *desk);

const char *desk_value (const Desk *desk, const char *key);
char *desk_text (const Desk *desk);
const char *desk_status (const Desk *desk);
gboolean desk_can_accept (const Desk *desk);
/* Waits until the preview is final. */
void desk_settle (const Desk *desk);

/* Runs the main loop for a moment. Fails the test, naming @awaited, if @start is too long ago. */
void desk_spin (gint64 start, const char *awaited);

#define wait_until(condition)                                                                      \
  for (gint64 start_ = g_get_monotonic_time (); !(condition);)                                     \
  desk_spin (start_, G_STRLOC ": " #condition)

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Desk, desk_free)
