/* The list of presets: picking, saving, renaming, deleting, and the entries of a file. */
#include "ui/gallery/gallery.h"
#include "core/base/file.h"
#include "core/catalog/keyfile.h"
#include "core/catalog/presets.h"
#include "core/catalog/recents.h"
#include "tests/ui/hands.h"

#define ODD_NAME "<b>Tom_& Jerry"
#define LABEL_COLUMN 1
#define N_ENTRIES 300

static GtkIconView *
list_of (const Desk *desk)
{
  return find (desk, GTK_TYPE_ICON_VIEW, "Presets");
}

static int
n_items (const Desk *desk)
{
  return gtk_tree_model_iter_n_children (gtk_icon_view_get_model (list_of (desk)), NULL);
}

static char *
cell_of (const Desk *desk, int index, int column)
{
  GtkTreeModel *model = gtk_icon_view_get_model (list_of (desk));
  GtkTreeIter iter;
  char *text;

  g_assert_true (gtk_tree_model_iter_nth_child (model, &iter, NULL, index));
  gtk_tree_model_get (model, &iter, column, &text, -1);
  return text;
}

static void
assert_item (const Desk *desk, int index, const char *name)
{
  g_autofree char *label = cell_of (desk, index, LABEL_COLUMN);
  g_autofree char *markup =
      cell_of (desk, index, gtk_icon_view_get_tooltip_column (list_of (desk)));
  g_autofree char *tooltip = NULL;

  g_assert_cmpstr (label, ==, name);
  g_assert_true (pango_parse_markup (markup, -1, 0, NULL, &tooltip, NULL, NULL));
  g_assert_cmpstr (tooltip, ==, name);
}

static int
index_of (const Desk *desk, const char *name)
{
  for (int index = 0;; index++)
    {
      g_autofree char *label = cell_of (desk, index, LABEL_COLUMN);

      if (g_str_equal (label, name))
        return index;
    }
}

static void
pick (const Desk *desk, int index)
{
  g_autoptr (GtkTreePath) path = gtk_tree_path_new_from_indices (index, -1);

  gtk_icon_view_select_path (list_of (desk), path);
}

static void
choose_from_menu (const Desk *desk, int position)
{
  GtkMenu *menu = gtk_menu_button_get_popup (find (desk, GTK_TYPE_MENU_BUTTON, "More"));
  g_autoptr (GList) items = gtk_container_get_children (GTK_CONTAINER (menu));

  gtk_menu_item_activate (g_list_nth_data (items, position));
}

static void
save_as (const Desk *desk, const char *name)
{
  Reply replies[] = { { GTK_RESPONSE_ACCEPT, name }, { 0 } };

  will_reply (replies);
  click (desk, "Save");
}

/* The function in the Newton preset of that name, or NULL if there is none. */
static char *
saved_function (const Desk *desk, const char *name)
{
  g_autoptr (RomSettings) settings = rom_presets_load (&rom_newton_tool, name, desk->folder, NULL);

  return settings != NULL ? g_strdup (rom_settings_text (settings, "function")) : NULL;
}

static void
assert_saved (const Desk *desk, const char *name, const char *function)
{
  g_autofree char *saved = saved_function (desk, name);

  g_assert_cmpstr (saved, ==, function);
}

/* A file in the folder's place stops even root. */
static void
test_unwritable_folder (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_newton_tool, "function=z^7-2");
  g_autofree char *blocker = g_build_filename (desk->folder, "presets", NULL);
  int before = n_items (desk);

  g_assert_true (rom_file_make_parent (blocker, NULL)
                 && g_file_set_contents (blocker, "", 0, NULL));
  save_as (desk, "Mine");
  assert_contains (desk_status (desk), blocker);
  g_assert_cmpint (n_items (desk), ==, before);
  g_assert_cmpstr (desk_value (desk, "function"), ==, "z^7-2");
}

static void
test_pick_keeps_the_output (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_newton_tool, "function=z^7-2 ;; output=new-layer");

  pick (desk, 1);
  g_assert_cmpstr (desk_value (desk, "function"), ==, "z^3-1");
  g_assert_cmpstr (desk_value (desk, "output"), ==, "new-layer");
  click (desk, "Undo");
  g_assert_cmpstr (desk_value (desk, "function"), ==, "z^7-2");
}

static void
test_save_and_replace (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_newton_tool, "function=z^7-2");
  Reply keep[] = { { GTK_RESPONSE_ACCEPT, ODD_NAME }, { GTK_RESPONSE_CANCEL }, { 0 } };
  Reply replace[] = { { GTK_RESPONSE_ACCEPT, ODD_NAME }, { GTK_RESPONSE_ACCEPT }, { 0 } };
  int n = n_items (desk);

  save_as (desk, ODD_NAME);
  assert_item (desk, n, ODD_NAME);
  type (desk, "function", "z^2-2");
  will_reply (keep);
  click (desk, "Save");
  assert_contains (keep[1].asked, ODD_NAME);
  assert_saved (desk, ODD_NAME, "z^7-2");
  will_reply (replace);
  click (desk, "Save");
  assert_saved (desk, ODD_NAME, "z^2-2");

  save_as (desk, " ");
  assert_contains (desk_status (desk), "needs a name");
  g_assert_cmpint (n_items (desk), ==, n + 1);
}

static void
test_rename_and_delete (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_newton_tool, "function=z^7-2");
  Reply replies[] = { { GTK_RESPONSE_ACCEPT, "Old" },
                      { GTK_RESPONSE_ACCEPT, "New" },
                      { GTK_RESPONSE_CANCEL },
                      { GTK_RESPONSE_ACCEPT },
                      { 0 } };
  int n = n_items (desk);

  save_as (desk, "Old");
  will_reply (replies);
  choose_from_menu (desk, 0);
  assert_item (desk, n, "Old");
  choose_from_menu (desk, 0);
  assert_item (desk, n, "New");
  assert_saved (desk, "Old", NULL);

  choose_from_menu (desk, 1);
  assert_saved (desk, "New", "z^7-2");
  choose_from_menu (desk, 1);
  assert_saved (desk, "New", NULL);
  g_assert_cmpint (n_items (desk), ==, n);
}

static void
open_text (const Desk *desk, const char *name, const char *text)
{
  g_autofree char *path = g_build_filename (desk->folder, name, NULL);

  g_assert_true (g_file_set_contents (path, text, -1, NULL));
  rom_gallery_open (desk->frame->window, path);
}

static void
test_file_of_many_entries (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_lsystem_tool, "axiom=F");
  g_autoptr (GString) file =
      g_string_new ("<a>&b {\nAngle 4\nAxiom F+F\n}\nBroken {\nAngle x\n}\n");
  int n_presets = n_items (desk);

  for (int i = 2; i < N_ENTRIES; i++)
    g_string_append_printf (file, "Koch%d {\nAngle 6\nAxiom F--F--F\nF=F+F--F+F\n}\n", i);
  open_text (desk, "many.l", file->str);
  g_assert_cmpint (n_items (desk), ==, N_ENTRIES);
  assert_item (desk, 0, "<a>&b");
  g_assert_cmpstr (desk_value (desk, "axiom"), ==, "F+F");

  pick (desk, 1);
  assert_contains (desk_status (desk), "Broken");
  g_assert_cmpstr (desk_value (desk, "axiom"), ==, "F+F");
  pick (desk, N_ENTRIES - 1);
  g_assert_cmpstr (desk_value (desk, "axiom"), ==, "F--F--F");

  click (desk, "Presets");
  g_assert_cmpint (n_items (desk), ==, n_presets);
}

static void
test_file_of_another_tool (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_newton_tool, "");
  g_autofree char *before = desk_text (desk);
  g_autofree char *after = NULL;

  open_text (desk, "plant.ini", "[lsystem]\naxiom=F\n");
  assert_contains (desk_status (desk), rom_lsystem_tool.title);
  after = desk_text (desk);
  g_assert_cmpstr (after, ==, before);
}

static void
test_a_plant_takes_the_place_of_another (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_lsystem_tool, "axiom=F ;; scale=40 ;; offset-x=-25");

  pick (desk, 1);
  g_assert_cmpstr (desk_value (desk, "axiom"), !=, "F");
  g_assert_cmpstr (desk_value (desk, "scale"), ==, "40");
  g_assert_cmpstr (desk_value (desk, "offset-x"), ==, "-25");
}

static void
test_collection_of_another_tool (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_newton_tool, NULL);
  g_autofree char *path = g_build_filename (desk->folder, "two.ifs", NULL);
  int before = n_items (desk);

  g_file_set_contents (path, "a {\n.5 0 0 .5 0 0 1\n}\nb {\n.5 0 0 .5 0 0 1\n}\n", -1, NULL);
  rom_gallery_open (desk->frame->window, path);
  assert_contains (desk_status (desk), "belongs to another tool");
  g_assert_cmpint (n_items (desk), ==, before);
}

static const char *
current (const Desk *desk)
{
  return gtk_label_get_text (find_named (desk->frame->window, "current"));
}

static void
test_groups_and_search (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_lsystem_tool, NULL);
  GtkEntry *search = find (desk, GTK_TYPE_ENTRY, "Find a preset");
  int all = n_items (desk);

  gtk_combo_box_set_active_id (find (desk, GTK_TYPE_COMBO_BOX, "Group"), "Conifers");
  assert_item (desk, 1, "Scots Pine");
  g_assert_cmpint (n_items (desk), <, all / 4);
  gtk_entry_set_text (search, "ILLOW weep");
  g_assert_cmpint (n_items (desk), ==, 1);
  gtk_widget_activate (GTK_WIDGET (search));
  g_assert_cmpstr (desk_value (desk, "name"), ==, "Weeping Willow");
  gtk_entry_set_text (search, "<&");
  g_assert_cmpint (n_items (desk), ==, 0);
}

static void
test_current_and_changed (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_lsystem_tool, "preset=Birch");
  g_autoptr (GtkTreePath) oak = gtk_tree_path_new_from_indices (index_of (desk, "Oak"), -1);
  GtkWidget *colors =
      gtk_widget_get_ancestor (field_of (desk, "opacity")->widget, GTK_TYPE_EXPANDER);
  GtkLabel *changes = find_named (colors, "changes");

  g_assert_cmpstr (current (desk), ==, "Birch");
  pick (desk, index_of (desk, "Oak"));
  g_assert_cmpstr (gtk_label_get_text (changes), ==, "");
  type (desk, "opacity", "50");
  g_assert_cmpstr (current (desk), ==, "Oak, changed");
  g_assert_cmpstr (gtk_label_get_text (changes), ==, "● Opacity");
  g_assert_true (gtk_icon_view_path_is_selected (list_of (desk), oak));
  gtk_icon_view_item_activated (list_of (desk), oak);
  g_assert_cmpstr (current (desk), ==, "Oak");
  for (int i = 0; i < 3; i++)
    click (desk, "Undo");
  g_assert_cmpstr (current (desk), ==, "Birch");
  save_as (desk, ODD_NAME);
  g_assert_cmpstr (current (desk), ==, ODD_NAME);
}

static void
test_a_plant_never_starts_off_the_canvas (void)
{
  const char *const places[] = { "scale=800", "offset-x=70", "offset-y=45 ;; rotation=180",
                                 "scale=0.1" };

  for (guint i = 0; i < G_N_ELEMENTS (places); i++)
    {
      g_autoptr (Desk) desk = desk_new (&rom_lsystem_tool, places[i]);
      g_autoptr (Picture) whole = picture_of (&rom_lsystem_tool, "preset=Oak", 90, 60);
      g_autoptr (Picture) picked = NULL;
      g_autofree char *text = NULL;

      pick (desk, index_of (desk, "Oak"));
      text = desk_text (desk);
      picked = picture_of (NULL, text, 90, 60);
      g_assert_cmpfloat (picture_distance (picked, whole), ==, 0);
    }
}

static void
test_recent_states (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_newton_tool, NULL);
  g_autoptr (GtkTreePath) older = gtk_tree_path_new_from_indices (1, -1);
  g_autoptr (GPtrArray) recents = NULL;

  desk_settle (desk);
  type (desk, "function", "z^7-2");
  type (desk, "function", "z^7-3");
  pick (desk, 2);
  pick (desk, 1);
  type (desk, "function", "z^2-5");
  desk_reopen (desk);
  assert_contains (desk_status (desk), "without OK");
  recents = rom_recents_list (&rom_newton_tool, desk->folder, NULL);
  g_assert_cmpuint (recents->len, ==, 2);
  g_assert_true (g_file_test (((RomRecent *) recents->pdata[1])->picture_path, G_FILE_TEST_EXISTS));
  click (desk, "Recent");
  gtk_icon_view_select_path (list_of (desk), older);
  gtk_icon_view_item_activated (list_of (desk), older);
  g_assert_cmpstr (desk_value (desk, "function"), ==, "z^7-3");
  g_assert_cmpstr (desk_value (desk, "output"), ==, "new-layer");
  g_assert_true (gtk_widget_get_visible (desk->frame->canvas_box));
}

static void
test_home_leaves_the_place_in_recent (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_escape_tool, "width=1e-5");

  desk_settle (desk);
  press (desk, GDK_KEY_plus, 0);
  press (desk, GDK_KEY_Home, 0);
  desk_reopen (desk);
  click (desk, "Recent");
  pick (desk, 1);
  assert_near (g_ascii_strtod (desk_value (desk, "width"), NULL), 5e-6, 1e-12);
}

static void
test_recent_marks_stay_with_their_picture (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_dimension_tool, NULL);

  desk->host.subject = "one";
  /* A click picks twice, as it selects and as it activates. */
  rom_model_adopt (desk->frame->model, rom_model_get (desk->frame->model));
  rom_model_set (desk->frame->model, "inside", "5 5 9 9", NULL);
  for (int i = 0; i < 2; i++)
    {
      desk_reopen (desk);
      desk->host.subject = i == 0 ? "other" : "one";
      click (desk, "Recent");
      g_assert_cmpint (n_items (desk), ==, i);
    }
  pick (desk, 0);
  g_assert_cmpuint (rom_settings_list (rom_model_get (desk->frame->model), "inside")->len, ==, 1);
}

int
main (int argc, char **argv)
{
  desk_init (&argc, &argv);
  g_test_add_func ("/gallery/pick-keeps-the-output", test_pick_keeps_the_output);
  g_test_add_func ("/gallery/save-and-replace", test_save_and_replace);
  g_test_add_func ("/gallery/unwritable-folder", test_unwritable_folder);
  g_test_add_func ("/gallery/rename-and-delete", test_rename_and_delete);
  g_test_add_func ("/gallery/file-of-many-entries", test_file_of_many_entries);
  g_test_add_func ("/gallery/file-of-another-tool", test_file_of_another_tool);
  g_test_add_func ("/gallery/a-plant-takes-the-place-of-another",
                   test_a_plant_takes_the_place_of_another);
  g_test_add_func ("/gallery/collection-of-another-tool", test_collection_of_another_tool);
  g_test_add_func ("/gallery/groups-and-search", test_groups_and_search);
  g_test_add_func ("/gallery/current-and-changed", test_current_and_changed);
  g_test_add_func ("/gallery/a-plant-never-starts-off-the-canvas",
                   test_a_plant_never_starts_off_the_canvas);
  g_test_add_func ("/gallery/recent-states", test_recent_states);
  g_test_add_func ("/gallery/recent-marks-stay-with-their-picture",
                   test_recent_marks_stay_with_their_picture);
  g_test_add_func ("/gallery/home-leaves-the-place-in-recent",
                   test_home_leaves_the_place_in_recent);
  return g_test_run ();
}
