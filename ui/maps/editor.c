/* The maps of a system as the dialog's table, handles and buttons share them. */
#include "ui/maps/editor.h"

#include "ui/frame/shortcuts.h"

gboolean
rom_map_editor_locate (const RomMapEditor *editor, RomBox *frame, cairo_matrix_t *to_canvas)
{
  const RomSettings *settings = rom_model_get (editor->frame->model);
  g_autofree RomStage *stage = rom_frame_stage (editor->frame, settings, NULL);

  return stage != NULL && editor->kind->locate (settings, stage, frame, to_canvas, NULL);
}

void
rom_map_editor_commit (RomMapEditor *editor, gboolean hold_frame, gconstpointer source)
{
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (editor->frame->model));
  cairo_matrix_t to_canvas;
  RomBox frame;

  if (hold_frame && editor->kind->hold_frame != NULL
      && rom_map_editor_locate (editor, &frame, &to_canvas))
    editor->kind->hold_frame (settings, &frame);
  editor->kind->store (editor->maps, settings);
  rom_model_replace (editor->frame->model, settings, source);
}

void
rom_map_editor_select (RomMapEditor *editor, int index)
{
  editor->selected = CLAMP (index, 0, MAX ((int) editor->maps->len - 1, 0));
  rom_map_table_show (editor);
  if (editor->on_selection != NULL)
    editor->on_selection (editor->selection_data);
  gtk_widget_queue_draw (editor->frame->canvas->widget);
}

static void
on_changed (RomMapEditor *editor)
{
  GArray *maps = editor->kind->read (rom_model_get (editor->frame->model), NULL);

  if (maps != NULL)
    {
      g_array_unref (editor->maps);
      editor->maps = maps;
    }
  /* Maps in space are edited as text. */
  gtk_widget_set_sensitive (editor->flat_tools, !rom_maps_in_space (editor->maps));
  rom_map_editor_select (editor, editor->selected);
}

static RomBox
frame_of (const RomMapEditor *editor)
{
  cairo_matrix_t to_canvas;
  RomBox frame;

  return rom_map_editor_locate (editor, &frame, &to_canvas) ? frame : (RomBox){ 0, 0, 1, 1 };
}

static void
insert (RomMapEditor *editor, RomMap map)
{
  if (editor->maps->len == ROM_MAX_LIST_ITEMS)
    return;
  g_array_append_val (editor->maps, map);
  editor->selected = (int) editor->maps->len - 1;
  rom_map_editor_commit (editor, TRUE, NULL);
}

static void
on_add (RomMapEditor *editor)
{
  RomBox frame = frame_of (editor);
  RomPoint center = rom_box_center (&frame);

  insert (editor, (RomMap){ { 1.0 / 3, 0, 0, 1.0 / 3, 2 * center.x / 3, 2 * center.y / 3 }, NAN });
}

static void
on_duplicate (RomMapEditor *editor)
{
  RomBox frame = frame_of (editor);
  RomMap map;

  if (editor->maps->len == 0)
    return;
  map = *ROM_MAP (editor->maps, editor->selected);
  map.matrix.x0 += 0.08 * rom_box_extent (&frame);
  insert (editor, map);
}

static void
on_delete (RomMapEditor *editor)
{
  if (editor->maps->len == 0)
    return;
  g_array_remove_index (editor->maps, editor->selected);
  rom_map_editor_commit (editor, TRUE, NULL);
}

/* The copy is mirrored within its own outline. */
static void
on_flip (RomMapEditor *editor)
{
  RomBox frame = frame_of (editor);
  cairo_matrix_t *matrix =
      editor->maps->len > 0 ? &ROM_MAP (editor->maps, editor->selected)->matrix : NULL;

  if (matrix == NULL)
    return;
  cairo_matrix_multiply (matrix, &(cairo_matrix_t){ -1, 0, 0, 1, frame.x0 + frame.x1, 0 }, matrix);
  rom_map_editor_commit (editor, TRUE, NULL);
}

/* Only while the maps can be seen. */
static void
on_delete_key (RomMapEditor *editor)
{
  if (gtk_widget_get_mapped (editor->table) && gtk_widget_is_sensitive (editor->table))
    on_delete (editor);
}

static void
on_page (RomMapEditor *editor)
{
  rom_frame_set_hint (editor->frame,
                      gtk_widget_get_mapped (editor->table)
                          ? _ ("Drag a copy to move it, its round handle to turn and scale it, and "
                               "its square ones to stretch and shear it.")
                          : _ ("Drag to place it and scroll to zoom. The Maps page has handles."));
  gtk_widget_queue_draw (editor->frame->canvas->widget);
}

/* Pages and rows change once more while the window is destroyed. */
static void
on_closing (RomMapEditor *editor)
{
  g_signal_handlers_disconnect_by_data (editor->frame->notebook, editor);
  editor->is_showing = TRUE;
}

static GtkWidget *
tools_new (RomMapEditor *editor)
{
  editor->buttons = rom_box_new (
      GTK_ORIENTATION_HORIZONTAL,
      rom_button_new (_ ("Add"), "list-add-symbolic", _ ("Add a map"), G_CALLBACK (on_add), editor),
      rom_button_new (_ ("Duplicate"), "edit-copy-symbolic", _ ("Duplicate the selected map"),
                      G_CALLBACK (on_duplicate), editor),
      rom_button_new (_ ("Delete"), "list-remove-symbolic", _ ("Delete the selected map"),
                      G_CALLBACK (on_delete), editor),
      rom_button_new (_ ("Flip"), "object-flip-horizontal-symbolic", _ ("Mirror the selected map"),
                      G_CALLBACK (on_flip), editor),
      NULL);

  editor->as_form =
      rom_toggle_new (_ ("Show scale, angle and shift"),
                      _ ("Show each map as a person thinks of it, instead of as a b c d e f"),
                      G_CALLBACK (rom_map_table_show), editor);
  editor->snap =
      rom_toggle_new (_ ("Snap to simple ratios and angles"),
                      _ ("Let the handles settle on halves, thirds and multiples of 15°"),
                      G_CALLBACK (on_page), editor);
  return rom_box_new (GTK_ORIENTATION_VERTICAL, rom_map_table_new (editor), editor->buttons,
                      editor->as_form, editor->snap, NULL);
}

/* A flat map, such as a fern's stem, has all its handles on one line. */
static int
first_with_area (const GArray *maps)
{
  for (guint i = 0; i < maps->len; i++)
    if (rom_matrix_area (&ROM_MAP (maps, i)->matrix) > 0)
      return (int) i;
  return 0;
}

static void
editor_free (gpointer data)
{
  g_array_unref (((RomMapEditor *) data)->maps);
  g_free (data);
}

RomMapEditor *
rom_map_editor_new (RomFrame *frame, const RomMapKind *kind)
{
  RomMapEditor *editor = rom_widget_own (frame->window, g_new0 (RomMapEditor, 1), editor_free);

  editor->frame = frame;
  editor->kind = kind;
  editor->maps = g_array_new (FALSE, FALSE, sizeof (RomMap));
  editor->flat_tools = tools_new (editor);
  gtk_container_add (GTK_CONTAINER (frame->tools), rom_mutate_button_new (editor));
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (editor->snap), kind->snaps);
  g_signal_connect_swapped (frame->model, "changed", G_CALLBACK (on_changed), editor);
  rom_shortcut_add (frame, "Delete", ROM_KEY_OUTSIDE_TEXT, _ ("Delete the selected map"),
                    G_CALLBACK (on_delete_key), editor);
  g_signal_connect_data (frame->notebook, "switch-page", G_CALLBACK (on_page), editor, NULL,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_swapped (frame->model, "closing", G_CALLBACK (on_closing), editor);
  rom_map_handles_attach (editor);
  on_changed (editor);
  on_page (editor);
  rom_map_editor_select (editor, first_with_area (editor->maps));
  return editor;
}
