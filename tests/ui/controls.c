/* What holds for all dialogs: their controls explain themselves, and they fit the screen. */
#include "tests/ui/hands.h"

/* What a window manager and a panel leave of 1366x768. */
#define MAX_WIDTH 1300
#define MAX_HEIGHT 690

/* These are the labels of a row, a button, a page and a fold. */
static gboolean
names_a_control (GtkWidget *widget)
{
  GtkWidget *parent = gtk_widget_get_parent (widget);

  return GTK_IS_LABEL (widget) && *name_of (widget) != '\0'
         && (gtk_label_get_mnemonic_widget (GTK_LABEL (widget)) != NULL || GTK_IS_BUTTON (parent)
             || GTK_IS_NOTEBOOK (parent) || has_class (widget, "rom-heading"));
}

/* Returns a line for each fault. */
static char *
inspect (const Desk *desk)
{
  g_autoptr (GPtrArray) widgets = widgets_in (desk->frame->window);
  GString *faults = g_string_new (NULL);
  int n_controls = 0;

  for (guint i = 0; i < widgets->len; i++)
    {
      GtkWidget *widget = widgets->pdata[i];

      n_controls += is_control (widget);
      if (is_control (widget) && !gtk_widget_get_has_tooltip (widget))
        g_string_append_printf (faults, "no tooltip: %s\n", name_of (widget));
      if ((is_control (widget)
           || (GTK_IS_DRAWING_AREA (widget) && gtk_widget_get_can_focus (widget)))
          && *name_of (widget) == '\0')
        g_string_append_printf (faults, "no name: a %s\n", G_OBJECT_TYPE_NAME (widget));
      if (names_a_control (widget)
          && gtk_label_get_mnemonic_keyval (GTK_LABEL (widget)) == GDK_KEY_VoidSymbol)
        g_string_append_printf (faults, "no mnemonic: %s\n", name_of (widget));
    }
  g_assert_cmpint (n_controls, >, 25);
  return g_string_free (faults, FALSE);
}

static guint
count_mnemonic (const Desk *desk, int response)
{
  GtkWidget *button =
      gtk_dialog_get_widget_for_response (GTK_DIALOG (desk->frame->window), response);
  guint key = gtk_label_get_mnemonic_keyval (GTK_LABEL (gtk_bin_get_child (GTK_BIN (button))));
  g_autoptr (GPtrArray) widgets = widgets_in (desk->frame->window);
  guint n = 0;

  for (guint i = 0; i < widgets->len; i++)
    n += GTK_IS_LABEL (widgets->pdata[i])
         && gtk_label_get_mnemonic_keyval (widgets->pdata[i]) == key;
  return n;
}

static void
assert_fits (const Desk *desk)
{
  GtkRequisition least;

  unfold (desk);
  gtk_widget_get_preferred_size (desk->frame->window, &least, NULL);
  g_assert_cmpint (least.width, <=, MAX_WIDTH);
  g_assert_cmpint (least.height, <=, MAX_HEIGHT);
}

static void
speak (const char *language)
{
  g_setenv ("LANGUAGE", language, TRUE);
  /* This makes gettext forget what it has looked up. */
  textdomain (GETTEXT_PACKAGE);
}

static void
test_controls (gconstpointer language)
{
  speak (language);
  if (!g_str_equal (language, "en") && g_str_equal (_ ("_Cancel"), "_Cancel"))
    {
      g_test_skip ("The translation is not built, or the C library ignores LANGUAGE.");
      return;
    }
  for (const RomTool *const *tool = rom_tool_list (); *tool != NULL; tool++)
    {
      g_autoptr (Desk) desk = desk_new (*tool, NULL);
      g_autofree char *faults = inspect (desk);

      g_test_message ("%s", (*tool)->name);
      g_assert_cmpstr (faults, ==, "");
      g_assert_cmpuint (count_mnemonic (desk, GTK_RESPONSE_OK), ==, 1);
      g_assert_cmpuint (count_mnemonic (desk, GTK_RESPONSE_CANCEL), ==, 1);
      assert_fits (desk);
    }
  speak ("en");
}

static char *
read_help (void)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();
  char *text = NULL;

  for (const GList *window = windows; window != NULL; window = window->next)
    if (g_strcmp0 (gtk_window_get_title (window->data), "Help") == 0)
      {
        g_assert_null (text);
        g_assert_true (gtk_widget_get_visible (window->data));
        g_object_get (gtk_text_view_get_buffer (find_in (window->data, GTK_TYPE_TEXT_VIEW, "Help")),
                      "text", &text, NULL);
      }
  g_assert_nonnull (text);
  return text;
}

static void
test_help (void)
{
  speak ("en");
  for (const RomTool *const *tool = rom_tool_list (); *tool != NULL; tool++)
    {
      g_autoptr (Desk) desk = desk_new (*tool, NULL);
      g_autofree char *path = g_strdup_printf (SOURCE_DIR "/docs/%s.md", (*tool)->name);
      g_autofree char *page = NULL;
      g_autofree char *shown = NULL;

      g_assert_true (g_file_get_contents (path, &page, NULL, NULL));
      press (desk, GDK_KEY_F1, 0);
      click (desk, "Help");
      shown = read_help ();
      page[strcspn (page, "\n")] = '\0';
      g_assert_true (g_str_has_prefix (shown, page + strlen ("# ")));
      g_assert_null (strstr (shown, "**"));
      g_assert_null (strstr (shown, ".md)"));
    }
}

static void
test_keys_work_anywhere (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_escape_tool, "width=8");
  GtkWidget *others[] = { find (desk, GTK_TYPE_SCALE, NULL), find (desk, GTK_TYPE_ICON_VIEW, NULL),
                          find (desk, GTK_TYPE_BUTTON, "Save") };
  GtkWidget *entry = field_of (desk, "formula")->focus;

  desk_settle (desk);
  for (guint i = 0; i < G_N_ELEMENTS (others); i++)
    {
      copy_to_clipboard ("0.25 0.5 2");
      press_on (desk, others[i], GDK_KEY_v, GDK_CONTROL_MASK);
      press_on (desk, others[i], GDK_KEY_plus, GDK_SHIFT_MASK);
      press_on (desk, others[i], GDK_KEY_Right, i < 2 ? GDK_CONTROL_MASK : 0);
      g_assert_cmpstr (desk_value (desk, "width"), ==, "1");
      assert_near (g_ascii_strtod (desk_value (desk, "center-re"), NULL), 0.35, 1e-3);
    }
  press_on (desk, entry, GDK_KEY_minus, 0);
  g_assert_cmpstr (desk_value (desk, "width"), ==, "1");
  press (desk, GDK_KEY_question, GDK_SHIFT_MASK);
  g_assert_true (gtk_widget_get_mapped (find_in (find_named (desk->frame->window, "shortcuts"),
                                                 GTK_TYPE_LABEL, "Copy the coordinates")));
}

/* The picture is mirrored, and takes the right half of the view. */
static void
test_flipped_layer_follows_the_mouse (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_lsystem_tool, NULL);
  const RomCanvas *canvas;

  desk->site = (RomSite){ 200, 200, .view_aspect = 2, .place = { -0.5, 0, 0, 1, 1, 0 } };
  desk_reopen (desk);
  desk_settle (desk);
  canvas = desk->frame->canvas;
  assert_near (canvas->width, canvas->view.width / 2.0, 1);
  assert_near (rom_point_transform ((RomPoint){ 0, 0 }, &canvas->to_widget).x,
               canvas->view.x + canvas->view.width, 0);
  press (desk, GDK_KEY_Left, 0);
  assert_near (g_ascii_strtod (desk_value (desk, "offset-x"), NULL), -20, 0.2);
}

static void
test_edit_or_add (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_lsystem_tool, NULL);
  g_autoptr (RomSettings) kept = settings_of (&rom_lsystem_tool, "scatter=path");
  g_autoptr (GArray) no_spots = g_array_new (FALSE, FALSE, sizeof (RomPoint));

  desk->host.layer_settings = kept;
  desk->host.layer_name = "<i>A & B";
  desk->site.spots = no_spots;
  desk_reopen (desk);
  assert_contains (gtk_label_get_text (find_named (desk->frame->window, "layer-note")),
                   "“<i>A & B” stays");
  click (desk, "Edit this layer");
  g_assert_cmpstr (desk_value (desk, "output"), ==, "redraw");
  g_assert_cmpstr (desk_value (desk, "scatter"), ==, "path");
  click (desk, "Add another");
  g_assert_cmpstr (desk_value (desk, "output"), ==, "new-layer");
  g_assert_cmpstr (desk_value (desk, "scatter"), ==, "none");
  click (desk, "Undo");
  g_assert_true (gtk_toggle_button_get_active (find (desk, GTK_TYPE_BUTTON, "Edit this layer")));
  assert_fits (desk);
  rom_model_close (desk->frame->model);
}

int
main (int argc, char **argv)
{
  desk_init (&argc, &argv);
  g_test_add_data_func ("/controls/english", "en", test_controls);
  g_test_add_data_func ("/controls/german", "de", test_controls);
  g_test_add_data_func ("/controls/french", "fr", test_controls);
  g_test_add_func ("/controls/help", test_help);
  g_test_add_func ("/controls/keys-work-anywhere", test_keys_work_anywhere);
  g_test_add_func ("/controls/flipped-layer-follows-the-mouse",
                   test_flipped_layer_follows_the_mouse);
  g_test_add_func ("/controls/edit-or-add", test_edit_or_add);
  return g_test_run ();
}
