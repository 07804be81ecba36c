/* All that the mouse does can be done with keys. */
#include "core/formulas/expr.h"
#include "tests/ui/hands.h"

static gboolean
wants_focus (GtkWidget *widget)
{
  /* Arrows reach the others of a group. */
  if (GTK_IS_RADIO_BUTTON (widget) && !gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (widget)))
    return FALSE;
  return (is_control (widget) || GTK_IS_EXPANDER (widget)) && gtk_widget_get_mapped (widget)
         && gtk_widget_is_sensitive (widget);
}

/* Goes round once, and returns a line for each control that was passed over or would keep the key. */
static char *
walk_by_tab (const Desk *desk)
{
  GtkWidget *window = desk->frame->window;
  g_autoptr (GPtrArray) widgets = widgets_in (window);
  g_autoptr (GHashTable) reached = g_hash_table_new (NULL, NULL);
  GString *faults = g_string_new (NULL);

  for (guint i = 0; i < widgets->len; i++)
    {
      GtkWidget *focus;

      g_signal_emit_by_name (window, "move-focus", GTK_DIR_TAB_FORWARD);
      focus = gtk_window_get_focus (GTK_WINDOW (window));
      g_hash_table_add (reached, focus);
      if (focus != NULL)
        g_hash_table_add (reached, gtk_widget_get_ancestor (focus, GTK_TYPE_COMBO_BOX));
    }
  g_assert_true (g_hash_table_contains (reached, desk->frame->canvas->widget));
  for (guint i = 0; i < widgets->len; i++)
    {
      GtkWidget *widget = widgets->pdata[i];

      if (wants_focus (widget) && !g_hash_table_contains (reached, widget))
        g_string_append_printf (faults, "passed over: %s\n", name_of (widget));
      if (GTK_IS_TEXT_VIEW (widget) && gtk_text_view_get_accepts_tab (GTK_TEXT_VIEW (widget)))
        g_string_append_printf (faults, "keeps Tab: %s\n", name_of (widget));
    }
  return g_string_free (faults, FALSE);
}

static void
test_tab_reaches_all (void)
{
  for (const RomTool *const *tool = rom_tool_list (); *tool != NULL; tool++)
    {
      g_autoptr (Desk) desk = desk_new (*tool, NULL);
      GtkNotebook *pages = GTK_NOTEBOOK (desk->frame->notebook);

      unfold (desk);
      for (int page = 0; page < gtk_notebook_get_n_pages (pages); page++)
        {
          g_autofree char *faults = NULL;

          gtk_notebook_set_current_page (pages, page);
          gtk_test_widget_wait_for_draw (desk->frame->window);
          faults = walk_by_tab (desk);
          g_test_message ("%s, page %d", (*tool)->name, page);
          g_assert_cmpstr (faults, ==, "");
        }
    }
}

static void
press_each (const Desk *desk, const char *keys)
{
  g_auto (GStrv) names = g_strsplit (keys, " ", -1);
  GdkModifierType modifiers;
  guint key;

  for (char **name = names; *name != NULL; name++)
    {
      gtk_accelerator_parse (*name, &key, &modifiers);
      press (desk, key, modifiers);
      let_go (desk, key);
    }
}

static void
test_crosshair_clicks (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_escape_tool, "center-re=0 ;; center-im=0 ;; width=4");
  double complex c;
  double pixel;

  desk_settle (desk);
  pixel = 4.0 / desk->frame->canvas->width;
  press_each (desk, "space Right Right Right <Shift>Left <Shift>Left Up Return");
  g_assert_cmpstr (desk_value (desk, "plane"), ==, "julia");
  g_assert_true (rom_expr_parse_complex (desk_value (desk, "c"), &c, NULL));
  assert_near (creal (c), 28 * pixel, 0.6 * pixel);
  assert_near (cimag (c), 10 * pixel, 0.6 * pixel);
}

static void
test_escape_puts_it_away (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_escape_tool, "center-re=0 ;; width=4");

  desk_settle (desk);
  press_each (desk, "space Right space Escape");
  g_assert_true (gtk_widget_get_visible (desk->frame->window));
  g_assert_cmpstr (desk_value (desk, "plane"), ==, "mandelbrot");
  g_assert_cmpstr (desk_value (desk, "center-re"), ==, "0");
  press_each (desk, "Right");
  assert_near (g_ascii_strtod (desk_value (desk, "center-re"), NULL), 0.4, 0.01);
}

static void
test_only_arrows_repeat (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_escape_tool, "center-re=0 ;; center-im=0 ;; width=4");
  double complex c;

  desk_settle (desk);
  for (int i = 0; i < 3; i++)
    press (desk, GDK_KEY_space, 0);
  g_assert_cmpstr (desk_value (desk, "plane"), ==, "mandelbrot");
  for (int i = 0; i < 3; i++)
    press (desk, GDK_KEY_Right, 0);
  for (int i = 0; i < 2; i++)
    press (desk, GDK_KEY_Return, 0);
  g_assert_cmpstr (desk_value (desk, "plane"), ==, "julia");
  g_assert_true (rom_expr_parse_complex (desk_value (desk, "c"), &c, NULL));
  assert_near (creal (c) / 4 * desk->frame->canvas->width, 30, 0.6);
}

static void
test_escape_drops_a_stroke (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_dimension_tool, "");
  g_autofree char *before = NULL, *after = NULL;

  desk_settle (desk);
  click (desk, "Land");
  before = desk_text (desk);
  press_each (desk, "space space Right Right Escape");
  after = desk_text (desk);
  g_assert_cmpstr (after, ==, before);
  g_assert_cmpint (desk->frame->canvas->state, ==, ROM_CANVAS_IDLE);
}

static void
test_crosshair_draws_marks (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_dimension_tool, "");
  g_autofree char *text = NULL;

  desk_settle (desk);
  click (desk, "Land");
  press_each (desk, "space space Right Right space Down Down <Shift>space Left <Shift>space");
  text = desk_text (desk);
  assert_contains (text, "\ninside1=25");
  assert_contains (text, "\noutside1=2");
}

static void
test_crosshair_adds_a_root (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_newton_tool, "function=z^3-1");

  desk_settle (desk);
  press_each (desk, "space");
  wait_until (
      (press_each (desk, "<Shift>Return"), !g_str_equal (desk_value (desk, "function"), "z^3-1")));
  g_assert_true (desk_can_accept (desk));
}

int
main (int argc, char **argv)
{
  desk_init (&argc, &argv);
  g_test_add_func ("/keyboard/tab-reaches-all", test_tab_reaches_all);
  g_test_add_func ("/keyboard/crosshair-clicks", test_crosshair_clicks);
  g_test_add_func ("/keyboard/escape-puts-it-away", test_escape_puts_it_away);
  g_test_add_func ("/keyboard/only-arrows-repeat", test_only_arrows_repeat);
  g_test_add_func ("/keyboard/escape-drops-a-stroke", test_escape_drops_a_stroke);
  g_test_add_func ("/keyboard/crosshair-draws-marks", test_crosshair_draws_marks);
  g_test_add_func ("/keyboard/crosshair-adds-a-root", test_crosshair_adds_a_root);
  return g_test_run ();
}
