/* What the pointer does on the scan: draws and erases marks, measures a scale bar, or picks a color. */
#include "core/dimension/report/scale.h"
#include "ui/dimension/state.h"

#define PICK_RADIUS 2
/* In the preview's pixels. */
#define STROKE_STEP 4
#define ERASER_RADIUS 8
#define SHORTEST_BAR 8

typedef enum
{
  MODE_MOVE,
  MODE_LAND,
  MODE_SEA,
  MODE_ERASE,
  MODE_SCALE,
  N_MODES
} Mode;

static const struct
{
  const char *label, *tooltip, *hint;
} modes[N_MODES] = {
  { N_ ("Move"), N_ ("Drag to move the view"),
    N_ ("What is counted is red, edged in white. Drag the handles in the plot to set the range.") },
  { N_ ("Land"), N_ ("Draw a stroke on the land"),
    N_ ("What is counted is red, edged in white. Draw on the land, or with the right button on the "
        "sea. The middle "
        "button moves the view.") },
  { N_ ("Sea"), N_ ("Draw a stroke on the sea"),
    N_ ("What is counted is red, edged in white. Draw on the sea, or with the right button on the "
        "land. The middle "
        "button moves the view.") },
  { N_ ("Erase"), N_ ("Remove a stroke"), N_ ("Click a stroke, or drag across it, to remove it.") },
  { N_ ("Scale"), N_ ("Drag along the map’s scale bar, and type its length"),
    N_ ("Drag from one end of the map’s scale bar to the other.") },
};

typedef struct
{
  RomDimensionState *state;
  GtkWidget *buttons[N_MODES];
  Mode mode, before; /* the one that Scale returns to */
  Mode drawing;      /* what the drag under way does */
  GArray *stroke;    /* of that drag, in the layer's pixels */
  gboolean was_coast;
} Pointer;

static const RomSettings *
settings_of (const Pointer *pointer)
{
  return rom_model_get (pointer->state->frame->model);
}

static RomPoint
on_layer (const Pointer *pointer, RomPoint at)
{
  const RomRect *layer = &pointer->state->frame->host->scan->layer;
  RomPoint point = rom_ink_view_on_scan (pointer->state->view, at);

  return (RomPoint){ point.x - layer->x, point.y - layer->y };
}

static gboolean
takes_marks (const RomSettings *settings)
{
  return !rom_settings_is (settings, "method", "differential")
         && (rom_settings_is (settings, "find", "ink")
             || rom_settings_is (settings, "find", "coast"));
}

static gboolean
picks_color (const RomSettings *settings)
{
  return takes_marks (settings) && !rom_marks_exist (settings)
         && (rom_settings_is (settings, "find", "ink") || rom_settings_has (settings, "ink-color"));
}

/* Land is solid and sea is dashed, so that they differ in more than color. */
static void
draw_stroke (const Pointer *pointer, cairo_t *cr, const GArray *stroke, Mode mode, double shift)
{
  RomPoint corner = on_layer (pointer, (RomPoint){ 0, 0 });
  double zoom = rom_ink_view_zoom (pointer->state->view);

  for (guint i = 0; stroke->len > 0 && i <= stroke->len; i++)
    {
      RomPoint p = ROM_LINE_POINT (stroke, MIN (i, stroke->len - 1));

      cairo_line_to (cr, (p.x + shift - corner.x) * zoom, (p.y + shift - corner.y) * zoom);
    }
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_dash (cr, (const double[]){ 5, 7 }, mode == MODE_SEA && stroke->len > 1 ? 2 : 0, 0);
  if (mode == MODE_SCALE)
    rom_canvas_stroke (cr, 1, 1, 1, 1.5);
  else if (mode == MODE_SEA)
    rom_canvas_stroke (cr, 0.15, 0.55, 1, 3);
  else
    rom_canvas_stroke (cr, 0.45, 0.9, 0.2, 3);
}

static void
on_draw (cairo_t *cr, gpointer data)
{
  const Pointer *pointer = data;

  cairo_save (cr);
  for (RomSide side = 0; side < ROM_N_SIDES && takes_marks (settings_of (pointer)); side++)
    {
      g_autoptr (GPtrArray) strokes = rom_marks_read (settings_of (pointer), side, NULL);

      for (guint i = 0; strokes != NULL && i < strokes->len; i++)
        draw_stroke (pointer, cr, strokes->pdata[i], side == ROM_LAND ? MODE_LAND : MODE_SEA, 0.5);
    }
  if (pointer->drawing != MODE_ERASE)
    draw_stroke (pointer, cr, pointer->stroke, pointer->drawing, 0);
  cairo_restore (cr);
}

static void
erase (Pointer *pointer, RomPoint from, RomPoint to)
{
  g_autoptr (RomSettings) settings = rom_settings_copy (settings_of (pointer));
  double radius = ERASER_RADIUS / rom_ink_view_zoom (pointer->state->view);
  int n = (int) (rom_point_distance (from, to) / radius) + 1;

  for (int k = 1; k <= n; k++)
    rom_marks_erase (settings,
                     (RomPoint){ rom_lerp (from.x, to.x, (double) k / n),
                                 rom_lerp (from.y, to.y, (double) k / n) },
                     radius);
  rom_model_replace (pointer->state->frame->model, settings, NULL);
}

static void
on_drag (RomPoint at, gpointer data)
{
  Pointer *pointer = data;
  RomPoint point = on_layer (pointer, at);
  RomPoint last =
      pointer->stroke->len > 0 ? ROM_LINE_POINT (pointer->stroke, pointer->stroke->len - 1) : point;

  if (pointer->drawing == MODE_SCALE)
    g_array_set_size (pointer->stroke, MIN (pointer->stroke->len, 1));
  else if (pointer->stroke->len > 0
           && rom_point_distance (last, point) * rom_ink_view_zoom (pointer->state->view)
                  < STROKE_STEP)
    return;
  g_array_append_val (pointer->stroke, point);
  if (pointer->drawing == MODE_ERASE)
    erase (pointer, last, point);
  gtk_widget_queue_draw (pointer->state->frame->canvas->widget);
}

static gboolean
on_press (RomPoint at, const GdkEventButton *event, gpointer data)
{
  Pointer *pointer = data;
  gboolean swaps = event->button == GDK_BUTTON_SECONDARY
                   && (pointer->mode == MODE_LAND || pointer->mode == MODE_SEA);

  if (pointer->mode == MODE_MOVE || (event->button != GDK_BUTTON_PRIMARY && !swaps))
    return FALSE;
  pointer->drawing = swaps ? MODE_LAND + MODE_SEA - pointer->mode : pointer->mode;
  g_array_set_size (pointer->stroke, 0);
  on_drag (at, pointer);
  return TRUE;
}

static void
choose (Pointer *pointer, Mode mode)
{
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (pointer->buttons[mode]), TRUE);
}

static gboolean
ask_scale (Pointer *pointer, RomSettings *settings, GError **error)
{
  double pixels = rom_line_length (pointer->stroke);
  g_autofree char *answer = NULL;

  if (pixels * rom_ink_view_zoom (pointer->state->view) < SHORTEST_BAR)
    return TRUE;
  answer = rom_ask_text (pointer->state->plot, _ ("Length of the line, such as 100 km"), "",
                         _ ("_Set Scale"));
  if (answer == NULL || *answer == '\0')
    return TRUE;
  if (!rom_scale_set (settings, pixels, answer, error))
    return FALSE;
  choose (pointer, pointer->before);
  return TRUE;
}

static void
on_release (gpointer data)
{
  Pointer *pointer = data;
  RomFrame *frame = pointer->state->frame;
  g_autoptr (RomSettings) settings = rom_settings_copy (settings_of (pointer));
  g_autoptr (GError) error = NULL;

  if (pointer->drawing == MODE_SCALE)
    ask_scale (pointer, settings, &error);
  else if (pointer->drawing != MODE_ERASE)
    rom_marks_add (settings, pointer->drawing == MODE_LAND ? ROM_LAND : ROM_SEA, pointer->stroke,
                   &error);
  g_array_set_size (pointer->stroke, 0);
  if (error != NULL)
    rom_frame_say (frame, error->message, TRUE);
  else
    rom_model_replace (frame->model, settings, NULL);
  gtk_widget_queue_draw (frame->canvas->widget);
}

static void
on_cancel (gpointer data)
{
  g_array_set_size (((Pointer *) data)->stroke, 0);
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
  const Pointer *pointer = data;
  const RomFrame *frame = pointer->state->frame;
  RomPoint point = rom_ink_view_on_scan (pointer->state->view, at);
  g_autofree char *color = NULL;

  if (!picks_color (settings_of (pointer))
      || !rom_scan_is_valid (frame->host->scan, NULL, (int) floor (point.x), (int) floor (point.y)))
    return;
  color = color_at (frame->host->scan, (int) point.x, (int) point.y);
  rom_model_set (frame->model, "ink-color", color, NULL);
}

static void
show_hint (const Pointer *pointer)
{
  const char *hint = _ (modes[pointer->mode].hint);

  if (pointer->mode == MODE_MOVE && picks_color (settings_of (pointer)))
    hint = _ ("What is counted is red, edged in white. Click the land or line to pick its color, "
              "and drag the handles in the plot to set the range.");
  if (pointer->mode == MODE_MOVE
      && rom_settings_is (settings_of (pointer), "method", "differential"))
    hint = _ ("The gray levels are measured. Drag the handles in the plot to set the range.");
  rom_frame_set_hint (pointer->state->frame, hint);
}

static void
on_toggled (Pointer *pointer)
{
  for (Mode mode = 0; mode < N_MODES; mode++)
    if (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (pointer->buttons[mode])))
      pointer->mode = mode;
  pointer->before = pointer->mode == MODE_SCALE ? pointer->before : pointer->mode;
  show_hint (pointer);
}

/* Turning to a coast puts the pen for land in the user's hand. */
static void
on_changed (Pointer *pointer)
{
  const RomSettings *settings = settings_of (pointer);
  gboolean is_coast = takes_marks (settings) && !picks_color (settings);

  if (is_coast != pointer->was_coast && (!is_coast || pointer->mode == MODE_MOVE))
    choose (pointer, is_coast ? MODE_LAND : MODE_MOVE);
  if (pointer->mode != MODE_SCALE && !takes_marks (settings))
    choose (pointer, MODE_MOVE);
  if (pointer->mode == MODE_ERASE && !rom_marks_exist (settings))
    choose (pointer, MODE_LAND);
  pointer->was_coast = is_coast;
  gtk_widget_set_sensitive (pointer->buttons[MODE_LAND], takes_marks (settings));
  gtk_widget_set_sensitive (pointer->buttons[MODE_SEA], takes_marks (settings));
  gtk_widget_set_sensitive (pointer->buttons[MODE_ERASE],
                            takes_marks (settings) && rom_marks_exist (settings));
  show_hint (pointer);
  gtk_widget_queue_draw (pointer->state->frame->canvas->widget);
}

static void
pointer_free (gpointer data)
{
  g_array_unref (((Pointer *) data)->stroke);
  g_free (data);
}

GtkWidget *
rom_pointer_buttons_new (RomDimensionState *state)
{
  static const RomOverlay overlay = { on_draw,    on_press, on_drag,
                                      on_release, on_click, .cancel = on_cancel };
  Pointer *pointer = rom_widget_own (state->frame->window, g_new0 (Pointer, 1), pointer_free);
  GtkWidget *box = rom_box_link (rom_box_new (GTK_ORIENTATION_HORIZONTAL, NULL));

  *pointer = (Pointer){ state, .stroke = rom_line_new () };
  for (Mode mode = 0; mode < N_MODES; mode++)
    {
      pointer->buttons[mode] =
          rom_radio_new (pointer->buttons[0], _ (modes[mode].label), _ (modes[mode].tooltip));
      gtk_container_add (GTK_CONTAINER (box), pointer->buttons[mode]);
    }
  for (Mode mode = 0; mode < N_MODES; mode++)
    g_signal_connect_swapped (pointer->buttons[mode], "toggled", G_CALLBACK (on_toggled), pointer);
  state->frame->canvas->overlay = &overlay;
  state->frame->canvas->overlay_data = pointer;
  g_signal_connect_swapped (state->frame->model, "changed", G_CALLBACK (on_changed), pointer);
  on_changed (pointer);
  return box;
}
