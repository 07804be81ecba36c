/* A row of thumbnails to pick settings from. */
#include "ui/strip.h"

#include <cairo-gobject.h>

#include "ui/thumbnail.h"
#include "ui/worker.h"

#define PADDING 3

enum
{
  COLUMN_PICTURE,
  COLUMN_LABEL,
  COLUMN_TOOLTIP,
  COLUMN_DONE,
  N_COLUMNS
};

struct RomStrip
{
  RomFrame *frame;
  RomStripSource source;
  RomWorker *worker;
  GtkWidget *widget;
  GtkIconView *view;
  GtkListStore *store;
  int columns, width, height;
  guint filling; /* counts the fills, to know a stale thumbnail */
  gboolean is_selecting, is_rendering;
};

typedef struct
{
  RomStrip *strip;
  guint index, filling;
  RomThumbnail *thumbnail;
} Order;

static void render_next (RomStrip *strip);

static void
render (gpointer data, RomJob *job)
{
  rom_thumbnail_render (((Order *) data)->thumbnail, job);
}

static void
finish_item (RomStrip *strip, guint index, cairo_surface_t *picture, const GError *error)
{
  g_autofree char *tooltip = error != NULL ? g_markup_escape_text (error->message, -1) : NULL;
  GtkTreeIter iter;

  gtk_tree_model_iter_nth_child (GTK_TREE_MODEL (strip->store), &iter, NULL, (int) index);
  gtk_list_store_set (strip->store, &iter, COLUMN_DONE, TRUE,
                      error != NULL ? COLUMN_TOOLTIP : COLUMN_PICTURE,
                      error != NULL ? (gpointer) tooltip : picture, -1);
}

static void
on_rendered (gpointer data)
{
  const Order *order = data;

  if (order->filling != order->strip->filling)
    return;
  finish_item (order->strip, order->index, order->thumbnail->picture, order->thumbnail->error);
  order->strip->is_rendering = FALSE;
  render_next (order->strip);
}

static void
order_free (gpointer data)
{
  rom_thumbnail_free (((Order *) data)->thumbnail);
  g_free (data);
}

static gboolean
is_done (const RomStrip *strip, int index)
{
  gboolean done = TRUE;
  GtkTreeIter iter;

  if (gtk_tree_model_iter_nth_child (GTK_TREE_MODEL (strip->store), &iter, NULL, index))
    gtk_tree_model_get (GTK_TREE_MODEL (strip->store), &iter, COLUMN_DONE, &done, -1);
  return done;
}

static void
render_next (RomStrip *strip)
{
  static const RomTask task = { render, on_rendered, order_free };
  g_autoptr (GtkTreePath) first = NULL;
  g_autoptr (GtkTreePath) last = NULL;

  if (strip->is_rendering || strip->height == 0
      || !gtk_icon_view_get_visible_range (strip->view, &first, &last))
    return;
  for (int i = *gtk_tree_path_get_indices (first);
       i <= *gtk_tree_path_get_indices (last) + 3 && !strip->is_rendering; i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (RomSettings) settings =
          !is_done (strip, i) ? strip->source.load (i, strip->source.data, &error) : NULL;

      if (error != NULL)
        finish_item (strip, i, NULL, error);
      if (settings == NULL)
        continue;
      strip->is_rendering = TRUE;
      rom_worker_submit (
          strip->worker, &task,
          g_memdup2 (&(Order){ strip, i, strip->filling,
                               rom_thumbnail_new (settings, strip->frame->host, strip->width,
                                                  strip->height,
                                                  gtk_widget_get_scale_factor (strip->widget)) },
                     sizeof (Order)));
    }
}

/* Whatever comes into view is drawn, so this is where its thumbnail is asked for. */
static gboolean
on_drawn (RomStrip *strip)
{
  render_next (strip);
  return GDK_EVENT_PROPAGATE;
}

void
rom_strip_fill (RomStrip *strip, const char *const *labels, guint n)
{
  g_autoptr (cairo_surface_t) blank =
      strip->height > 0 ? rom_thumbnail_blank (strip->width, strip->height, 1) : NULL;

  strip->filling++;
  strip->is_rendering = FALSE;
  strip->is_selecting = TRUE;
  gtk_icon_view_set_model (strip->view, NULL);
  gtk_list_store_clear (strip->store);
  for (guint i = 0; i < n; i++)
    {
      g_autofree char *tooltip =
          g_markup_escape_text (labels != NULL ? labels[i] : _ ("Take this variation"), -1);

      gtk_list_store_insert_with_values (strip->store, NULL, -1, COLUMN_PICTURE, blank,
                                         COLUMN_LABEL, labels != NULL ? labels[i] : NULL,
                                         COLUMN_TOOLTIP, tooltip, -1);
    }
  gtk_icon_view_set_columns (strip->view, strip->columns > 0 ? strip->columns : (int) n);
  gtk_icon_view_set_model (strip->view, GTK_TREE_MODEL (strip->store));
  strip->is_selecting = FALSE;
}

int
rom_strip_get_selected (const RomStrip *strip)
{
  GList *paths = gtk_icon_view_get_selected_items (strip->view);
  int index = paths != NULL ? *gtk_tree_path_get_indices (paths->data) : -1;

  g_list_free_full (paths, (GDestroyNotify) gtk_tree_path_free);
  return index;
}

void
rom_strip_select (RomStrip *strip, int index)
{
  g_autoptr (GtkTreePath) path = gtk_tree_path_new_from_indices (MAX (index, 0), -1);

  strip->is_selecting = TRUE;
  gtk_icon_view_unselect_all (strip->view);
  if (index >= 0)
    {
      gtk_icon_view_select_path (strip->view, path);
      gtk_icon_view_set_cursor (strip->view, path, NULL, FALSE);
    }
  strip->is_selecting = FALSE;
}

static void
on_picked (RomStrip *strip)
{
  if (!strip->is_selecting && rom_strip_get_selected (strip) >= 0)
    strip->source.pick (rom_strip_get_selected (strip), strip->source.data);
}

/* A row has only one way to scroll. */
static gboolean
on_wheel (RomStrip *strip, GdkEventScroll *event)
{
  GtkAdjustment *adjustment =
      gtk_scrolled_window_get_hadjustment (GTK_SCROLLED_WINDOW (strip->widget));
  double notches = event->direction == GDK_SCROLL_SMOOTH ? event->delta_x + event->delta_y
                   : event->direction == GDK_SCROLL_UP || event->direction == GDK_SCROLL_LEFT ? -1
                                                                                              : 1;

  gtk_adjustment_set_value (adjustment,
                            gtk_adjustment_get_value (adjustment) + notches * strip->width);
  return GDK_EVENT_STOP;
}

static void
add_cell (RomStrip *strip, GtkCellRenderer *cell, const char *property, int column)
{
  gtk_cell_layout_pack_start (GTK_CELL_LAYOUT (strip->view), cell, FALSE);
  gtk_cell_layout_add_attribute (GTK_CELL_LAYOUT (strip->view), cell, property, column);
}

static void
strip_free (gpointer data)
{
  g_object_unref (((RomStrip *) data)->store);
  g_free (data);
}

RomStrip *
rom_strip_new (RomFrame *frame, const RomStripSource *source, int columns, int size)
{
  RomStrip *strip = g_new (RomStrip, 1);
  gboolean has_pictures = frame->tool->generator != NULL;

  *strip = (RomStrip){ frame,
                       *source,
                       rom_worker_new (frame->model, 1),
                       .columns = columns,
                       .width = size,
                       .height = has_pictures ? size * 3 / 4 : 0 };
  strip->store = gtk_list_store_new (N_COLUMNS, CAIRO_GOBJECT_TYPE_SURFACE, G_TYPE_STRING,
                                     G_TYPE_STRING, G_TYPE_BOOLEAN);
  strip->view =
      g_object_new (GTK_TYPE_ICON_VIEW, "item-padding", PADDING, "margin", 2, "column-spacing", 0,
                    "row-spacing", 0, "tooltip-column", COLUMN_TOOLTIP, NULL);
  if (has_pictures)
    add_cell (
        strip,
        g_object_new (GTK_TYPE_CELL_RENDERER_PIXBUF, "width", size, "height", strip->height, NULL),
        "surface", COLUMN_PICTURE);
  if (columns == 0)
    add_cell (strip,
              g_object_new (GTK_TYPE_CELL_RENDERER_TEXT, "width", size, "xalign", 0.5, "alignment",
                            PANGO_ALIGN_CENTER, "scale", 0.82, "xpad", 0, "ypad", 1, "ellipsize",
                            has_pictures ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, "wrap-width",
                            has_pictures ? -1 : size, "wrap-mode", PANGO_WRAP_WORD, NULL),
              "text", COLUMN_LABEL);
  gtk_icon_view_set_item_width (strip->view, size);
  atk_object_set_name (gtk_widget_get_accessible (GTK_WIDGET (strip->view)),
                       columns > 0 ? _ ("Pick from a grid of variations") : _ ("Presets"));
  strip->widget = rom_scroller_new (GTK_WIDGET (strip->view),
                                    columns > 0 ? GTK_POLICY_NEVER : GTK_POLICY_AUTOMATIC,
                                    columns > 0 ? GTK_POLICY_NEVER : GTK_POLICY_EXTERNAL);
  g_object_set (strip->widget, "shadow-type", GTK_SHADOW_IN, "hexpand", TRUE, "height-request",
                columns > 0    ? -1
                : has_pictures ? strip->height + 46
                               : 44,
                NULL);
  rom_widget_own (strip->widget, strip, strip_free);
  g_signal_connect_swapped (strip->view, "selection-changed", G_CALLBACK (on_picked), strip);
  g_signal_connect_swapped (strip->view, "draw", G_CALLBACK (on_drawn), strip);
  g_signal_connect_swapped (strip->view, "scroll-event", G_CALLBACK (on_wheel), strip);
  return strip;
}

GtkWidget *
rom_strip_get_widget (const RomStrip *strip)
{
  return strip->widget;
}
