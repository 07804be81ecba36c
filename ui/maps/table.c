/* The table of a system's maps, as coefficients or as scale, angle and shift. */
#include "core/base/text.h"
#include "ui/maps/editor.h"

#define N_CELLS 7

static gboolean
shows_form (const RomMapEditor *editor)
{
  return gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (editor->as_form));
}

static void
get_cells (const RomMapEditor *editor, const RomMap *map, double cells[N_CELLS])
{
  const cairo_matrix_t *m = &map->matrix;
  RomMapForm form = rom_matrix_get_form (m);
  const double plain[N_CELLS] = { m->xx, m->xy, m->yx, m->yy, m->x0, m->y0, map->weight };
  const double shaped[N_CELLS] = { form.scale_x, form.scale_y, form.shear, form.degrees,
                                   m->x0,        m->y0,        map->weight };

  memcpy (cells, shows_form (editor) ? shaped : plain, sizeof plain);
}

static void
set_cells (const RomMapEditor *editor, RomMap *map, const double cells[N_CELLS])
{
  map->matrix = (cairo_matrix_t){ cells[0], cells[2], cells[1], cells[3], cells[4], cells[5] };
  map->weight = cells[6];
  if (shows_form (editor))
    rom_matrix_set_form (&map->matrix, (RomMapForm){ cells[0], cells[1], cells[2], cells[3] },
                         (RomPoint){ 0, 0 });
}

static void
show_row (const RomMapEditor *editor, GtkListStore *store, GtkTreeIter *iter, const RomMap *map)
{
  double cells[N_CELLS];

  get_cells (editor, map, cells);
  for (int k = 0; k < N_CELLS; k++)
    {
      g_autofree char *text = isnan (cells[k])
                                  ? g_strdup (_ ("auto"))
                                  : rom_text_from_double (round (cells[k] * 1000) / 1000, 4);

      gtk_list_store_set (store, iter, k, text, -1);
    }
}

void
rom_map_table_show (RomMapEditor *editor)
{
  const char *const plain[N_CELLS] = { "a", "b", "c", "d", "e", "f", _ ("Weight") };
  const char *const shaped[N_CELLS] = { _ ("Width"), _ ("Height"), _ ("Shear"), _ ("Angle"),
                                        "x",         "y",          _ ("Weight") };
  GtkTreeView *view = GTK_TREE_VIEW (editor->table);
  GtkTreeModel *model = gtk_tree_view_get_model (view);
  GtkTreeIter iter;

  editor->is_showing = TRUE;
  for (int k = 0; k < N_CELLS; k++)
    gtk_tree_view_column_set_title (gtk_tree_view_get_column (view, k),
                                    shows_form (editor) ? shaped[k] : plain[k]);
  /* Rows are reused, so that the keyboard's cursor stays where it is. */
  while (gtk_tree_model_iter_nth_child (model, &iter, NULL, (int) editor->maps->len))
    gtk_list_store_remove (GTK_LIST_STORE (model), &iter);
  for (int i = 0; i < (int) editor->maps->len; i++)
    {
      if (!gtk_tree_model_iter_nth_child (model, &iter, NULL, i))
        gtk_list_store_append (GTK_LIST_STORE (model), &iter);
      show_row (editor, GTK_LIST_STORE (model), &iter, ROM_MAP (editor->maps, i));
      if (i == editor->selected)
        gtk_tree_selection_select_iter (gtk_tree_view_get_selection (view), &iter);
    }
  editor->is_showing = FALSE;
}

/* Editing starts from all the digits, of which the cell shows only the first. */
static void
on_editing (GtkCellRenderer *cell, GtkCellEditable *entry, const char *path, RomMapEditor *editor)
{
  int column = GPOINTER_TO_INT (g_object_get_data (G_OBJECT (cell), "column"));
  g_autofree char *text = NULL;
  double cells[N_CELLS];

  get_cells (editor, ROM_MAP (editor->maps, g_ascii_strtoull (path, NULL, 10)), cells);
  text = isnan (cells[column]) ? g_strdup ("") : rom_text_from_double (cells[column], 10);
  gtk_entry_set_text (GTK_ENTRY (entry), text);
}

static void
on_edited (GtkCellRenderer *cell, const char *path, const char *text, RomMapEditor *editor)
{
  int column = GPOINTER_TO_INT (g_object_get_data (G_OBJECT (cell), "column"));
  guint row = g_ascii_strtoull (path, NULL, 10);
  g_autoptr (GError) error = NULL;
  double cells[N_CELLS], value = NAN;
  int n = rom_maps_read_numbers (text, &value, 1, &error);

  if (row >= editor->maps->len)
    return;
  if (n != 1 && !(n == 0 && column == N_CELLS - 1))
    {
      rom_frame_say (editor->frame,
                     error != NULL ? error->message
                                   : _ ("A cell takes one number, such as 0.5 or 1/3."),
                     TRUE);
      return;
    }
  get_cells (editor, ROM_MAP (editor->maps, row), cells);
  cells[column] = value;
  set_cells (editor, ROM_MAP (editor->maps, row), cells);
  rom_map_editor_commit (editor, FALSE, NULL);
}

static void
on_selected (GtkTreeSelection *selection, RomMapEditor *editor)
{
  g_autoptr (GtkTreePath) path = NULL;
  GtkTreeModel *model;
  GtkTreeIter iter;

  if (editor->is_showing || !gtk_tree_selection_get_selected (selection, &model, &iter))
    return;
  path = gtk_tree_model_get_path (model, &iter);
  editor->selected = *gtk_tree_path_get_indices (path);
  if (editor->on_selection != NULL)
    editor->on_selection (editor->selection_data);
  gtk_widget_queue_draw (editor->frame->canvas->widget);
}

GtkWidget *
rom_map_table_new (RomMapEditor *editor)
{
  g_autoptr (GtkListStore) store =
      gtk_list_store_new (N_CELLS, G_TYPE_STRING, G_TYPE_STRING, G_TYPE_STRING, G_TYPE_STRING,
                          G_TYPE_STRING, G_TYPE_STRING, G_TYPE_STRING);
  GtkWidget *scroller;

  editor->table = g_object_new (GTK_TYPE_TREE_VIEW, "model", store, "enable-search", FALSE, "name",
                                "maps", NULL);
  rom_widget_describe (editor->table, _ ("Maps"),
                       _ ("x′ = ax + by + e and y′ = cx + dy + f. Click a cell to change it."));
  rom_widget_set_class (editor->table, "rom-small", TRUE);
  for (int k = 0; k < N_CELLS; k++)
    {
      GtkCellRenderer *cell =
          g_object_new (GTK_TYPE_CELL_RENDERER_TEXT, "editable", TRUE, "xalign", 1.0, NULL);
      GtkTreeViewColumn *column =
          gtk_tree_view_column_new_with_attributes ("", cell, "text", k, NULL);

      g_object_set (column, "expand", TRUE, "alignment", 1.0, "sizing",
                    GTK_TREE_VIEW_COLUMN_AUTOSIZE, NULL);
      g_object_set_data (G_OBJECT (cell), "column", GINT_TO_POINTER (k));
      g_object_connect (cell, "signal::editing-started", on_editing, editor, "signal::edited",
                        on_edited, editor, NULL);
      gtk_tree_view_append_column (GTK_TREE_VIEW (editor->table), column);
    }
  g_signal_connect (gtk_tree_view_get_selection (GTK_TREE_VIEW (editor->table)), "changed",
                    G_CALLBACK (on_selected), editor);
  scroller = rom_scroller_new (editor->table, GTK_POLICY_AUTOMATIC, GTK_POLICY_AUTOMATIC);
  g_object_set (scroller, "shadow-type", GTK_SHADOW_IN, "min-content-height",
                editor->kind->table_height, NULL);
  return scroller;
}
