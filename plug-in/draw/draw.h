/* Draws a generator's settings into the image, as one step of undo. */
#pragma once

#include "plug-in/common/target.h"

/* Unless the user @was_asked, a redraw that replaces painted work says so in a message.
 * @error may not be NULL. */
gboolean rom_draw (RomId image, RomId drawable, const RomSettings *settings, gboolean was_asked,
                   GError **error);
