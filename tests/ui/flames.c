/* The flame dialog's editor. */

#include "tests/ui/hands.h"
#include "ui/gallery/gallery.h"

#define MAPS                                                                                       \
  "quality=2 ;; map1=color=0.1 linear=0.5 chaos=1,2,3 ;; map2=coefs=1,0,0,1,1,0 julian=1 "         \
  "julian_power=3 chaos=4,5,6 ;; map3=swirl chaos=7,8,9"

static void
assert_map (const Desk *desk, guint index, const char *part)
{
  assert_contains (rom_settings_list (rom_model_get (desk->frame->model), "map")->pdata[index],
                   part);
}

static void
select_map (const Desk *desk, int index)
{
  g_autoptr (GtkTreePath) path = gtk_tree_path_new_from_indices (index, -1);

  gtk_tree_view_set_cursor (find (desk, GTK_TYPE_TREE_VIEW, "Maps"), path, NULL, FALSE);
}

static void
test_variations_have_controls (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_flame_tool, MAPS);

  gtk_notebook_set_current_page (GTK_NOTEBOOK (desk->frame->notebook), 1);
  select_map (desk, 1);
  g_assert_cmpfloat (gtk_spin_button_get_value (find (desk, GTK_TYPE_SPIN_BUTTON, "power")), ==, 3);
  gtk_spin_button_set_value (find (desk, GTK_TYPE_SPIN_BUTTON, "power"), 5);
  assert_map (desk, 1, "coefs=1,0,0,1,1,0 julian=1 julian_power=5 julian_dist=1 chaos=4,5,6");
  gtk_combo_box_set_active_id (find (desk, GTK_TYPE_COMBO_BOX, "Add a variation"), "curl");
  gtk_spin_button_set_value (find (desk, GTK_TYPE_SPIN_BUTTON, "c2"), 0.25);
  assert_map (desk, 1, "curl=0.5 curl_c1=1 curl_c2=0.25");
  click (desk, "Remove julian");
  assert_map (desk, 1, "1,0 curl=0.5");
  rom_model_step (desk->frame->model, -1);
  g_assert_cmpfloat (gtk_spin_button_get_value (find (desk, GTK_TYPE_SPIN_BUTTON, "power")), ==, 5);
}

static void
test_numbers_are_typed_as_elsewhere (void)
{
  const char *const cases[][2] = {
    { NULL, "=0.1234567" }, { "1/4", "=0.25" }, { "0,5", "=0.5" }, { "x", "=0.5" }
  };
  g_autoptr (Desk) desk =
      desk_new (&rom_flame_tool, "quality=2 ;; map1=linear=0.1234567 ;; map2=swirl");

  gtk_notebook_set_current_page (GTK_NOTEBOOK (desk->frame->notebook), 1);
  select_map (desk, 0);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      GtkWidget *number = find (desk, GTK_TYPE_SPIN_BUTTON, "linear");
      g_autofree char *expected = g_strconcat ("linear", cases[i][1], NULL);

      if (cases[i][0] != NULL)
        gtk_entry_set_text (GTK_ENTRY (number), cases[i][0]);
      gtk_spin_button_update (GTK_SPIN_BUTTON (number));
      assert_map (desk, 0, expected);
    }
}

static void
test_chaos_follows_the_maps (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_flame_tool, MAPS);

  gtk_notebook_set_current_page (GTK_NOTEBOOK (desk->frame->notebook), 1);
  select_map (desk, 1);
  click (desk, "Duplicate");
  assert_map (desk, 3, "julian_power=3 julian_dist=1 chaos=4,5,6,5");
  select_map (desk, 0);
  click (desk, "Delete");
  assert_map (desk, 1, "swirl=1 chaos=8,9,8");
  gtk_button_clicked (find_in (gtk_notebook_get_nth_page (GTK_NOTEBOOK (desk->frame->notebook), 1),
                               GTK_TYPE_BUTTON, "Add"));
  assert_map (desk, 3, "linear=1");
}

static void
test_random_keeps_the_colors (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_flame_tool, MAPS " ;; gradient=ocean");
  g_autofree char *maps = NULL;

  click (desk, "Random");
  desk_settle (desk);
  maps = rom_settings_lines (rom_model_get (desk->frame->model), "map");
  g_assert_null (strstr (maps, "chaos"));
  g_assert_cmpstr (desk_value (desk, "gradient"), ==, "ocean");
  g_assert_true (desk_can_accept (desk));
}

static void
test_xml_is_pasted (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_flame_tool, MAPS);

  copy_to_clipboard (
      "<flame name='Pasted' gamma='2.5'><xform weight='1' blur='1' bwraps='1'/></flame>");
  rom_gallery_paste (desk->frame);
  wait_until (g_str_equal (desk_value (desk, "gamma"), "2.5"));
  assert_map (desk, 0, "blur=1");
  assert_contains (desk_status (desk), "bwraps");
}

int
main (int argc, char **argv)
{
  desk_init (&argc, &argv);
  g_test_add_func ("/flame/variations-have-controls", test_variations_have_controls);
  g_test_add_func ("/flames/numbers-are-typed-as-elsewhere", test_numbers_are_typed_as_elsewhere);
  g_test_add_func ("/flame/chaos-follows-the-maps", test_chaos_follows_the_maps);
  g_test_add_func ("/flame/random-keeps-the-colors", test_random_keeps_the_colors);
  g_test_add_func ("/flame/xml-is-pasted", test_xml_is_pasted);
  return g_test_run ();
}
