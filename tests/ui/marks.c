/* Marks and the scale bar in the dimension dialog. */
#include "core/dimension/find/coast/marks.h"
#include "core/base/file.h"
#include "core/catalog/keyfile.h"
#include "core/catalog/presets.h"
#include "core/dimension/pixels/scan.h"
#include "tests/ui/hands.h"

static guint
n_marks (const Desk *desk, const char *key)
{
  return rom_settings_list (rom_model_get (desk->frame->model), key)->len;
}

/* Where a pixel of the scan is while all of it is shown. */
static RomPoint
place_of (const Desk *desk, double x, double y)
{
  const RomCanvas *canvas = desk->frame->canvas;
  double side = desk->host.scan->width, zoom = MIN (canvas->width, canvas->height) / side;

  return (RomPoint){ canvas->width / 2.0 + (x + 0.5 - side / 2) * zoom,
                     canvas->height / 2.0 + (y + 0.5 - side / 2) * zoom };
}

static void
test_strokes_are_drawn_undone_and_erased (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_dimension_tool, "");
  g_autofree char *text = NULL;

  desk_settle (desk);
  desk->host.scan->layer.x = -1000;
  click (desk, "Land");
  drag (desk, place_of (desk, 20, 30), place_of (desk, 120, 40));
  click (desk, "Sea");
  drag (desk, place_of (desk, 200, 200), place_of (desk, 200, 100));
  text = desk_text (desk);
  assert_contains (text, "find=coast\nmeasure=outline\nkeep=marked\n");
  assert_contains (text, "\ninside1=1020 30 1120 "
                         "40\noutside1=1200 200 1200 100\n");
  press (desk, GDK_KEY_z, GDK_CONTROL_MASK);
  g_assert_true (n_marks (desk, "inside") == 1 && n_marks (desk, "outside") == 0);
  press (desk, GDK_KEY_y, GDK_CONTROL_MASK);
  click (desk, "Erase");
  drag (desk, place_of (desk, 70, 5), place_of (desk, 70, 80));
  g_assert_true (n_marks (desk, "inside") == 0 && n_marks (desk, "outside") == 1);
  drag (desk, place_of (desk, 201, 150), place_of (desk, 201, 150));
  g_assert_cmpuint (n_marks (desk, "outside"), ==, 0);
  g_assert_cmpstr (desk_value (desk, "keep"), ==, "largest");
}

static void
test_marks_stay_with_the_picture (void)
{
  g_autoptr (Desk) desk =
      desk_new (&rom_dimension_tool, "preset=Coastline ;; keep=marked ;; inside1=5 5 9 9");
  g_autoptr (RomSettings) walk =
      rom_presets_load (&rom_dimension_tool, "Richardson’s Walk", NULL, NULL);
  g_autofree char *path = rom_presets_path (&rom_dimension_tool, "Mine", desk->folder, NULL);
  Reply replies[] = { { GTK_RESPONSE_ACCEPT, "Mine" }, { 0 } };
  g_autofree char *saved = NULL;

  rom_model_adopt (desk->frame->model, walk);
  g_assert_cmpuint (n_marks (desk, "inside"), ==, 1);
  g_assert_cmpstr (desk_value (desk, "keep"), ==, "marked");
  will_reply (replies);
  click (desk, "Save");
  saved = rom_file_read_text (path, NULL);
  assert_contains (saved, "\nkeep=largest\n");
  assert_contains (saved, "\nmethod=divider\n");
  g_assert_null (strstr (saved, "inside"));
}

static void
test_the_scale_is_dragged (void)
{
  g_autoptr (Desk) desk = desk_new (&rom_dimension_tool, "");
  Reply replies[] = { { GTK_RESPONSE_ACCEPT, "far" }, { GTK_RESPONSE_ACCEPT, "50 miles" }, { 0 } };

  desk_settle (desk);
  will_reply (replies);
  click (desk, "Scale");
  drag (desk, place_of (desk, 10, 10), place_of (desk, 130, 170));
  assert_contains (desk_status (desk), "“far” is not a length");
  drag (desk, place_of (desk, 10, 10), place_of (desk, 130, 170));
  g_assert_cmpstr (desk_value (desk, "scale"), ==, "0.25");
  g_assert_cmpstr (desk_value (desk, "unit"), ==, "miles");
}

int
main (int argc, char **argv)
{
  desk_init (&argc, &argv);
  g_test_add_func ("/marks/strokes-are-drawn-undone-and-erased",
                   test_strokes_are_drawn_undone_and_erased);
  g_test_add_func ("/marks/marks-stay-with-the-picture", test_marks_stay_with_the_picture);
  g_test_add_func ("/marks/the-scale-is-dragged", test_the_scale_is_dragged);
  return g_test_run ();
}
