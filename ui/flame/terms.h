/* The controls of a flame's selected map: its color, and its variations with their parameters. */
#pragma once

#include "ui/maps/editor.h"

GtkWidget *rom_terms_new (RomMapEditor *editor);
