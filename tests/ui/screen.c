/* The dialogs at scale 2, seen on the screen and clicked with its own pointer. See on-screen. */
#include "core/formulas/expr.h"
#include "tests/ui/hands.h"

#define SCALE 2

static GBytes *
output_of (const char *command)
{
  g_auto (GStrv) words = g_strsplit (command, " ", -1);
  g_autoptr (GSubprocess) program =
      g_subprocess_newv ((const char *const *) words, G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL);
  GBytes *output = NULL;

  g_assert_nonnull (program);
  g_assert_true (g_subprocess_communicate (program, NULL, NULL, &output, NULL, NULL));
  g_assert_true (g_subprocess_get_successful (program));
  return output;
}

/* In the screen's own pixels. A Wayland window does not know its place, but this one fills the screen. */
static RomRect
view_on_screen (const Desk *desk)
{
  const RomRect *view = &desk->frame->canvas->view;
  int x, y;

  gdk_window_get_origin (gtk_widget_get_window (desk->frame->canvas->widget), &x, &y);
  return (RomRect){ SCALE * (x + view->x), SCALE * (y + view->y), SCALE * view->width,
                    SCALE * view->height };
}

/* The share of the picture's opaque pixels that the screen has, each in its place. */
static double
share_on_screen (const Desk *desk)
{
  RomRect view = view_on_screen (desk);
  cairo_surface_t *picture = desk->frame->canvas->picture;
  g_autofree char *command =
      g_strdup_printf ("import -silent -window root -crop %dx%d+%d+%d -depth 8 rgb:-", view.width,
                       view.height, view.x, view.y);
  g_autoptr (GBytes) shot = output_of (command);
  const guint8 *seen = g_bytes_get_data (shot, NULL);
  const guint32 *words = (gconstpointer) cairo_image_surface_get_data (picture);
  int n_opaque = 0, n_same = 0;

  if (cairo_image_surface_get_width (picture) != view.width
      || cairo_image_surface_get_height (picture) != view.height
      || g_bytes_get_size (shot) != 3 * rom_rect_area (&view))
    return 0;
  for (int i = 0; i < view.width * view.height; i++, seen += 3)
    {
      n_opaque += words[i] >> 24 == 255;
      n_same += words[i] == (255U << 24 | seen[0] << 16 | seen[1] << 8 | seen[2]);
    }
  return (double) n_same / MAX (n_opaque, 1000);
}

static void
await_sharp_preview (const Desk *desk)
{
  gint64 start = g_get_monotonic_time ();

  /* The pointer would bring up the Julia inset. */
  g_bytes_unref (output_of ("xdotool mousemove 0 0"));
  gtk_window_resize (GTK_WINDOW (desk->frame->window), 1100, 600);
  gtk_window_move (GTK_WINDOW (desk->frame->window), 20, 20);
  do
    {
      for (int i = 0; i < 100; i++)
        desk_spin (start, "a sharp preview");
      desk_settle (desk);
    }
  /* Handles are drawn over the rest. */
  while (share_on_screen (desk) < 0.8);
}

static void
test_previews_are_sharp (void)
{
  const char *const texts[] = { "preset=Koch Snowflake", "",          "antialias=1",
                                "antialias=1",           "quality=2", "" };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (Desk) desk = desk_new (rom_tool_list ()[i], texts[i]);
      const RomCanvas *canvas = desk->frame->canvas;

      await_sharp_preview (desk);
      g_assert_cmpint (gtk_widget_get_scale_factor (desk->frame->window), ==, SCALE);
      if (canvas->site != NULL)
        g_assert_cmpint (cairo_image_surface_get_width (canvas->surroundings), ==,
                         SCALE * canvas->view.width);
    }
}

/* A click enters the Julia set of the point under it. */
static void
test_clicks_land (void)
{
  g_autoptr (Desk) desk =
      desk_new (&rom_escape_tool, "center-re=0 ;; center-im=0 ;; width=4 ;; antialias=1");
  g_autofree char *command = NULL;
  double complex c;
  RomRect view;
  double pixel;

  await_sharp_preview (desk);
  view = view_on_screen (desk);
  pixel = 4.0 / view.width;
  command =
      g_strdup_printf ("xdotool mousemove %d %d sleep 0.1 mousemove_relative 1 0 sleep 0.1 click 1",
                       view.x + view.width / 2 + 200, view.y + view.height / 2 - 120);
  g_bytes_unref (output_of (command));
  wait_until (g_str_equal (desk_value (desk, "plane"), "julia"));
  g_assert_true (rom_expr_parse_complex (desk_value (desk, "c"), &c, NULL));
  assert_near (creal (c), 201 * pixel, 1.5 * pixel);
  assert_near (cimag (c), 120 * pixel, 1.5 * pixel);
}

int
main (int argc, char **argv)
{
  desk_init (&argc, &argv);
  g_test_add_func ("/screen/previews-are-sharp", test_previews_are_sharp);
  g_test_add_func ("/screen/clicks-land", test_clicks_land);
  return g_test_run ();
}
