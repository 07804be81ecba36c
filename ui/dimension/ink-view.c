/* The scan on the canvas, with the ink over it. */
#include "core/dimension/output/overlay.h"
#include "ui/base/worker.h"
#include "ui/dimension/state.h"

#define MAX_ZOOM 32

struct RomInkView
{
  RomDimensionState *state;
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
  const RomFrame *frame = view->state->frame;

  return MIN ((double) frame->canvas->width / frame->host->scan->width,
              (double) frame->canvas->height / frame->host->scan->height);
}

double
rom_ink_view_zoom (const RomInkView *view)
{
  return view->zoom > 0 ? view->zoom : zoom_to_fit (view);
}

RomPoint
rom_ink_view_on_scan (const RomInkView *view, RomPoint at)
{
  const RomCanvas *canvas = view->state->frame->canvas;

  return (RomPoint){ view->center.x + (at.x - canvas->width / 2.0) / rom_ink_view_zoom (view),
                     view->center.y + (at.y - canvas->height / 2.0) / rom_ink_view_zoom (view) };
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

  rom_canvas_show (order->view->state->frame->canvas, order->picture,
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
  const RomDimensionState *state = view->state;
  const RomCanvas *canvas = state->frame->canvas;
  int scale = gtk_widget_get_scale_factor (canvas->widget);
  double box_size = state->highlight >= 0 && rom_dimension_state_has_result (state)
                        ? state->measurement->curve->sizes[state->highlight]
                        : 0;
  gboolean is_texture =
      rom_settings_is (rom_model_get (state->frame->model), "method", "differential");

  if (state->measurement != NULL && canvas->width > 1)
    rom_worker_submit (
        view->worker, &task,
        g_memdup2 (
            &(Order){ view, rom_overlay_new (state->measurement->ink, canvas->width * scale,
                                             canvas->height * scale,
                                             rom_ink_view_on_scan (view, (RomPoint){ 0, 0 }),
                                             rom_ink_view_zoom (view) * scale, scale, box_size,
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
  const RomScan *scan = view->state->frame->host->scan;

  view->center = (RomPoint){ scan->width / 2.0, scan->height / 2.0 };
  view->zoom = 0;
  rom_ink_view_refresh (view);
}

static void
on_gesture (const RomGesture *gesture, gpointer data)
{
  RomInkView *view = data;
  const RomFrame *frame = view->state->frame;
  RomPoint anchor = { gesture->anchor.x * frame->canvas->width,
                      gesture->anchor.y * frame->canvas->height },
           held = rom_ink_view_on_scan (view, anchor), now;

  view->zoom = MIN (rom_ink_view_zoom (view) * gesture->zoom, MAX_ZOOM);
  if (view->zoom <= zoom_to_fit (view))
    {
      on_home (view);
      return;
    }
  now = rom_ink_view_on_scan (view,
                              (RomPoint){ anchor.x + gesture->shift.x * frame->canvas->width,
                                          anchor.y + gesture->shift.y * frame->canvas->height });
  view->center =
      (RomPoint){ CLAMP (view->center.x + held.x - now.x, 0, frame->host->scan->width),
                  CLAMP (view->center.y + held.y - now.y, 0, frame->host->scan->height) };
  rom_ink_view_refresh (view);
}

RomInkView *
rom_ink_view_attach (RomDimensionState *state)
{
  RomFrame *frame = state->frame;
  RomInkView *view = rom_widget_own (frame->window, g_new0 (RomInkView, 1), g_free);

  view->state = state;
  view->worker = rom_worker_new (frame->model, frame->host->n_threads);
  frame->canvas->on_gesture = on_gesture;
  frame->canvas->on_resize = on_resize;
  frame->canvas->on_home = on_home;
  frame->canvas->data = view;
  on_home (view);
  return view;
}
