/* The preview's widget: shows pictures, and turns the mouse and the keys into gestures. */
#include "ui/frame/canvas.h"

#include "core/layer/inlay.h"
#include "ui/base/widgets.h"
#include "ui/frame/surroundings.h"

#define WHEEL_ZOOM 1.4
#define KEY_SHIFT 0.1
#define CLICK_SLACK 4
/* Of a picture that is mostly cropped away, in views. */
#define LARGEST_PICTURE 2

static RomPoint
locate (const RomCanvas *canvas, double x, double y)
{
  cairo_matrix_t inverse = canvas->to_widget;

  cairo_matrix_invert (&inverse);
  return rom_point_transform ((RomPoint){ x, y }, &inverse);
}

static void
paint_picture (const RomCanvas *canvas, cairo_t *cr)
{
  /* After many gestures nothing useful is left of it. */
  if (canvas->picture == NULL || !(canvas->motion.xx > 1e-3 && canvas->motion.xx < 1e3))
    return;
  cairo_save (cr);
  cairo_scale (cr, canvas->width, canvas->height);
  cairo_transform (cr, &canvas->motion);
  cairo_scale (cr, 1.0 / cairo_image_surface_get_width (canvas->picture),
               1.0 / cairo_image_surface_get_height (canvas->picture));
  cairo_set_source_surface (cr, canvas->picture, 0, 0);
  cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_BILINEAR);
  cairo_paint (cr);
  cairo_restore (cr);
}

static gboolean
on_draw (RomCanvas *canvas, cairo_t *cr)
{
  const RomRect *view = &canvas->view;
  const RomSite *site = canvas->site;

  cairo_rectangle (cr, view->x, view->y, view->width, view->height);
  cairo_clip (cr);
  if (site != NULL)
    rom_surroundings_paint (cr, site, view, gtk_widget_get_scale_factor (canvas->widget),
                            &canvas->surroundings);
  cairo_save (cr);
  cairo_transform (cr, &canvas->to_widget);
  cairo_rectangle (cr, 0, 0, canvas->width, canvas->height);
  cairo_clip (cr);
  paint_picture (canvas, cr);
  if (canvas->overlay != NULL && canvas->overlay->draw != NULL)
    canvas->overlay->draw (cr, canvas->overlay_data);
  cairo_restore (cr);
  if (site != NULL)
    rom_surroundings_paint_outline (cr, site, view, &canvas->ants);
  if (gtk_widget_has_visible_focus (canvas->widget))
    {
      cairo_rectangle (cr, view->x + 1, view->y + 1, view->width - 2, view->height - 2);
      rom_canvas_stroke (cr, 0.2, 0.55, 0.9, 2);
    }
  return GDK_EVENT_PROPAGATE;
}

static void
forget_surroundings (RomCanvas *canvas)
{
  g_clear_pointer (&canvas->surroundings, cairo_surface_destroy);
  g_clear_pointer (&canvas->ants, cairo_surface_destroy);
}

static RomRect
fit_view (const RomCanvas *canvas)
{
  const RomSite *site = canvas->site;
  int across = gtk_widget_get_allocated_width (canvas->widget),
      down = gtk_widget_get_allocated_height (canvas->widget);
  double aspect = site == NULL            ? (double) across / down
                  : site->view_aspect > 0 ? site->view_aspect
                                          : (double) site->width / site->height;
  int width = (int) CLAMP (round (down * aspect), 1, across),
      height = (int) CLAMP (round (width / aspect), 1, down);

  return (RomRect){ (across - width) / 2, (down - height) / 2, width, height };
}

/* The picture keeps its own shape and its own way up, and is stretched and turned as it is drawn. */
static void
fit (RomCanvas *canvas)
{
  const RomSite *site = canvas->site;
  RomRect view = fit_view (canvas);
  RomInlay inlay = { site != NULL ? site->width : view.width,
                     site != NULL ? site->height : view.height, rom_site_get_place (site) };
  const cairo_matrix_t *m = &inlay.matrix;
  int width = view.width, height = view.height;
  double shrink;

  if (rom_inlay_move (&inlay, &(cairo_matrix_t){ view.width, 0, 0, view.height, view.x, view.y }))
    rom_inlay_get_render_size (&inlay, &width, &height);
  else
    inlay.matrix = (cairo_matrix_t){ view.width, 0, 0, view.height, view.x, view.y };
  shrink = MIN (LARGEST_PICTURE * (double) MAX (view.width, view.height) / MAX (width, height), 1);
  width = MAX ((int) (width * shrink), 1);
  height = MAX ((int) (height * shrink), 1);
  if (memcmp (&view, &canvas->view, sizeof view) != 0)
    forget_surroundings (canvas);
  canvas->view = view;
  canvas->to_widget = (cairo_matrix_t){ m->xx / width,  m->yx / width, m->xy / height,
                                        m->yy / height, m->x0,         m->y0 };
  if (width == canvas->width && height == canvas->height)
    return;
  canvas->width = width;
  canvas->height = height;
  if (canvas->on_resize != NULL)
    canvas->on_resize (canvas->data);
}

void
rom_canvas_set_site (RomCanvas *canvas, const RomSite *site)
{
  if (site == canvas->site)
    return;
  canvas->site = site;
  forget_surroundings (canvas);
  fit (canvas);
  gtk_widget_queue_draw (canvas->widget);
}

void
rom_canvas_show (RomCanvas *canvas, cairo_surface_t *picture, const cairo_matrix_t *motion)
{
  cairo_surface_destroy (canvas->picture);
  canvas->picture = cairo_surface_reference (picture);
  canvas->motion = *motion;
  gtk_widget_queue_draw (canvas->widget);
}

void
rom_canvas_offer_grip (RomCanvas *canvas, gboolean offers)
{
  GdkWindow *window = gtk_widget_get_window (canvas->widget);
  g_autoptr (GdkCursor) cursor =
      offers ? gdk_cursor_new_from_name (gdk_window_get_display (window), "move") : NULL;

  gdk_window_set_cursor (window, cursor);
}

void
rom_motion_add (cairo_matrix_t *motion, const RomGesture *gesture)
{
  double zoom = gesture->zoom;

  cairo_matrix_multiply (motion, motion,
                         &(cairo_matrix_t){ zoom, 0, 0, zoom,
                                            gesture->anchor.x * (1 - zoom) + gesture->shift.x,
                                            gesture->anchor.y * (1 - zoom) + gesture->shift.y });
}

static void
zoom_at (RomCanvas *canvas, RomPoint at, double zoom)
{
  canvas->on_gesture (&(RomGesture){ { at.x / canvas->width, at.y / canvas->height }, zoom },
                      canvas->data);
}

void
rom_canvas_zoom (RomCanvas *canvas, double zoom)
{
  zoom_at (canvas, (RomPoint){ canvas->width / 2.0, canvas->height / 2.0 }, zoom);
}

static void
pan (RomCanvas *canvas, double dx, double dy)
{
  canvas->on_gesture (&(RomGesture){ { 0.5, 0.5 }, 1, { dx, dy } }, canvas->data);
}

void
rom_canvas_nudge (RomCanvas *canvas, int right, int down)
{
  RomPoint from = locate (canvas, 0, 0),
           to = locate (canvas, KEY_SHIFT * right * canvas->view.width,
                        KEY_SHIFT * down * canvas->view.height);

  pan (canvas, (to.x - from.x) / canvas->width, (to.y - from.y) / canvas->height);
}

static gboolean
on_scroll (RomCanvas *canvas, GdkEventScroll *event)
{
  double notches =
      event->direction == GDK_SCROLL_SMOOTH
          ? -event->delta_y
          : (event->direction == GDK_SCROLL_UP) - (event->direction == GDK_SCROLL_DOWN);

  if (notches != 0)
    zoom_at (canvas, locate (canvas, event->x, event->y), pow (WHEEL_ZOOM, CLAMP (notches, -4, 4)));
  return GDK_EVENT_STOP;
}

void
rom_canvas_press (RomCanvas *canvas, const GdkEventButton *event)
{
  canvas->pointer = locate (canvas, event->x, event->y);
  if (canvas->overlay != NULL && canvas->overlay->press != NULL
      && canvas->overlay->press (canvas->pointer, event, canvas->overlay_data))
    canvas->state = ROM_CANVAS_TAKEN;
  else
    canvas->state = event->button == GDK_BUTTON_PRIMARY && event->type == GDK_BUTTON_PRESS
                        ? ROM_CANVAS_PRESSED
                        : ROM_CANVAS_PANNING;
}

void
rom_canvas_move (RomCanvas *canvas, RomPoint in_widget)
{
  const RomOverlay *overlay = canvas->overlay != NULL ? canvas->overlay : &(RomOverlay){ NULL };
  RomPoint at = locate (canvas, in_widget.x, in_widget.y);

  if (canvas->state == ROM_CANVAS_PRESSED
      && hypot (at.x - canvas->pointer.x, at.y - canvas->pointer.y) > CLICK_SLACK)
    canvas->state = ROM_CANVAS_PANNING;
  if (canvas->state == ROM_CANVAS_PANNING)
    {
      pan (canvas, (at.x - canvas->pointer.x) / canvas->width,
           (at.y - canvas->pointer.y) / canvas->height);
      canvas->pointer = at;
    }
  else if (canvas->state == ROM_CANVAS_TAKEN && overlay->drag != NULL)
    overlay->drag (at, canvas->overlay_data);
  else if (canvas->state == ROM_CANVAS_IDLE && overlay->hover != NULL)
    overlay->hover (at.x >= 0 && at.y >= 0 && at.x < canvas->width && at.y < canvas->height ? &at
                                                                                            : NULL,
                    canvas->overlay_data);
}

void
rom_canvas_release (RomCanvas *canvas)
{
  gboolean clicked = canvas->state == ROM_CANVAS_PRESSED, taken = canvas->state == ROM_CANVAS_TAKEN;

  canvas->state = ROM_CANVAS_IDLE;
  if (taken && canvas->overlay->release != NULL)
    canvas->overlay->release (canvas->overlay_data);
  if (clicked && canvas->overlay != NULL && canvas->overlay->click != NULL)
    canvas->overlay->click (canvas->pointer, canvas->overlay_data);
}

void
rom_canvas_cancel (RomCanvas *canvas)
{
  if (canvas->state == ROM_CANVAS_TAKEN && canvas->overlay->cancel != NULL)
    canvas->overlay->cancel (canvas->overlay_data);
  canvas->state = ROM_CANVAS_IDLE;
}

void
rom_canvas_leave (RomCanvas *canvas)
{
  if (canvas->overlay != NULL && canvas->overlay->hover != NULL)
    canvas->overlay->hover (NULL, canvas->overlay_data);
}

static gboolean
on_mouse (RomCanvas *canvas, const GdkEvent *event)
{
  GdkEventButton press;

  if (event->type == GDK_MOTION_NOTIFY)
    rom_canvas_move (canvas, (RomPoint){ event->motion.x, event->motion.y });
  else if (event->type == GDK_BUTTON_RELEASE)
    rom_canvas_release (canvas);
  else if (event->type == GDK_LEAVE_NOTIFY)
    rom_canvas_leave (canvas);
  else
    {
      press = event->button;
      /* On macOS, Control makes a click the right button's. */
      if (gdk_event_triggers_context_menu (event))
        press.button = GDK_BUTTON_SECONDARY;
      gtk_widget_grab_focus (canvas->widget);
      rom_canvas_press (canvas, &press);
    }
  return event->type != GDK_LEAVE_NOTIFY;
}

/* The window has gone to a screen with other pixels. */
static void
on_scale (RomCanvas *canvas)
{
  forget_surroundings (canvas);
  if (canvas->on_resize != NULL)
    canvas->on_resize (canvas->data);
}

static void
canvas_free (gpointer data)
{
  RomCanvas *canvas = data;

  cairo_surface_destroy (canvas->picture);
  forget_surroundings (canvas);
  g_free (canvas);
}

RomCanvas *
rom_canvas_new (void)
{
  GtkWidget *widget =
      g_object_new (GTK_TYPE_DRAWING_AREA, "expand", TRUE, "can-focus", TRUE, "width-request", 300,
                    "height-request", 200, "name", "preview", NULL);
  RomCanvas *canvas = rom_widget_own (widget, g_new0 (RomCanvas, 1), canvas_free);

  canvas->widget = widget;
  cairo_matrix_init_identity (&canvas->to_widget);
  /* A tooltip would cover the picture, so the status line has the hints. */
  atk_object_set_name (gtk_widget_get_accessible (widget), _ ("Preview"));
  gtk_widget_add_events (widget, GDK_SCROLL_MASK | GDK_SMOOTH_SCROLL_MASK | GDK_BUTTON_PRESS_MASK
                                     | GDK_BUTTON_RELEASE_MASK | GDK_POINTER_MOTION_MASK
                                     | GDK_LEAVE_NOTIFY_MASK | GDK_KEY_PRESS_MASK);
  g_object_connect (widget, "swapped-signal::draw", on_draw, canvas,
                    "swapped-signal::size-allocate", fit, canvas, "swapped-signal::scroll-event",
                    on_scroll, canvas, "swapped-signal::button-press-event", on_mouse, canvas,
                    "swapped-signal::motion-notify-event", on_mouse, canvas,
                    "swapped-signal::button-release-event", on_mouse, canvas,
                    "swapped-signal::leave-notify-event", on_mouse, canvas,
                    "swapped-signal::notify::scale-factor", on_scale, canvas, NULL);
  return canvas;
}

void
rom_canvas_stroke (cairo_t *cr, double red, double green, double blue, double width)
{
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_source_rgba (cr, 0, 0, 0, 0.55);
  cairo_set_line_width (cr, width + 2);
  cairo_stroke_preserve (cr);
  cairo_set_source_rgb (cr, red, green, blue);
  cairo_set_line_width (cr, width);
  cairo_stroke (cr);
}
