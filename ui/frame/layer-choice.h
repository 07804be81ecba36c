/* On a layer that this tool drew: the choice between editing it and adding another. */
#pragma once

#include "ui/frame/frame.h"

/* Only for a host that has such a layer. */
GtkWidget *rom_layer_choice_new (RomFrame *frame);

/* Whether OK may go on. It asks if work would be lost. */
gboolean rom_layer_choice_confirm (RomFrame *frame);
