/* The maps of a system as the dialog's table, handles and buttons share them. */
#pragma once

#include "core/ifs/maps.h"
#include "ui/frame/frame.h"

/* What a tool's maps are. A map that the user has added has the item 0. */
typedef struct
{
  GArray *(*read) (const RomSettings *settings, GError **error);
  void (*store) (const GArray *maps, RomSettings *settings);
  /* The frame that the handles are copies of, and its map to the stage. */
  gboolean (*locate) (const RomSettings *settings, const RomStage *stage, RomBox *frame,
                      cairo_matrix_t *to_stage, GError **error);
  void (*mutate) (RomSettings *settings, const RomBox *frame, double amount, guint64 seed);
  void (*hold_frame) (RomSettings *settings, const RomBox *frame); /* NULL if it never moves */
  int table_height;
  gboolean snaps; /* at first */
} RomMapKind;

typedef struct
{
  RomFrame *frame;
  const RomMapKind *kind;
  GArray *maps; /* those of the model, or the last that could be read */
  int selected;
  GtkWidget *flat_tools, *buttons, *table, *snap, *as_form;
  gboolean is_showing;
  GFreeFunc on_selection; /* when another map is selected, or the maps change; may be NULL */
  gpointer selection_data;
} RomMapEditor;

/* It lasts as long as the frame. The caller packs its flat_tools. */
RomMapEditor *rom_map_editor_new (RomFrame *frame, const RomMapKind *kind);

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
