/* What each tool adds to the common frame. */
#include "core/ifs/prepare.h"
#include "core/ifs/scene.h"
#include "core/newton/solver.h"
#include "tests/ui/hands.h"
#include "ui/plane/location.h"

#define GASKET "map1=0.5 0 0 0.5 0 0 ;; map2=0.5 0 0 0.5 0.5 0 ;; map3=0.5 0 0 0.5 0 0.5"

static double
number_of (const Desk *desk, const char *key)
{
  return g_ascii_strtod (desk_value (desk, key), NULL);
}

static const char *
item_of (const Desk *desk, const char *key, guint index)
{
  return rom_settings_list (rom_model_get (desk->frame->model), key)->pdata[index];
}

static void
test_constants_have_sliders (void)
{
  g_autoptr (Desk) desk =
      desk_new (&rom_lsystem_tool, "axiom=F+(my_turn)F ;; constant1=my_turn = 30 [10, 60]");
  GtkRange *slider = find (desk, GTK_TYPE_SCALE, "My turn");
  GtkEntry *entry = find (desk, GTK_TYPE_ENTRY, "My turn");

  gtk_range_set_value (slider, 45);
  g_assert_cmpstr (item_of (desk, "constant", 0), ==, "my_turn = 45 [10, 60]");
  g_assert_cmpstr (gtk_entry_get_text (entry), ==, "45");
  gtk_entry_set_text (entry, "12.5");
  g_assert_cmpstr (item_of (desk, "constant", 0), ==, "my_turn = 12.5 [10, 60]");
  assert_near (gtk_range_get_value (slider), 12.5, 1e-9);
  gtk_entry_set_text (entry, "99");
  g_assert_true (has_class (GTK_WIDGET (entry), "error"));
  assert_near (gtk_range_get_value (slider), 12.5, 1e-9);

  type (desk, "constant", "my_turn = 30\nsize = 2 [1, 3]");
  assert_near (gtk_range_get_value (find (desk, GTK_TYPE_SCALE, "Size")), 2, 1e-9);
}

static gboolean
is_offered (const Desk *desk, const char *key)
{
  return gtk_widget_is_visible (field_of (desk, key)->widget);
}

static void
test_controls_suit_the_rules (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_lsystem_tool, "");

  g_assert_true (is_offered (desk, "generations"));
  g_assert_false (is_offered (desk, "age") || is_offered (desk, "season")
                  || is_offered (desk, "leaves"));
  type (desk, "rule", "F -> F(age)~L");
  g_assert_true (is_offered (desk, "generations") && is_offered (desk, "age")
                 && is_offered (desk, "season"));
  type (desk, "generations", "300");
  g_assert_false (is_offered (desk, "growth"));
  /* An error brings back the control that mends it. */
  type (desk, "rule", "F -> FF+F(age)");
  desk_settle (desk);
  g_assert_true (is_offered (desk, "generations"));
}

#ifdef ROM_EMBREE
static void
test_sun_is_dragged (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_lsystem_tool, NULL);

  g_assert_cmpstr (desk_value (desk, "style"), ==, "photo");
  drag (desk, (RomPoint){ 58, 58 }, (RomPoint){ 58 + 21, 58 });
  assert_near (number_of (desk, "sun-azimuth"), 90, 3);
  assert_near (number_of (desk, "sun-elevation"), 45, 3);
  drag (desk, (RomPoint){ 58, 58 }, (RomPoint){ 58, 200 });
  assert_near (number_of (desk, "sun-azimuth"), 0, 1);
  assert_near (number_of (desk, "sun-elevation"), 0, 0);
  assert_near (number_of (desk, "offset-y"), 0, 0);
}

static void
test_click_plants_and_matches (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_lsystem_tool, "preset=Dog Rose ;; age=20");
  g_autoptr (cairo_t) cr = NULL;
  RomPoint root;
  double dark;

  /* Grass that gets lighter to the right. */
  desk->site.backdrop.artwork = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 120, 80);
  cr = cairo_create (desk->site.backdrop.artwork);
  for (int x = 0; x < 120; x++)
    {
      cairo_set_source_rgb (cr, 0.1 + x / 400.0, 0.15 + x / 300.0 + x % 2 / 12.0, 0.05);
      cairo_rectangle (cr, x, 0, 1, 80);
      cairo_fill (cr);
    }
  desk_settle (desk);
  rom_model_set (desk->frame->model, "match", "true", NULL);
  rom_model_set (desk->frame->model, "overcast", "33", NULL);
  for (int i = 0; i < 2; i++)
    {
      dark = number_of (desk, "exposure");
      root = (RomPoint){ (0.4 + 0.5 * i) * desk->frame->canvas->width,
                         0.9 * desk->frame->canvas->height };
      mouse (desk, GDK_BUTTON_PRESS, 1, root);
      mouse (desk, GDK_BUTTON_RELEASE, 1, root);
    }
  assert_near (number_of (desk, "root-x"), 90, 0.5);
  g_assert_cmpfloat (number_of (desk, "exposure"), >, dark + 0.2);
  assert_near (number_of (desk, "overcast"), 33, 0);
  drag (
      desk,
      (RomPoint){ root.x, root.y - number_of (desk, "scale") / 100 * desk->frame->canvas->height },
      (RomPoint){ root.x, 0.6 * desk->frame->canvas->height });
  assert_near (number_of (desk, "scale"), 30, 1);
  assert_near (number_of (desk, "root-y"), 90, 0.5);
  /* The plant keeps its height, so its size at the lower edge grows by (1 - 0.5) / (0.9 - 0.5). */
  rom_model_set (desk->frame->model, "horizon", "0", NULL);
  drag (desk, (RomPoint){ 200, 0 }, (RomPoint){ 200, 0.5 * desk->frame->canvas->height });
  assert_near (number_of (desk, "horizon"), 50, 0.5);
  assert_near (number_of (desk, "scale"), 27 * 1.25, 1);
  desk_settle (desk);
  rom_backdrop_clear (&desk->site.backdrop);
}
#endif

static GtkTreeModel *
table_of (const Desk *desk)
{
  return gtk_tree_view_get_model (find (desk, GTK_TYPE_TREE_VIEW, "Maps"));
}

/* Every cell must show its coefficient of the settings. */
static void
assert_in_step (const Desk *desk, guint n_maps)
{
  g_autoptr (GArray) maps = rom_maps_from_settings (rom_model_get (desk->frame->model), NULL);

  g_assert_cmpuint (maps->len, ==, n_maps);
  g_assert_cmpint (gtk_tree_model_iter_n_children (table_of (desk), NULL), ==, n_maps);
  for (guint i = 0; i < 6 * n_maps; i++)
    {
      const cairo_matrix_t *m = &ROM_MAP (maps, i / 6)->matrix;
      const double coefficients[] = { m->xx, m->xy, m->yx, m->yy, m->x0, m->y0 };
      g_autofree char *cell = NULL;
      GtkTreeIter iter;

      gtk_tree_model_iter_nth_child (table_of (desk), &iter, NULL, (int) i / 6);
      gtk_tree_model_get (table_of (desk), &iter, i % 6, &cell, -1);
      assert_near (g_ascii_strtod (cell, NULL), coefficients[i % 6], 1e-3);
    }
}

static void
edit_cell (const Desk *desk, const char *row, int column, const char *text)
{
  GtkTreeView *view = find (desk, GTK_TYPE_TREE_VIEW, "Maps");
  g_autoptr (GList) cells =
      gtk_cell_layout_get_cells (GTK_CELL_LAYOUT (gtk_tree_view_get_column (view, column)));

  g_signal_emit_by_name (cells->data, "edited", row, text);
}

static void
test_table_follows_the_maps (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_ifs_tool, GASKET);

  assert_in_step (desk, 3);
  edit_cell (desk, "1", 0, "1/4");
  g_assert_cmpstr (item_of (desk, "map", 1), ==, "0.25 0 0 0.5 0.5 0");
  edit_cell (desk, "1", 0, "wide");
  g_assert_true (has_class (desk->frame->status, "rom-problem"));
  assert_in_step (desk, 3);
  click (desk, "Duplicate");
  click (desk, "Flip");
  assert_in_step (desk, 4);
  g_assert_true (g_str_has_prefix (item_of (desk, "map", 3), "-0.5 "));
  click (desk, "Delete");
  assert_in_step (desk, 3);
  copy_to_clipboard ("[1/3, 0, 0, 1/3, 0, 0; 1/3, 0, 0, 1/3, 2/3, 0]");
  click (desk, "Paste Table");
  assert_in_step (desk, 2);
  click (desk, "Undo");
  assert_in_step (desk, 3);
  type (desk, "map", "0.1 0.2 0.3 0.4 5 6");
  assert_in_step (desk, 1);
}

static void
test_dragged_copy_moves_its_map (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_ifs_tool, GASKET);
  g_autofree RomStage *stage = NULL;
  g_autoptr (GArray) maps = NULL;
  cairo_matrix_t to_canvas;
  RomBox frame;

  gtk_notebook_set_current_page (GTK_NOTEBOOK (desk->frame->notebook), 1);
  desk_settle (desk);
  stage = rom_frame_stage (desk->frame, rom_model_get (desk->frame->model), NULL);
  g_assert_true (
      rom_ifs_locate (rom_model_get (desk->frame->model), stage, &frame, &to_canvas, NULL));
  drag (desk, rom_point_transform ((RomPoint){ 0.75, 0.25 }, &to_canvas),
        rom_point_transform ((RomPoint){ 0.75, 0.75 }, &to_canvas));
  maps = rom_maps_from_settings (rom_model_get (desk->frame->model), NULL);
  assert_near (ROM_MAP (maps, 1)->matrix.x0, 0.5, 0.02);
  assert_near (ROM_MAP (maps, 1)->matrix.y0, 0.5, 0.02);
  assert_in_step (desk, 3);
}

static void
test_mutate (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_ifs_tool, GASKET);
  g_autoptr (GtkTreePath) first = gtk_tree_path_new_first ();

  click (desk, "Mutate");
  gtk_icon_view_select_path (find (desk, GTK_TYPE_ICON_VIEW, "Pick from a grid of variations"),
                             first);
  g_assert_cmpstr (item_of (desk, "map", 0), !=, "0.5 0 0 0.5 0 0");
  assert_in_step (desk, 3);
  click (desk, "Undo");
  g_assert_cmpstr (item_of (desk, "map", 0), ==, "0.5 0 0 0.5 0 0");
}

static void
test_gradient_replaces_map_colors (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_ifs_tool, GASKET " ;; map-colors=#00ff00;#0000ff");
  GtkWidget *button = field_of (desk, "gradient")->focus;

  g_assert_true (has_class (button, "rom-unused"));
  gtk_button_clicked (GTK_BUTTON (button));
  g_signal_emit_by_name (find (desk, GTK_TYPE_LIST_BOX_ROW, HOST_GRADIENT), "activate");
  g_assert_cmpstr (desk_value (desk, "map-colors"), ==, "");
  g_assert_false (has_class (button, "rom-unused"));
  click (desk, "Undo");
  g_assert_cmpstr (desk_value (desk, "map-colors"), ==, "#00ff00;#0000ff");
  g_assert_cmpstr (desk_value (desk, "gradient"), !=, HOST_GRADIENT);
}

static void
test_forms_of_a_location (void)
{
  const char *const texts[] = {
    "-0.75 0.1",
    "(-0.75, 0.1)\n",
    "−0.75 + 0.1i",
    "center-re=-0.75\ncenter-im=0.1",
    "Re: -0.75\r\nIm: 0.1\r\nZoom: 1E3\r\nIterations: 100\r\n",
  };
  g_autoptr (Desk) desk = desk_new (&rom_escape_tool, "formula=z^3+c ;; iterations=50");

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      copy_to_clipboard (texts[i]);
      click (desk, "Paste");
      g_assert_cmpstr (desk_value (desk, "center-re"), ==, "-0.75");
      g_assert_cmpstr (desk_value (desk, "center-im"), ==, "0.1");
      g_assert_cmpstr (desk_value (desk, "formula"), ==, "z^3+c");
      click (desk, "Undo");
    }
}

static void
test_copy_and_paste_a_location (void)
{
  const char *deep = "-0.7500000000000000000000000000123";
  g_autoptr (Desk) desk = desk_new (&rom_escape_tool, "iterations=50");
  g_autofree char *text = g_strconcat (deep, " 0.1 1e-25", NULL);

  copy_to_clipboard (text);
  click (desk, "Paste");
  click (desk, "Copy the coordinates");
  click (desk, "Reset");
  g_assert_cmpstr (desk_value (desk, "center-re"), !=, deep);
  press (desk, GDK_KEY_v, GDK_CONTROL_MASK);
  g_assert_cmpstr (desk_value (desk, "center-re"), ==, deep);
  assert_near (number_of (desk, "width"), 1e-25, 1e-35);

  copy_to_clipboard ("3 apples");
  click (desk, "Paste");
  assert_contains (desk_status (desk), "no coordinates");
  g_assert_cmpstr (desk_value (desk, "center-re"), ==, deep);
}

static void
test_pasted_text (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_lsystem_tool, "");

  copy_to_clipboard ("Axiom: X\nRules: X=F[+X]X;F=FF\nAngle: 33°\nn = 3");
  press (desk, GDK_KEY_v, GDK_CONTROL_MASK);
  g_assert_cmpstr (desk_value (desk, "angle"), ==, "33");
  assert_contains (desk_status (desk), "Axiom X, angle 33°");
  copy_to_clipboard ("Re: -1, Im: 0");
  press (desk, GDK_KEY_v, GDK_CONTROL_MASK);
  assert_contains (desk_status (desk), "Mandelbrot & Julia");
  type (desk, "rule", "");
  copy_to_clipboard ("(X → X+Y), (Y → X−Y)");
  g_signal_emit_by_name (field_of (desk, "rule")->focus, "paste-clipboard");
  wait_until (g_str_equal (desk_value (desk, "draw"), "XY"));
  g_assert_cmpstr (item_of (desk, "rule", 1), ==, "Y → X-Y");
}

static RomPoint
place_of (const Desk *desk, double complex z)
{
  RomView view;

  g_assert_true (rom_location_view (desk->frame, &view));
  return rom_view_from_plane (&view, z);
}

static void
test_click_enters_a_julia_set (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_escape_tool, "iterations=50");
  double complex c;

  desk_settle (desk);
  drag (desk, place_of (desk, -1 + 0.25 * I), place_of (desk, -1 + 0.25 * I));
  g_assert_cmpstr (desk_value (desk, "plane"), ==, "julia");
  g_assert_true (rom_expr_parse_complex (desk_value (desk, "c"), &c, NULL));
  assert_near (cabs (c - (-1 + 0.25 * I)), 0, 1e-3);
}

static void
assert_roots (const Desk *desk, guint n, double complex one_of_them)
{
  double nearest = INFINITY;
  RomSolver *solver;
  RomView view;

  g_assert_true (rom_location_view (desk->frame, &view));
  solver = rom_solver_new (rom_model_get (desk->frame->model), &view, NULL, NULL);
  g_assert_cmpuint (solver->roots->len, ==, n);
  for (guint i = 0; i < n; i++)
    nearest = MIN (nearest, cabs (g_array_index (solver->roots, RomRoot, i).z - one_of_them));
  rom_solver_free (solver);
  assert_near (nearest, 0, 1e-3);
}

static void
test_roots_are_dragged (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_newton_tool, "function=z^3-1 ;; width=4");

  desk_settle (desk);
  wait_until (strstr (desk_status (desk), "Drag a root") != NULL);
  drag (desk, place_of (desk, 1), place_of (desk, 1.5 + 0.5 * I));
  assert_roots (desk, 3, 1.5 + 0.5 * I);
  mouse (desk, GDK_2BUTTON_PRESS, GDK_BUTTON_PRIMARY, place_of (desk, -1.5));
  assert_roots (desk, 4, -1.5);
  mouse (desk, GDK_BUTTON_PRESS, GDK_BUTTON_SECONDARY, place_of (desk, 1.5 + 0.5 * I));
  assert_roots (desk, 3, -1.5);
}

static void
test_result_is_taken_elsewhere (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_dimension_tool, "");
  Reply replies[] = { { GTK_RESPONSE_ACCEPT, "16" }, { 0 } };
  g_autofree char *copied = NULL;

  desk_settle (desk);
  click (desk, "Copy");
  copied = gtk_clipboard_wait_for_text (gtk_clipboard_get (GDK_SELECTION_CLIPBOARD));
  assert_contains (copied, "D = ");
  assert_near (g_ascii_strtod (strstr (copied, "D = ") + 4, NULL), log2 (3), 0.05);
  will_reply (replies);
  gtk_menu_item_activate (find (desk, GTK_TYPE_MENU_ITEM, "Layer of Occupied Boxes…"));
  g_assert_cmpfloat (desk->grid_size, ==, 16);
}

static void
test_the_plot_is_chosen (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_dimension_tool, "");
  GtkLabel *details = find_named (desk->frame->window, "details");

  desk_settle (desk);
  assert_contains (gtk_label_get_text (find_named (desk->frame->window, "slope")),
                   "Plain slope 1.5");
  click (desk, "Methods");
  wait_until (strstr (gtk_label_get_text (details), "Correlation: 1.5") != NULL);
  click (desk, "Spectrum");
  wait_until (strstr (gtk_label_get_text (details), "D(2) = 1.5") != NULL);
  click (desk, "Reset");
  g_assert_true (gtk_toggle_button_get_active (find (desk, GTK_TYPE_BUTTON, "Counts")));
}

static void
test_a_location_brings_its_plane (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_escape_tool, "plane=julia ;; c=0.3i ;; iterations=50");

  click (desk, "Copy the coordinates");
  click (desk, "Reset");
  g_assert_cmpstr (desk_value (desk, "plane"), ==, "mandelbrot");
  click (desk, "Paste");
  g_assert_cmpstr (desk_value (desk, "plane"), ==, "julia");
  g_assert_cmpstr (desk_value (desk, "c"), ==, "0.3i");
}

static void
test_click_finds_a_minibrot (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_escape_tool, "iterations=50");

  desk_settle (desk);
  click (desk, "Find Minibrot");
  drag (desk, place_of (desk, -1.76), place_of (desk, -1.76));
  wait_until (strstr (desk_status (desk), "period 3") != NULL);
  g_assert_cmpstr (desk_value (desk, "plane"), ==, "mandelbrot");
  assert_near (g_ascii_strtod (desk_value (desk, "center-re"), NULL), -1.765, 0.01);
  type (desk, "formula", "z^3+c");
  g_assert_false (gtk_widget_is_visible (find (desk, GTK_TYPE_BUTTON, "Find Minibrot")));
}

static void
test_statements (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_escape_tool, "iterations=50");
  GtkWidget *p1 = find_named (desk->frame->window, "p1"),
            *p2 = find_named (desk->frame->window, "p2");

  g_assert_false (gtk_widget_get_visible (gtk_widget_get_parent (p1)));
  click (desk, "Example");
  g_assert_true (gtk_widget_get_visible (gtk_widget_get_parent (p1)));
  g_assert_false (gtk_widget_get_visible (gtk_widget_get_parent (p2)));
  gtk_entry_set_text (GTK_ENTRY (p1), "0.5+");
  wait_until (has_class (p1, "error"));
  gtk_entry_set_text (GTK_ENTRY (p1), "0.5+i");
  wait_until (desk_can_accept (desk));
  g_assert_cmpstr (rom_settings_list (rom_model_get (desk->frame->model), "p")->pdata[0], ==,
                   "0.5+i");
  type (desk, "statement", "z = 0:\nz = sqr(z + pixel\n|z| < 4");
  wait_until (!desk_can_accept (desk));
  click (desk, "Back to One Line");
  wait_until (desk_can_accept (desk));
}

int
main (int argc, char **argv)
{
  desk_init (&argc, &argv);
  g_test_add_func ("/lsystem/constants-have-sliders", test_constants_have_sliders);
  g_test_add_func ("/ifs/table-follows-the-maps", test_table_follows_the_maps);
  g_test_add_func ("/ifs/dragged-copy-moves-its-map", test_dragged_copy_moves_its_map);
  g_test_add_func ("/ifs/mutate", test_mutate);
  g_test_add_func ("/ifs/gradient-replaces-map-colors", test_gradient_replaces_map_colors);
  g_test_add_func ("/plane/forms-of-a-location", test_forms_of_a_location);
  g_test_add_func ("/plane/copy-and-paste-a-location", test_copy_and_paste_a_location);
  g_test_add_func ("/plane/click-enters-a-julia-set", test_click_enters_a_julia_set);
  g_test_add_func ("/plane/roots-are-dragged", test_roots_are_dragged);
  g_test_add_func ("/dimension/result-is-taken-elsewhere", test_result_is_taken_elsewhere);
  g_test_add_func ("/panels/a-location-brings-its-plane", test_a_location_brings_its_plane);
  g_test_add_func ("/dimension/the-plot-is-chosen", test_the_plot_is_chosen);
  g_test_add_func ("/panels/controls-suit-the-rules", test_controls_suit_the_rules);
#ifdef ROM_EMBREE
  g_test_add_func ("/panels/sun-is-dragged", test_sun_is_dragged);
  g_test_add_func ("/panels/click-plants-and-matches", test_click_plants_and_matches);
#endif
  g_test_add_func ("/plane/click-finds-a-minibrot", test_click_finds_a_minibrot);
  g_test_add_func ("/panels/statements", test_statements);
  g_test_add_func ("/panels/pasted-text", test_pasted_text);
  return g_test_run ();
}
