/* A seeded user who works the controls at random, and undoes and redoes with the focus anywhere.
 * Any critical or warning ends the test. */
#include "tests/ui/hands.h"

#define N_ACTS 150

static void
work (GtkWidget *widget, GRand *rand)
{
  const char *const texts[] = { "", "3", "x", "0.5", "F -> F[+F", "a = 2 [1, 3]", "1 0 0" };
  const char *text = texts[g_rand_int_range (rand, 0, G_N_ELEMENTS (texts))];
  g_autoptr (GtkTreePath) path = gtk_tree_path_new_from_indices (g_rand_int_range (rand, 0, 5), -1);

  if (GTK_IS_ENTRY (widget) && !GTK_IS_SEARCH_ENTRY (widget))
    gtk_entry_set_text (GTK_ENTRY (widget), text);
  else if (GTK_IS_TEXT_VIEW (widget))
    gtk_text_buffer_insert_at_cursor (gtk_text_view_get_buffer (GTK_TEXT_VIEW (widget)), text, -1);
  else if (GTK_IS_COMBO_BOX (widget))
    gtk_combo_box_set_active (GTK_COMBO_BOX (widget), g_rand_int_range (rand, 0, 2));
  else if (GTK_IS_SCALE (widget))
    g_signal_emit_by_name (widget, "move-slider", GTK_SCROLL_STEP_BACKWARD);
  else if (GTK_IS_ICON_VIEW (widget))
    gtk_icon_view_select_path (GTK_ICON_VIEW (widget), path);
  else if (GTK_IS_TREE_VIEW (widget))
    gtk_tree_view_set_cursor (GTK_TREE_VIEW (widget), path,
                              gtk_tree_view_get_column (GTK_TREE_VIEW (widget), 2), TRUE);
  else if (GTK_IS_NOTEBOOK (widget))
    gtk_notebook_set_current_page (GTK_NOTEBOOK (widget), g_rand_int_range (rand, 0, 2));
  else if (GTK_IS_EXPANDER (widget))
    gtk_expander_set_expanded (GTK_EXPANDER (widget), TRUE);
}

static void
act (const Desk *desk, GRand *rand)
{
  g_autoptr (GPtrArray) widgets = widgets_in (desk->frame->window);
  GtkWidget *widget;

  do
    widget = widgets->pdata[g_rand_int_range (rand, 0, (int) widgets->len)];
  while (!gtk_widget_get_mapped (widget) || !gtk_widget_is_sensitive (widget)
         || GTK_IS_BUTTON (widget)
         || !(gtk_widget_get_can_focus (widget) || GTK_IS_COMBO_BOX (widget)));
  gtk_widget_grab_focus (widget);
  if (g_rand_int_range (rand, 0, 4) > 0)
    work (widget, rand);
  for (int n = g_rand_int_range (rand, -3, 4); n > 0; n--)
    press_on (desk, NULL, g_rand_int_range (rand, 0, 3) > 0 ? GDK_KEY_z : GDK_KEY_y,
              GDK_CONTROL_MASK);
  while (gtk_events_pending () && g_rand_int_range (rand, 0, 50) > 0)
    gtk_main_iteration ();
}

static void
test_undo_anywhere (gconstpointer tool)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (g_test_thorough () ? g_test_rand_int () : 13);
  g_autoptr (Desk) desk = desk_new (tool, NULL);
  g_autofree char *first = desk_text (desk);
  g_autofree char *last = NULL;

  for (int i = 0; i < N_ACTS; i++)
    act (desk, rand);
  while (rom_model_can_step (desk->frame->model, -1))
    press (desk, GDK_KEY_z, GDK_CONTROL_MASK);
  last = desk_text (desk);
  g_assert_cmpstr (last, ==, first);
}

int
main (int argc, char **argv)
{
  desk_init (&argc, &argv);
  for (const RomTool *const *tool = rom_tool_list (); *tool != NULL; tool++)
    {
      g_autofree char *path = g_strconcat ("/undo/", (*tool)->name, NULL);

      g_test_add_data_func (path, *tool, test_undo_anywhere);
    }
  return g_test_run ();
}
