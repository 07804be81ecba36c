/* A pointer that the keys move, so that all that the mouse does on the preview needs no mouse. */
#include "ui/frame/crosshair.h"

#include "ui/frame/shortcuts.h"

#define STEP 10
#define GAP 4
#define ARM 12

typedef struct
{
  RomFrame *frame;
  gboolean is_shown;
  RomPoint at; /* in the canvas's widget */
  guint down;  /* the key that was pressed last, until it is let go */
} Crosshair;

static gboolean
is_held (const Crosshair *crosshair)
{
  return crosshair->frame->canvas->state != ROM_CANVAS_IDLE;
}

static void
move_to (Crosshair *crosshair, double x, double y)
{
  RomCanvas *canvas = crosshair->frame->canvas;
  const RomRect *view = &canvas->view;

  crosshair->at = (RomPoint){ CLAMP (x, view->x, view->x + view->width - 1),
                              CLAMP (y, view->y, view->y + view->height - 1) };
  rom_canvas_move (canvas, crosshair->at);
}

static void
show (Crosshair *crosshair)
{
  const RomRect *view = &crosshair->frame->canvas->view;

  crosshair->is_shown = TRUE;
  move_to (crosshair, floor (view->x + view->width / 2.0), floor (view->y + view->height / 2.0));
  rom_frame_say (crosshair->frame,
                 _ ("Arrows move the crosshair, Enter clicks, Space starts and ends a drag, and "
                    "Escape puts it away."),
                 FALSE);
  gtk_widget_queue_draw (crosshair->frame->canvas->widget);
}

static void
hide (Crosshair *crosshair)
{
  RomCanvas *canvas = crosshair->frame->canvas;

  if (!crosshair->is_shown)
    return;
  crosshair->is_shown = FALSE;
  rom_frame_say (crosshair->frame, NULL, FALSE);
  rom_canvas_cancel (canvas);
  rom_canvas_leave (canvas);
  gtk_widget_queue_draw (canvas->widget);
}

static void
on_focus (Crosshair *crosshair, const GtkWidget *focus)
{
  if (focus != crosshair->frame->canvas->widget)
    hide (crosshair);
}

static void
press (const Crosshair *crosshair, GdkEventType type, guint button)
{
  rom_canvas_press (
      crosshair->frame->canvas,
      &(GdkEventButton){ type, .x = crosshair->at.x, .y = crosshair->at.y, .button = button });
}

/* Returns whether the key is the crosshair's. */
static gboolean
obey (Crosshair *crosshair, guint key, gboolean is_shifted, gboolean repeats)
{
  int step = is_shifted ? 1 : STEP;
  gboolean clicks = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter;

  if (key >= GDK_KEY_Left && key <= GDK_KEY_Down)
    move_to (crosshair, crosshair->at.x + step * ((key == GDK_KEY_Right) - (key == GDK_KEY_Left)),
             crosshair->at.y + step * ((key == GDK_KEY_Down) - (key == GDK_KEY_Up)));
  else if (key == GDK_KEY_Escape)
    hide (crosshair);
  else if (!clicks && key != GDK_KEY_space)
    return FALSE;
  /* In GIMP, people hold Space down to move the view. */
  else if (repeats)
    return TRUE;
  else if (is_held (crosshair))
    rom_canvas_release (crosshair->frame->canvas);
  else if (!clicks)
    press (crosshair, GDK_BUTTON_PRESS, is_shifted ? GDK_BUTTON_SECONDARY : GDK_BUTTON_PRIMARY);
  else
    {
      press (crosshair, is_shifted ? GDK_2BUTTON_PRESS : GDK_BUTTON_PRESS, GDK_BUTTON_PRIMARY);
      rom_canvas_release (crosshair->frame->canvas);
    }
  return TRUE;
}

static gboolean
on_key (Crosshair *crosshair, const GdkEventKey *event)
{
  guint modifiers = event->state & gtk_accelerator_get_default_mod_mask ();
  gboolean repeats = event->keyval == crosshair->down;

  crosshair->down = event->keyval;
  if (!crosshair->is_shown || (modifiers & ~GDK_SHIFT_MASK) != 0
      || !obey (crosshair, event->keyval, modifiers != 0, repeats))
    return GDK_EVENT_PROPAGATE;
  gtk_widget_queue_draw (crosshair->frame->canvas->widget);
  return GDK_EVENT_STOP;
}

/* A window that loses the keyboard is not told when a key is let go. */
static gboolean
on_let_go (Crosshair *crosshair, const GdkEvent *event)
{
  if (event->type != GDK_KEY_RELEASE || event->key.keyval == crosshair->down)
    crosshair->down = 0;
  return GDK_EVENT_PROPAGATE;
}

/* A mouse that is only nudged must not pull the drag away. One that clicks takes over. */
static gboolean
on_event (Crosshair *crosshair, const GdkEvent *event)
{
  if (event->type == GDK_BUTTON_PRESS)
    hide (crosshair);
  return crosshair->is_shown
         && (event->type == GDK_MOTION_NOTIFY || event->type == GDK_LEAVE_NOTIFY);
}

/* A ring shows that the button is held. */
static gboolean
on_draw (const Crosshair *crosshair, cairo_t *cr)
{
  if (!crosshair->is_shown)
    return GDK_EVENT_PROPAGATE;
  cairo_translate (cr, crosshair->at.x, crosshair->at.y);
  if (is_held (crosshair))
    cairo_arc (cr, 0, 0, GAP + ARM / 2.0, 0, 2 * G_PI);
  for (int arm = 0; arm < 4; arm++)
    {
      cairo_move_to (cr, GAP, 0);
      cairo_rel_line_to (cr, ARM, 0);
      cairo_rotate (cr, G_PI_2);
    }
  rom_canvas_stroke (cr, 1, 1, 1, 2);
  return GDK_EVENT_PROPAGATE;
}

void
rom_crosshair_attach (RomFrame *frame)
{
  Crosshair *crosshair = rom_widget_own (frame->window, g_new0 (Crosshair, 1), g_free);

  crosshair->frame = frame;
  rom_shortcut_add (frame, "space", ROM_KEY_ON_PREVIEW,
                    _ ("On the preview: a crosshair in place of the mouse"), G_CALLBACK (show),
                    crosshair);
  g_object_connect (frame->window, "swapped-signal::key-press-event", on_key, crosshair,
                    "swapped-signal::key-release-event", on_let_go, crosshair,
                    "swapped-signal::focus-out-event", on_let_go, crosshair,
                    "swapped-signal::set-focus", on_focus, crosshair, "swapped-signal::hide", hide,
                    crosshair, NULL);
  g_object_connect (frame->canvas->widget, "swapped-signal::event", on_event, crosshair,
                    "swapped-signal::draw", on_draw, crosshair, NULL);
}
