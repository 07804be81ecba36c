/* Changing settings in a dialog: undo, mistakes, and the way out. */
#include "tests/ui/hands.h"

#define KOCH "axiom=F ;; rule1=F -> F+F--F+F ;; angle=60 ;; generations=2"

static const char *
shown (const Desk *desk, const char *key)
{
  return gtk_entry_get_text (GTK_ENTRY (field_of (desk, key)->focus));
}

static void
test_undo_and_redo (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_newton_tool, "function=z^3-1 ;; width=4");
  GtkWidget *undo = find (desk, GTK_TYPE_BUTTON, "Undo");
  GtkWidget *redo = find (desk, GTK_TYPE_BUTTON, "Redo");

  desk_settle (desk);
  g_assert_false (gtk_widget_is_sensitive (undo));
  type (desk, "function", "z^4-1");
  press (desk, GDK_KEY_plus, 0);
  g_assert_cmpstr (shown (desk, "width"), ==, "2");
  g_assert_false (gtk_widget_is_sensitive (redo));

  click (desk, "Undo");
  g_assert_cmpstr (shown (desk, "width"), ==, "4");
  g_assert_cmpstr (shown (desk, "function"), ==, "z^4-1");
  press (desk, GDK_KEY_z, GDK_CONTROL_MASK);
  g_assert_cmpstr (shown (desk, "function"), ==, "z^3-1");
  g_assert_false (gtk_widget_is_sensitive (undo));

  click (desk, "Redo");
  press (desk, GDK_KEY_y, GDK_CONTROL_MASK);
  g_assert_cmpstr (desk_value (desk, "function"), ==, "z^4-1");
  g_assert_cmpstr (desk_value (desk, "width"), ==, "2");

  click (desk, "Undo");
  type (desk, "relaxation", "1.5");
  g_assert_false (gtk_widget_is_sensitive (redo));
}

static void
test_reset_can_be_undone (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_lsystem_tool, KOCH " ;; output=drawable");

  click (desk, "Reset");
  g_assert_cmpstr (shown (desk, "axiom"), !=, "F");
  g_assert_cmpstr (desk_value (desk, "output"), ==, "drawable");
  click (desk, "Undo");
  g_assert_cmpstr (shown (desk, "axiom"), ==, "F");
}

static void
test_mistake_in_a_formula (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_escape_tool, "iterations=50");
  GtkWidget *entry = field_of (desk, "formula")->focus;
  g_autoptr (cairo_surface_t) good = NULL;
  GSList *marks;

  desk_settle (desk);
  good = cairo_surface_reference (desk->frame->canvas->picture);
  type (desk, "formula", "z^2+*c");
  wait_until (!desk_can_accept (desk));
  g_assert_true (g_str_has_prefix (desk_status (desk), "Formula, column 5: "));
  g_assert_true (has_class (entry, "error"));
  g_assert_true (desk->frame->canvas->picture == good);
  marks = pango_attr_list_get_attributes (gtk_entry_get_attributes (GTK_ENTRY (entry)));
  g_assert_cmpuint (((PangoAttribute *) marks->data)->start_index, ==, 4);
  g_slist_free_full (marks, (GDestroyNotify) pango_attribute_destroy);

  type (desk, "formula", "z^3+c");
  wait_until (desk_can_accept (desk));
  g_assert_false (has_class (entry, "error"));
  g_assert_true (desk->frame->canvas->picture != good);
}

static void
test_mistake_in_a_rule (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_lsystem_tool, KOCH);
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (GTK_TEXT_VIEW (field_of (desk, "rule")->focus));
  GtkTextIter place;

  desk_settle (desk);
  type (desk, "rule", "F -> FG\n  G -> F(oops)");
  wait_until (!desk_can_accept (desk));
  g_assert_true (g_str_has_prefix (desk_status (desk), "Rules, line 2, column 8: "));
  gtk_text_buffer_get_start_iter (buffer, &place);
  gtk_text_iter_forward_to_tag_toggle (
      &place, gtk_text_tag_table_lookup (gtk_text_buffer_get_tag_table (buffer), "mistake"));
  g_assert_cmpint (gtk_text_iter_get_line (&place), ==, 1);
  g_assert_cmpint (gtk_text_iter_get_line_offset (&place), ==, 9);
}

static void
test_refused_number (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_lsystem_tool, KOCH);
  GtkWidget *entry = field_of (desk, "angle")->focus;

  gtk_entry_set_text (GTK_ENTRY (entry), "sixty");
  g_assert_false (desk_can_accept (desk));
  g_assert_true (has_class (entry, "error"));
  g_assert_cmpstr (desk_value (desk, "angle"), ==, "60");
  click (desk, "Undo");
  g_assert_cmpstr (shown (desk, "angle"), ==, "60");
  g_assert_true (desk_can_accept (desk));
}

static gboolean
shows_label (const Desk *desk, const char *part)
{
  g_autoptr (GPtrArray) widgets = widgets_in (desk->frame->window);

  for (guint i = 0; i < widgets->len; i++)
    if (GTK_IS_LABEL (widgets->pdata[i])
        && strstr (gtk_label_get_text (widgets->pdata[i]), part) != NULL)
      return TRUE;
  return FALSE;
}

static void
test_text_is_not_markup (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_lsystem_tool, "axiom=F&F&F ;; generations=1");
  g_autofree char *tooltip = NULL;

  gtk_notebook_set_current_page (GTK_NOTEBOOK (desk->frame->notebook), 1);
  gtk_expander_set_expanded (find (desk, GTK_TYPE_EXPANDER, "Words"), TRUE);
  wait_until (shows_label (desk, "F&F&F"));
  type (desk, "angle", "<b>&");
  tooltip = gtk_widget_get_tooltip_text (desk->frame->status);
  assert_contains (desk_status (desk), "<b>&");
  assert_contains (tooltip, "<b>&");
}

static void
test_gradient_of_the_host (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_newton_tool, "coloring=flat");
  GtkToggleButton *button = GTK_TOGGLE_BUTTON (field_of (desk, "gradient")->focus);
  const guint32 *pixels;
  GtkListBoxRow *row;

  gtk_toggle_button_set_active (button, TRUE);
  row = find (desk, GTK_TYPE_LIST_BOX_ROW, HOST_GRADIENT);
  g_assert_true (shows_label (desk, HOST_GRADIENT));
  g_signal_emit_by_name (row, "activate");
  g_assert_cmpstr (desk_value (desk, "gradient"), ==, HOST_GRADIENT);
  desk_settle (desk);
  pixels = (const guint32 *) cairo_image_surface_get_data (desk->frame->canvas->picture);
  g_assert_cmphex (pixels[0], ==, 0xffff0000);

  type (desk, "function", "z^4-1");
  gtk_toggle_button_set_active (button, TRUE);
  g_assert_true (gtk_list_box_row_is_selected (row));
}

static gboolean
click_cancel (gpointer desk)
{
  click (desk, "Cancel");
  return G_SOURCE_REMOVE;
}

static gboolean
click_ok (gpointer desk)
{
  click (desk, "OK");
  return G_SOURCE_REMOVE;
}

static void
test_cancel_changes_nothing (void)
{
  for (const RomTool *const *tool = rom_tool_list (); *tool != NULL; tool++)
    {
      g_autoptr (Desk) desk = desk_new (*tool, NULL);
      g_autoptr (GDir) folder = NULL;

      press (desk, GDK_KEY_plus, 0);
      g_timeout_add (1, click_cancel, desk);
      g_assert_null (rom_dialog_run (desk->frame));
      folder = g_dir_open (desk->folder, 0, NULL);
      g_assert_null (g_dir_read_name (folder));
      g_assert_cmpfloat (desk->grid_size, ==, 0);
    }
}

static void
test_ok_returns_the_settings (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_lsystem_tool, KOCH);
  g_autoptr (RomSettings) chosen = NULL;

  type (desk, "angle", "45");
  g_timeout_add (1, click_ok, desk);
  chosen = rom_dialog_run (desk->frame);
  g_assert_cmpstr (rom_settings_text (chosen, "angle"), ==, "45");
  g_assert_cmpstr (rom_settings_text (chosen, "axiom"), ==, "F");
}

static void
test_svg_asks_before_replacing (void)
{
  g_autofree char *path = g_build_filename (scratch_folder (), "old.svg", NULL);
  g_autofree char *text = g_strconcat (KOCH " ;; output=svg ;; file=", path, NULL);
  g_autoptr (Desk) desk = desk_new (&rom_lsystem_tool, text);
  g_autoptr (RomSettings) chosen = NULL;
  Reply replies[] = { { GTK_RESPONSE_ACCEPT }, { 0 } };

  g_file_set_contents (path, "", 0, NULL);
  will_reply (replies);
  g_timeout_add (1, click_ok, desk);
  chosen = rom_dialog_run (desk->frame);
  assert_contains (replies[0].asked, "old.svg");
  g_assert_nonnull (chosen);
}

int
main (int argc, char **argv)
{
  desk_init (&argc, &argv);
  g_test_add_func ("/editing/undo-and-redo", test_undo_and_redo);
  g_test_add_func ("/editing/reset-can-be-undone", test_reset_can_be_undone);
  g_test_add_func ("/editing/mistake-in-a-formula", test_mistake_in_a_formula);
  g_test_add_func ("/editing/mistake-in-a-rule", test_mistake_in_a_rule);
  g_test_add_func ("/editing/refused-number", test_refused_number);
  g_test_add_func ("/editing/text-is-not-markup", test_text_is_not_markup);
  g_test_add_func ("/editing/gradient-of-the-host", test_gradient_of_the_host);
  g_test_add_func ("/editing/cancel-changes-nothing", test_cancel_changes_nothing);
  g_test_add_func ("/editing/ok-returns-the-settings", test_ok_returns_the_settings);
  g_test_add_func ("/editing/svg-asks-before-replacing", test_svg_asks_before_replacing);
  return g_test_run ();
}
