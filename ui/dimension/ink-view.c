/* The scan on the canvas, with the ink over it. */
#include "core/dimension/overlay.h"
#include "ui/dimension/bench.h"
#include "ui/worker.h"

#define MAX_ZOOM 32
#define PICK_RADIUS 2

struct RomInkView
{
  RomBench *bench;
  RomWorker *worker;
  RomPoint center; /* of the canvas, on the scan */
  double zoom;     /* 0 while the whole scan is shown */
};

typedef struct
{
  RomInkView *view;
  RomScene *scene;
  cairo_surface_t *picture;
} Order;

static double
zoom_to_fit (const RomInkView *view)
{
  const RomFrame *frame = view->bench->frame;

  return MIN ((double) frame->canvas->width / frame->host->scan->width,
              (double) frame->canvas->height / frame->host->scan->height);
}

static double
zoom_of (const RomInkView *view)
{
  return view->zoom > 0 ? view->zoom : zoom_to_fit (view);
}

static RomPoint
on_scan (const RomInkView *view, RomPoint at)
{
  const RomCanvas *canvas = view->bench->frame->canvas;

  return (RomPoint){ view->center.x + (at.x - canvas->width / 2.0) / zoom_of (view),
                     view->center.y + (at.y - canvas->height / 2.0) / zoom_of (view) };
}

static void
render (gpointer data, RomJob *job)
{
  Order *order = data;

  order->picture = rom_picture_render (order->scene, NULL, job);
}

static void
on_rendered (gpointer data)
{
  const Order *order = data;

  rom_canvas_show (order->view->bench->frame->canvas, order->picture,
                   &(cairo_matrix_t){ 1, 0, 0, 1, 0, 0 });
}

static void
order_free (gpointer data)
{
  Order *order = data;

  rom_scene_free (order->scene);
  cairo_surface_destroy (order->picture);
  g_free (order);
}

void
rom_ink_view_refresh (RomInkView *view)
{
  static const RomTask task = { render, on_rendered, order_free, TRUE };
  const RomBench *bench = view->bench;
  const RomCanvas *canvas = bench->frame->canvas;
  int scale = gtk_widget_get_scale_factor (canvas->widget);
  double box_size = bench->highlight >= 0 && rom_bench_has_result (bench)
                        ? bench->measurement->curve->sizes[bench->highlight]
                        : 0;
  gboolean is_texture =
      rom_settings_is (rom_model_get (bench->frame->model), "method", "differential");

  if (bench->measurement != NULL && canvas->width > 1)
    rom_worker_submit (
        view->worker, &task,
        g_memdup2 (&(Order){ view, rom_overlay_new (
                                       bench->measurement->ink, canvas->width * scale,
                                       canvas->height * scale, on_scan (view, (RomPoint){ 0, 0 }),
                                       zoom_of (view) * scale, box_size,
                                       is_texture ? ROM_OVERLAY_SCAN : ROM_OVERLAY_INK) },
                   sizeof (Order)));
}

static void
on_resize (gpointer data)
{
  rom_ink_view_refresh (data);
}

static void
on_home (gpointer data)
{
  RomInkView *view = data;
  const RomScan *scan = view->bench->frame->host->scan;

  view->center = (RomPoint){ scan->width / 2.0, scan->height / 2.0 };
  view->zoom = 0;
  rom_ink_view_refresh (view);
}

static void
on_gesture (const RomGesture *gesture, gpointer data)
{
  RomInkView *view = data;
  const RomFrame *frame = view->bench->frame;
  RomPoint anchor = { gesture->anchor.x * frame->canvas->width,
                      gesture->anchor.y * frame->canvas->height },
           held = on_scan (view, anchor), now;

  view->zoom = MIN (zoom_of (view) * gesture->zoom, MAX_ZOOM);
  if (view->zoom <= zoom_to_fit (view))
    {
      on_home (view);
      return;
    }
  now = on_scan (view, (RomPoint){ anchor.x + gesture->shift.x * frame->canvas->width,
                                   anchor.y + gesture->shift.y * frame->canvas->height });
  view->center =
      (RomPoint){ CLAMP (view->center.x + held.x - now.x, 0, frame->host->scan->width),
                  CLAMP (view->center.y + held.y - now.y, 0, frame->host->scan->height) };
  rom_ink_view_refresh (view);
}

/* The mean of the nearby pixels that are like the one under the pointer, against a scan's noise. */
static char *
color_at (const RomScan *scan, int x, int y)
{
  double sum[3] = { 0, 0, 0 }, n = 0;
  guint8 picked[4], other[4];

  rom_scan_get (scan, x, y, picked);
  for (int dy = -PICK_RADIUS; dy <= PICK_RADIUS; dy++)
    for (int dx = -PICK_RADIUS; dx <= PICK_RADIUS; dx++)
      {
        gboolean is_alike;

        rom_scan_get (scan, CLAMP (x + dx, 0, scan->width - 1), CLAMP (y + dy, 0, scan->height - 1),
                      other);
        is_alike =
            ABS (other[0] - picked[0]) + ABS (other[1] - picked[1]) + ABS (other[2] - picked[2])
            < 50;
        n += is_alike;
        for (int k = 0; k < 3; k++)
          sum[k] += is_alike * other[k] / 255.0;
      }
  return rom_color_to_string (rom_color_from_srgb (sum[0] / n, sum[1] / n, sum[2] / n, 1), FALSE);
}

static void
on_click (RomPoint at, gpointer data)
{
  const RomInkView *view = data;
  const RomFrame *frame = view->bench->frame;
  RomPoint point = on_scan (view, at);
  g_autofree char *color = NULL;

  if (point.x < 0 || point.y < 0 || point.x >= frame->host->scan->width
      || point.y >= frame->host->scan->height)
    return;
  color = color_at (frame->host->scan, (int) point.x, (int) point.y);
  rom_model_set (frame->model, "ink-color", color, NULL);
}

RomInkView *
rom_ink_view_attach (RomBench *bench)
{
  static const RomOverlay overlay = { .click = on_click };
  RomFrame *frame = bench->frame;
  RomInkView *view = rom_widget_own (frame->window, g_new0 (RomInkView, 1), g_free);

  view->bench = bench;
  view->worker = rom_worker_new (frame->model, frame->host->n_threads);
  frame->canvas->on_gesture = on_gesture;
  frame->canvas->on_resize = on_resize;
  frame->canvas->on_home = on_home;
  frame->canvas->overlay = &overlay;
  frame->canvas->data = frame->canvas->overlay_data = view;
  on_home (view);
  return view;
}
