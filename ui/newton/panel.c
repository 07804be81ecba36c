/* What the Newton dialog adds: roots on the preview, which can be dragged, added and removed. */
#include "core/newton/solver.h"
#include "ui/base/worker.h"
#include "ui/frame/panels.h"
#include "ui/plane/location.h"

#define REACH 10

typedef struct
{
  RomFrame *frame;
  RomWorker *worker;
  GtkWidget *shows_roots;
  RomSolver *solver; /* NULL while the function is wrong */
  int grabbed;       /* the root that is dragged, or -1 */
} Panel;

typedef struct
{
  Panel *panel;
  RomSettings *settings;
  RomView view;
  RomSolver *solver;
} Order;

static gboolean
is_shown (const Panel *panel)
{
  return panel->solver != NULL
         && gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (panel->shows_roots));
}

static void
refresh (Panel *panel)
{
  rom_frame_set_hint (
      panel->frame,
      is_shown (panel) && panel->solver->is_polynomial
          ? _ ("Drag a root, double-click to add one, and right-click one to remove it.")
          : _ ("Scroll to zoom and drag to pan."));
  gtk_widget_queue_draw (panel->frame->canvas->widget);
}

static void
solve (gpointer data, RomJob *job)
{
  Order *order = data;

  order->solver = rom_solver_new (order->settings, &order->view, job, NULL);
}

static void
on_solved (gpointer data)
{
  Order *order = data;

  if (order->panel->frame->canvas->state == ROM_CANVAS_TAKEN && order->panel->solver != NULL)
    return;
  g_clear_pointer (&order->panel->solver, rom_solver_free);
  order->panel->solver = g_steal_pointer (&order->solver);
  refresh (order->panel);
}

static void
order_free (gpointer data)
{
  Order *order = data;

  rom_settings_free (order->settings);
  g_clear_pointer (&order->solver, rom_solver_free);
  g_free (order);
}

static void
on_changed (Panel *panel)
{
  static const RomTask task = { solve, on_solved, order_free };
  Order order = { panel };

  /* What was changed on the preview is known already, and the roots must keep their order. */
  if (rom_model_get_source (panel->frame->model) == panel
      || !rom_location_view (panel->frame, &order.view))
    return;
  order.settings = rom_settings_copy (rom_model_get (panel->frame->model));
  rom_worker_submit (panel->worker, &task, g_memdup2 (&order, sizeof order));
}

static void
draw (cairo_t *cr, gpointer data)
{
  const Panel *panel = data;
  RomView view;

  if (!is_shown (panel) || !rom_location_view (panel->frame, &view))
    return;
  for (guint i = 0; i < panel->solver->roots->len; i++)
    {
      const RomRoot *root = &g_array_index (panel->solver->roots, RomRoot, i);
      RomPoint at = rom_view_from_plane (&view, root->z);

      /* A ring for each time that it is a root. */
      for (int ring = 0; ring < MIN (root->multiplicity, 4) && fabs (at.x) + fabs (at.y) < 1e5;
           ring++)
        {
          cairo_new_sub_path (cr);
          cairo_arc (cr, at.x, at.y, 5 + 4 * ring, 0, 2 * G_PI);
        }
    }
  rom_canvas_stroke (cr, 1, 1, 1, 1.6);
}

static void
commit (Panel *panel)
{
  g_autofree char *function = rom_solver_format_roots (panel->solver->roots);

  rom_model_set (panel->frame->model, "function", function, panel);
  gtk_widget_queue_draw (panel->frame->canvas->widget);
}

static int
degree_of (const GArray *roots)
{
  int degree = 0;

  for (guint i = 0; i < roots->len; i++)
    degree += g_array_index (roots, RomRoot, i).multiplicity;
  return degree;
}

static gboolean
is_editable (const Panel *panel, RomView *view)
{
  return is_shown (panel) && panel->solver->is_polynomial && rom_location_view (panel->frame, view);
}

/* -1 if no root is within reach. */
static int
find_root (const GArray *roots, const RomView *view, RomPoint at)
{
  double least = REACH;
  int found = -1;

  for (guint i = 0; i < roots->len; i++)
    {
      RomPoint root = rom_view_from_plane (view, g_array_index (roots, RomRoot, i).z);
      double distance = hypot (root.x - at.x, root.y - at.y);

      if (distance <= least)
        {
          least = distance;
          found = (int) i;
        }
    }
  return found;
}

static void
on_hover (const RomPoint *at, gpointer data)
{
  const Panel *panel = data;
  RomView view;

  rom_canvas_offer_grip (panel->frame->canvas,
                         at != NULL && is_editable (panel, &view)
                             && find_root (panel->solver->roots, &view, *at) >= 0);
}

static gboolean
on_press (RomPoint at, const GdkEventButton *event, gpointer data)
{
  Panel *panel = data;
  GArray *roots;
  RomView view;

  if (!is_editable (panel, &view))
    return FALSE;
  roots = panel->solver->roots;
  panel->grabbed = find_root (roots, &view, at);
  if (panel->grabbed >= 0 && event->button == GDK_BUTTON_SECONDARY && roots->len > 1)
    {
      g_array_remove_index (roots, panel->grabbed);
      panel->grabbed = -1;
    }
  else if (panel->grabbed < 0 && event->type == GDK_2BUTTON_PRESS
           && degree_of (roots) < ROM_MAX_DEGREE)
    panel->grabbed =
        (int) g_array_append_vals (roots, &(RomRoot){ rom_view_to_plane (&view, at), 1 }, 1)->len
        - 1;
  else
    return panel->grabbed >= 0;
  commit (panel);
  return TRUE;
}

static void
on_drag (RomPoint at, gpointer data)
{
  Panel *panel = data;
  RomView view;

  if (panel->grabbed < 0 || !rom_location_view (panel->frame, &view))
    return;
  g_array_index (panel->solver->roots, RomRoot, panel->grabbed).z = rom_view_to_plane (&view, at);
  commit (panel);
}

static void
panel_free (gpointer data)
{
  g_clear_pointer (&((Panel *) data)->solver, rom_solver_free);
  g_free (data);
}

void
rom_newton_panel_attach (RomFrame *frame)
{
  static const RomOverlay overlay = { draw, on_press, on_drag, .hover = on_hover };
  Panel *panel = rom_widget_own (frame->window, g_new0 (Panel, 1), panel_free);

  panel->frame = frame;
  panel->worker = rom_worker_new (frame->model, 1);
  panel->shows_roots = rom_toggle_new (
      _ ("Mark the roots"), _ ("Show the roots on the preview. They are not drawn into the image."),
      G_CALLBACK (refresh), panel);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (panel->shows_roots), TRUE);
  gtk_container_add (GTK_CONTAINER (frame->top), panel->shows_roots);
  g_signal_connect_swapped (frame->model, "changed", G_CALLBACK (on_changed), panel);
  frame->canvas->overlay = &overlay;
  frame->canvas->overlay_data = panel;
  rom_location_attach (frame);
  on_changed (panel);
}
