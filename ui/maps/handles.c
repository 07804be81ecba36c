/* The maps of a system on the preview: each is drawn as what it makes of the frame. */
#include <complex.h>

#include "ui/maps/editor.h"

#define REACH 10
/* Places snap to this many parts of the frame, which holds its halves, thirds and quarters. */
#define SNAP_PARTS 12

typedef enum
{
  GRIP_TURN,
  GRIP_ACROSS,
  GRIP_UP,
  GRIP_BODY
} Grip;

typedef struct
{
  RomMapEditor *editor;
  gboolean is_stale, is_located;
  RomBox frame;
  cairo_matrix_t to_canvas;
  int width;
  Grip grip;
  cairo_matrix_t grabbed; /* the map as it was at the press */
  RomPoint grabbed_at;    /* in the plane */
} Handles;

static gboolean
is_shown (Handles *handles)
{
  const RomMapEditor *editor = handles->editor;

  if (!gtk_widget_get_mapped (editor->table) || rom_maps_in_space (editor->maps)
      || editor->maps->len == 0)
    return FALSE;
  if (handles->is_stale || handles->width != editor->frame->canvas->width)
    handles->is_located = rom_map_editor_locate (editor, &handles->frame, &handles->to_canvas);
  handles->is_stale = FALSE;
  handles->width = editor->frame->canvas->width;
  return handles->is_located;
}

/* The frame's point (u, v), where both run from -1 to 1. A flat frame is given some height. */
static RomPoint
frame_point (const Handles *handles, double u, double v)
{
  const RomBox *box = &handles->frame;
  double least = 0.1 * rom_box_extent (box);

  return (RomPoint){ rom_box_center (box).x + u * MAX (box->x1 - box->x0, least) / 2,
                     rom_box_center (box).y + v * MAX (box->y1 - box->y0, least) / 2 };
}

static RomPoint
on_canvas (const Handles *handles, const cairo_matrix_t *map, double u, double v)
{
  return rom_point_transform (rom_point_transform (frame_point (handles, u, v), map),
                              &handles->to_canvas);
}

static RomPoint
grip_at (const Handles *handles, const cairo_matrix_t *map, Grip grip)
{
  return on_canvas (handles, map, grip != GRIP_UP, grip != GRIP_ACROSS);
}

/* With a notch in one corner, which shows how the copy is turned and whether it is mirrored. */
static void
add_outline (const Handles *handles, cairo_t *cr, const cairo_matrix_t *map)
{
  const RomPoint corners[] = { { -1, -1 }, { 1, -1 },    { 1, 1 },    { -1, 1 },
                               { -1, -1 }, { -1, -0.6 }, { -0.8, -1 } };

  cairo_new_path (cr);
  for (guint i = 0; i < G_N_ELEMENTS (corners); i++)
    cairo_line_to (cr, on_canvas (handles, map, corners[i].x, corners[i].y).x,
                   on_canvas (handles, map, corners[i].x, corners[i].y).y);
}

static void
draw (cairo_t *cr, gpointer data)
{
  Handles *handles = data;
  const RomMapEditor *editor = handles->editor;
  const cairo_matrix_t *selected;

  if (!is_shown (handles))
    return;
  selected = &ROM_MAP (editor->maps, editor->selected)->matrix;
  cairo_set_dash (cr, (double[]){ 4 }, 1, 0);
  add_outline (handles, cr, &(cairo_matrix_t){ 1, 0, 0, 1, 0, 0 });
  rom_canvas_stroke (cr, 1, 1, 1, 1);
  cairo_set_dash (cr, NULL, 0, 0);
  for (guint i = 0; i < editor->maps->len; i++)
    {
      add_outline (handles, cr, &ROM_MAP (editor->maps, i)->matrix);
      rom_canvas_stroke (cr, 1, 1, 1, 1);
    }
  add_outline (handles, cr, selected);
  rom_canvas_stroke (cr, 1, 0.72, 0.15, 2);
  for (Grip grip = 0; grip < GRIP_BODY; grip++)
    {
      RomPoint at = grip_at (handles, selected, grip);

      if (grip == GRIP_TURN)
        cairo_arc (cr, at.x, at.y, 6, 0, 2 * G_PI);
      else
        cairo_rectangle (cr, at.x - 4, at.y - 4, 8, 8);
      cairo_fill_preserve (cr);
      rom_canvas_stroke (cr, 1, 0.72, 0.15, 1);
    }
}

/* The smallest copy under @at, so that a large one hides none; -1 if there is none. */
static int
find_copy (const Handles *handles, RomPoint at)
{
  g_autoptr (cairo_surface_t) surface = cairo_image_surface_create (CAIRO_FORMAT_A1, 1, 1);
  g_autoptr (cairo_t) cr = cairo_create (surface);
  double least = INFINITY;
  int found = -1;

  cairo_set_line_width (cr, REACH);
  for (guint i = 0; i < handles->editor->maps->len; i++)
    {
      const cairo_matrix_t *m = &ROM_MAP (handles->editor->maps, i)->matrix;
      double area = rom_matrix_area (m);

      add_outline (handles, cr, m);
      if (area < least && (cairo_in_fill (cr, at.x, at.y) || cairo_in_stroke (cr, at.x, at.y)))
        {
          least = area;
          found = (int) i;
        }
    }
  return found;
}

static RomPoint
in_plane (const Handles *handles, RomPoint at)
{
  cairo_matrix_t inverse = handles->to_canvas;

  cairo_matrix_invert (&inverse);
  return rom_point_transform (at, &inverse);
}

/* Of the selected copy; GRIP_BODY if none is within reach. */
static Grip
find_grip (const Handles *handles, RomPoint at)
{
  const RomMapEditor *editor = handles->editor;

  for (Grip grip = 0; grip < GRIP_BODY; grip++)
    {
      RomPoint place = grip_at (handles, &ROM_MAP (editor->maps, editor->selected)->matrix, grip);

      if (hypot (place.x - at.x, place.y - at.y) <= REACH)
        return grip;
    }
  return GRIP_BODY;
}

static void
on_hover (const RomPoint *at, gpointer data)
{
  Handles *handles = data;

  rom_canvas_offer_grip (
      handles->editor->frame->canvas,
      at != NULL && is_shown (handles)
          && (find_grip (handles, *at) != GRIP_BODY || find_copy (handles, *at) >= 0));
}

static gboolean
on_press (RomPoint at, const GdkEventButton *event, gpointer data)
{
  Handles *handles = data;
  RomMapEditor *editor = handles->editor;
  int index = editor->selected;

  if (event->button != GDK_BUTTON_PRIMARY || !is_shown (handles))
    return FALSE;
  handles->grip = find_grip (handles, at);
  if (handles->grip == GRIP_BODY && (index = find_copy (handles, at)) < 0)
    return FALSE;
  rom_map_editor_select (editor, index);
  handles->grabbed = ROM_MAP (editor->maps, index)->matrix;
  handles->grabbed_at = in_plane (handles, at);
  return TRUE;
}

static double
snap_place (double place, double from, double to)
{
  double parts = (place - from) / (to - from) * SNAP_PARTS;

  return to > from && fabs (parts - round (parts)) < 0.15
             ? rom_lerp (from, to, round (parts) / SNAP_PARTS)
             : place;
}

static void
move (const Handles *handles, cairo_matrix_t *m, RomPoint by, gboolean snaps)
{
  const RomBox *box = &handles->frame;
  RomPoint corner = rom_point_transform ((RomPoint){ box->x0, box->y0 }, m),
           to = { corner.x + by.x, corner.y + by.y };

  m->x0 += (snaps ? snap_place (to.x, box->x0, box->x1) : to.x) - corner.x;
  m->y0 += (snaps ? snap_place (to.y, box->y0, box->y1) : to.y) - corner.y;
}

/* The grip follows the pointer, and the copy's center stays. */
static void
reshape (const Handles *handles, cairo_matrix_t *m, RomPoint by, gboolean snaps)
{
  RomPoint pivot = frame_point (handles, 0, 0), corner = frame_point (handles, 1, 1),
           half = { corner.x - pivot.x, corner.y - pivot.y };
  double complex arm = m->xx * half.x + m->xy * half.y + I * (m->yx * half.x + m->yy * half.y),
                 twist = cabs (arm) > 0 ? 1 + (by.x + I * by.y) / arm : 1;
  cairo_matrix_t changed = *m;

  if (handles->grip == GRIP_TURN)
    cairo_matrix_multiply (
        &changed, m,
        &(cairo_matrix_t){ creal (twist), cimag (twist), -cimag (twist), creal (twist), 0, 0 });
  else if (handles->grip == GRIP_ACROSS)
    changed = (cairo_matrix_t){ m->xx + by.x / half.x, m->yx + by.y / half.x, m->xy, m->yy, 0, 0 };
  else
    changed = (cairo_matrix_t){ m->xx, m->yx, m->xy + by.x / half.y, m->yy + by.y / half.y, 0, 0 };
  rom_matrix_set_form (m,
                       snaps ? rom_map_form_snap (rom_matrix_get_form (&changed))
                             : rom_matrix_get_form (&changed),
                       pivot);
}

static void
on_drag (RomPoint at, gpointer data)
{
  Handles *handles = data;
  RomMapEditor *editor = handles->editor;
  RomPoint to = in_plane (handles, at);
  cairo_matrix_t *matrix;

  if (editor->maps->len == 0)
    return;
  matrix = &ROM_MAP (editor->maps, editor->selected)->matrix;
  *matrix = handles->grabbed;
  (handles->grip == GRIP_BODY ? move : reshape) (
      handles, matrix, (RomPoint){ to.x - handles->grabbed_at.x, to.y - handles->grabbed_at.y },
      gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (editor->snap)));
  rom_map_editor_commit (editor, TRUE, handles);
}

static void
on_changed (Handles *handles)
{
  handles->is_stale = TRUE;
}

void
rom_map_handles_attach (RomMapEditor *editor)
{
  static const RomOverlay overlay = { draw, on_press, on_drag, .hover = on_hover };
  Handles *handles = rom_widget_own (editor->frame->window, g_new (Handles, 1), g_free);

  *handles = (Handles){ editor, .is_stale = TRUE };
  editor->frame->canvas->overlay = &overlay;
  editor->frame->canvas->overlay_data = handles;
  g_signal_connect_swapped (editor->frame->model, "changed", G_CALLBACK (on_changed), handles);
}
