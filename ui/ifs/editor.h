/* The maps of an IFS as the dialog's table, handles and buttons share them. */
#pragma once

#include "core/ifs/scene.h"
#include "ui/frame/frame.h"

typedef struct
{
  RomFrame *frame;
  GArray *maps; /* those of the model, or the last that could be read */
  int selected;
  GtkWidget *flat_tools, *table, *snap, *as_form;
  gboolean is_showing;
} RomMapEditor;

/* Puts the edited maps into the model. With @hold_frame the picture stops following the attractor,
 * so that nothing moves under the pointer. */
void rom_map_editor_commit (RomMapEditor *editor, gboolean hold_frame, gconstpointer source);
void rom_map_editor_select (RomMapEditor *editor, int index);

/* The frame, and its map to the canvas. FALSE while the system has none. */
gboolean rom_map_editor_locate (const RomMapEditor *editor, RomBox *frame,
                                cairo_matrix_t *to_canvas);

GtkWidget *rom_map_table_new (RomMapEditor *editor);
void rom_map_table_show (RomMapEditor *editor);
void rom_map_handles_attach (RomMapEditor *editor);
GtkWidget *rom_mutate_button_new (RomMapEditor *editor);
