/* What the escape-time dialog adds: named formulas, the Julia inset, and the orbit. */
#include "core/base/text.h"
#include "core/escape/loop.h"
#include "ui/base/worker.h"
#include "ui/escape/finder.h"
#include "ui/escape/statements.h"
#include "ui/frame/panels.h"
#include "ui/gallery/thumbnail.h"
#include "ui/plane/location.h"

#define INSET_WIDTH 168
#define INSET_HEIGHT 126
#define INSET_MARGIN 8
#define INSET_ITERATIONS 300
#define ORBIT_LENGTH 300
#define JULIA_WIDTH "4.2"

typedef struct
{
  RomFrame *frame;
  RomWorker *worker;
  GtkWidget *shows_inset, *shows_orbit;
  RomFinder *finder;
  gboolean is_hovering;
  RomPoint pointer;
  cairo_surface_t *inset;
} Panel;

typedef struct
{
  Panel *panel;
  RomThumbnail *thumbnail;
} Order;

static gboolean
is_on (GtkWidget *toggle)
{
  return gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (toggle));
}

static gboolean
offers_julia (const Panel *panel)
{
  return is_on (panel->shows_inset) && !rom_finder_is_armed (panel->finder)
         && !rom_loop_is_needed (rom_model_get (panel->frame->model))
         && rom_settings_is (rom_model_get (panel->frame->model), "plane", "mandelbrot");
}

static void
show_whole (RomSettings *settings, gboolean julia)
{
  rom_view_reset (settings);
  rom_settings_reset (settings, "iterations");
  if (julia)
    {
      rom_settings_set (settings, "center-re", "0", NULL);
      rom_settings_set (settings, "width", JULIA_WIDTH, NULL);
    }
}

/* The Julia set of the point at @at; NULL while there is no view. */
static RomSettings *
julia_at (const Panel *panel, RomPoint at)
{
  RomSettings *settings;
  g_autofree char *text = NULL;
  double complex c;
  RomView view;

  if (!rom_location_view (panel->frame, &view))
    return NULL;
  c = rom_view_to_plane (&view, at);
  text = rom_text_from_complex (creal (c), cimag (c),
                                (int) CLAMP (2 - view.log2_pixel * log10 (2), 4, 17));
  settings = rom_settings_copy (rom_model_get (panel->frame->model));
  rom_settings_set (settings, "plane", "julia", NULL);
  rom_settings_set (settings, "c", text, NULL);
  show_whole (settings, TRUE);
  return settings;
}

static void
render_inset (gpointer data, RomJob *job)
{
  rom_thumbnail_render (((Order *) data)->thumbnail, job);
}

static void
on_inset (gpointer data)
{
  const Order *order = data;

  cairo_surface_destroy (order->panel->inset);
  order->panel->inset = g_steal_pointer (&order->thumbnail->picture);
  gtk_widget_queue_draw (order->panel->frame->canvas->widget);
}

static void
order_free (gpointer data)
{
  rom_thumbnail_free (((Order *) data)->thumbnail);
  g_free (data);
}

static void
on_hover (const RomPoint *at, gpointer data)
{
  static const RomTask task = { render_inset, on_inset, order_free, TRUE };
  Panel *panel = data;
  GtkWidget *canvas = panel->frame->canvas->widget;
  g_autoptr (RomSettings) julia = at != NULL && offers_julia (panel) ? julia_at (panel, *at) : NULL;

  panel->is_hovering = at != NULL;
  panel->pointer = at != NULL ? *at : panel->pointer;
  gtk_widget_queue_draw (canvas);
  if (julia == NULL)
    return;
  rom_settings_set_number (julia, "iterations", INSET_ITERATIONS);
  rom_settings_set_number (julia, "antialias", 2);
  rom_worker_submit (
      panel->worker, &task,
      g_memdup2 (
          &(Order){ panel, rom_thumbnail_new (julia, panel->frame->host, INSET_WIDTH, INSET_HEIGHT,
                                              gtk_widget_get_scale_factor (canvas)) },
          sizeof (Order)));
}

static void
on_click (RomPoint at, gpointer data)
{
  Panel *panel = data;
  g_autoptr (RomSettings) julia =
      panel->is_hovering && offers_julia (panel) ? julia_at (panel, at) : NULL;

  if (rom_finder_is_armed (panel->finder))
    rom_finder_search (panel->finder, at);
  else if (julia != NULL)
    rom_model_leap (panel->frame->model, julia, NULL);
}

static void
draw_orbit (const Panel *panel, cairo_t *cr)
{
  const RomSettings *settings = rom_model_get (panel->frame->model);
  g_autoptr (RomFormula) formula = rom_formula_new (settings, NULL);
  g_autoptr (GArray) orbit = NULL;
  double complex c;
  RomView view;

  if (formula == NULL || rom_loop_is_needed (settings) || !rom_location_view (panel->frame, &view)
      || !rom_expr_parse_complex (rom_settings_text (settings, "c"), &c, NULL))
    return;
  orbit = rom_formula_orbit (formula, rom_view_to_plane (&view, panel->pointer),
                             rom_settings_is (settings, "plane", "julia") ? &c : NULL, ORBIT_LENGTH,
                             MAX (rom_settings_real (settings, "bailout"), 4));
  for (int dots = 0; dots < 2; dots++)
    {
      for (guint i = 0; i < orbit->len; i++)
        {
          RomPoint at = rom_view_from_plane (&view, g_array_index (orbit, double complex, i));
          /* cairo's coordinates end at a few million. */
          double far = MAX (hypot (at.x, at.y) / 1e5, 1);

          if (dots && isfinite (far))
            cairo_move_to (cr, at.x / far, at.y / far);
          if (isfinite (far))
            cairo_line_to (cr, at.x / far, at.y / far);
        }
      cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
      rom_canvas_stroke (cr, 1, dots ? 0.72 : 1, dots ? 0.15 : 1, dots ? 4 : 0.8);
    }
}

static void
draw (cairo_t *cr, gpointer data)
{
  const Panel *panel = data;
  const RomCanvas *canvas = panel->frame->canvas;
  /* It gets out of the pointer's way. */
  double x = panel->pointer.x < INSET_WIDTH + 4 * INSET_MARGIN
                     && panel->pointer.y < INSET_HEIGHT + 4 * INSET_MARGIN
                 ? canvas->width - INSET_WIDTH - INSET_MARGIN
                 : INSET_MARGIN;

  if (!panel->is_hovering || canvas->state == ROM_CANVAS_PANNING)
    return;
  if (is_on (panel->shows_orbit))
    draw_orbit (panel, cr);
  if (panel->inset != NULL && offers_julia (panel))
    {
      cairo_set_source_surface (cr, panel->inset, x, INSET_MARGIN);
      cairo_paint (cr);
      cairo_rectangle (cr, x - 0.5, INSET_MARGIN - 0.5, INSET_WIDTH + 1, INSET_HEIGHT + 1);
      rom_canvas_stroke (cr, 1, 1, 1, 1);
    }
}

static void
show_hint (Panel *panel)
{
  rom_frame_set_hint (panel->frame,
                      rom_finder_is_armed (panel->finder)
                          ? _ ("Click near a small copy of the set, or where one may hide.")
                      : offers_julia (panel)
                          ? _ ("Scroll to zoom, drag to pan, and click to enter a Julia set.")
                          : _ ("Scroll to zoom and drag to pan."));
}

/* Another formula or plane has its set elsewhere, so the view starts over. */
static void
start_over (Panel *panel, const char *formula, gconstpointer source)
{
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (panel->frame->model));

  if (formula != NULL)
    rom_settings_set (settings, "formula", formula, NULL);
  show_whole (settings, rom_settings_is (settings, "plane", "julia"));
  rom_model_leap (panel->frame->model, settings, source);
}

static void
on_named (GtkWidget *item, Panel *panel)
{
  start_over (panel, gtk_widget_get_name (item), NULL);
}

static void
on_plane_chosen (Panel *panel)
{
  RomField *field = rom_form_find (panel->frame->window, "plane");

  if (!field->showing)
    start_over (panel, NULL, field);
}

static GtkWidget *
formulas_new (Panel *panel)
{
  GtkWidget *menu = gtk_menu_new (),
            *button = g_object_new (GTK_TYPE_MENU_BUTTON, "popup", menu, NULL);

  gtk_widget_set_halign (menu, GTK_ALIGN_END);
  for (const RomNamedFormula *named = rom_formula_names (); named->name != NULL; named++)
    {
      GtkWidget *item = g_object_new (GTK_TYPE_MENU_ITEM, "label", _ (named->label), "name",
                                      named->name, "visible", TRUE, NULL);

      g_signal_connect (item, "activate", G_CALLBACK (on_named), panel);
      gtk_container_add (GTK_CONTAINER (menu), item);
    }
  rom_widget_describe (button, _ ("Named formulas"), _ ("Named formulas"));
  gtk_widget_show_all (button);
  return button;
}

static void
panel_free (gpointer data)
{
  cairo_surface_destroy (((Panel *) data)->inset);
  g_free (data);
}

void
rom_escape_panel_attach (RomFrame *frame)
{
  static const RomOverlay overlay = { .draw = draw, .click = on_click, .hover = on_hover };
  Panel *panel = rom_widget_own (frame->window, g_new0 (Panel, 1), panel_free);

  panel->frame = frame;
  panel->worker = rom_worker_new (frame->model, 1);
  panel->finder = rom_finder_new (frame, G_CALLBACK (show_hint), panel);
  panel->shows_inset =
      rom_toggle_new (_ ("Julia inset"), _ ("Show the Julia set of the point under the pointer"),
                      G_CALLBACK (show_hint), panel);
  panel->shows_orbit = rom_toggle_new (
      _ ("Orbit"), _ ("Show where the point under the pointer is sent, step by step"),
      G_CALLBACK (show_hint), panel);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (panel->shows_inset), TRUE);
  gtk_container_add (GTK_CONTAINER (frame->top),
                     rom_form_labelled (&frame->form, _ ("Under the pointer"),
                                        rom_box_new (GTK_ORIENTATION_HORIZONTAL, panel->shows_inset,
                                                     panel->shows_orbit, NULL),
                                        NULL));
  gtk_container_add (GTK_CONTAINER (frame->top), rom_finder_get_row (panel->finder));
  gtk_container_add (GTK_CONTAINER (rom_form_find (frame->window, "formula")->widget),
                     formulas_new (panel));
  g_signal_connect_swapped (rom_form_find (frame->window, "plane")->focus, "changed",
                            G_CALLBACK (on_plane_chosen), panel);
  g_signal_connect_swapped (frame->model, "changed", G_CALLBACK (show_hint), panel);
  frame->canvas->overlay = &overlay;
  frame->canvas->overlay_data = panel;
  rom_location_attach (frame);
  rom_statements_page_attach (frame);
}
