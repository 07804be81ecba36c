/* A row of thumbnails to pick settings from. */
#include "ui/gallery/thumbnail-list.h"

#include <cairo-gobject.h>

#include "ui/base/worker.h"
#include "ui/gallery/thumbnail.h"

#define PADDING 3
#define LARGE_WIDTH 180

enum
{
  COLUMN_PICTURE,
  COLUMN_LABEL,
  COLUMN_TOOLTIP,
  COLUMN_DONE,
  N_COLUMNS
};

struct RomThumbnailList
{
  RomFrame *frame;
  RomThumbnailSource source;
  RomWorker *worker;
  GtkWidget *widget;
  GtkIconView *view;
  GtkListStore *store;
  GtkCellRenderer *picture_cell, *label_cell;
  int columns, size;
  int width, height; /* of a picture, which a row of names has none of */
  gboolean is_large, is_flagged;
  guint filling; /* counts the fills, to know a stale thumbnail */
  gboolean is_selecting, is_rendering;
};

typedef struct
{
  RomThumbnailList *list;
  guint index, filling;
  RomThumbnail *thumbnail;
} Order;

static void render_next (RomThumbnailList *list);

static void
render (gpointer data, RomJob *job)
{
  rom_thumbnail_render (((Order *) data)->thumbnail, job);
}

static void
finish_item (RomThumbnailList *list, guint index, cairo_surface_t *picture, const GError *error)
{
  g_autofree char *tooltip = error != NULL ? g_markup_escape_text (error->message, -1) : NULL;
  GtkTreeIter iter;

  gtk_tree_model_iter_nth_child (GTK_TREE_MODEL (list->store), &iter, NULL, (int) index);
  gtk_list_store_set (list->store, &iter, COLUMN_DONE, TRUE,
                      error != NULL ? COLUMN_TOOLTIP : COLUMN_PICTURE,
                      error != NULL ? (gpointer) tooltip : picture, -1);
}

static void
on_rendered (gpointer data)
{
  const Order *order = data;

  if (order->filling != order->list->filling)
    return;
  finish_item (order->list, order->index, order->thumbnail->picture, order->thumbnail->error);
  order->list->is_rendering = FALSE;
  render_next (order->list);
}

static void
order_free (gpointer data)
{
  rom_thumbnail_free (((Order *) data)->thumbnail);
  g_free (data);
}

static gboolean
is_done (const RomThumbnailList *list, int index)
{
  gboolean done = TRUE;
  GtkTreeIter iter;

  if (gtk_tree_model_iter_nth_child (GTK_TREE_MODEL (list->store), &iter, NULL, index))
    gtk_tree_model_get (GTK_TREE_MODEL (list->store), &iter, COLUMN_DONE, &done, -1);
  return done;
}

static gboolean
show_kept_picture (RomThumbnailList *list, int index)
{
  g_autoptr (cairo_surface_t) kept =
      list->source.get_picture != NULL ? list->source.get_picture (index, list->source.data) : NULL;
  g_autoptr (cairo_surface_t) fitted =
      kept != NULL ? rom_thumbnail_fit (kept, list->width, list->height,
                                        gtk_widget_get_scale_factor (list->widget))
                   : NULL;

  if (fitted != NULL)
    finish_item (list, index, fitted, NULL);
  return fitted != NULL;
}

static void
render_next (RomThumbnailList *list)
{
  static const RomTask task = { render, on_rendered, order_free };
  g_autoptr (GtkTreePath) first = NULL;
  g_autoptr (GtkTreePath) last = NULL;

  if (list->is_rendering || list->height == 0
      || !gtk_icon_view_get_visible_range (list->view, &first, &last))
    return;
  for (int i = *gtk_tree_path_get_indices (first);
       i <= *gtk_tree_path_get_indices (last) + 3 && !list->is_rendering; i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (RomSettings) settings = !is_done (list, i) && !show_kept_picture (list, i)
                                             ? list->source.load (i, list->source.data, &error)
                                             : NULL;

      if (error != NULL)
        finish_item (list, i, NULL, error);
      if (settings == NULL || list->frame->tool->generator == NULL)
        continue;
      list->is_rendering = TRUE;
      rom_worker_submit (
          list->worker, &task,
          g_memdup2 (
              &(Order){ list, i, list->filling,
                        rom_thumbnail_new (settings, list->frame->host, list->width, list->height,
                                           gtk_widget_get_scale_factor (list->widget)) },
              sizeof (Order)));
    }
}

/* Whatever comes into view is drawn, so this is where its thumbnail is asked for. */
static gboolean
on_drawn (RomThumbnailList *list, cairo_t *cr)
{
  GtkWidget *view = GTK_WIDGET (list->view);
  g_autoptr (PangoLayout) layout = NULL;

  render_next (list);
  if (gtk_tree_model_iter_n_children (GTK_TREE_MODEL (list->store), NULL) > 0)
    return GDK_EVENT_PROPAGATE;
  layout = gtk_widget_create_pango_layout (view, _ ("Nothing here"));
  pango_layout_set_width (layout, gtk_widget_get_allocated_width (view) * PANGO_SCALE);
  pango_layout_set_alignment (layout, PANGO_ALIGN_CENTER);
  gtk_render_layout (gtk_widget_get_style_context (view), cr, 0,
                     gtk_widget_get_allocated_height (view) / 2.0 - 10, layout);
  return GDK_EVENT_STOP;
}

static void
on_scale (RomThumbnailList *list)
{
  GtkTreeModel *model = GTK_TREE_MODEL (list->store);
  GtkTreeIter iter;

  list->filling++;
  list->is_rendering = FALSE;
  for (gboolean more = gtk_tree_model_get_iter_first (model, &iter); more;
       more = gtk_tree_model_iter_next (model, &iter))
    gtk_list_store_set (list->store, &iter, COLUMN_DONE, FALSE, -1);
}

void
rom_thumbnail_list_fill (RomThumbnailList *list, const char *const *labels, guint n)
{
  g_autoptr (cairo_surface_t) blank =
      list->height > 0 ? rom_thumbnail_blank (list->width, list->height, 1) : NULL;

  list->filling++;
  list->is_rendering = FALSE;
  list->is_selecting = TRUE;
  gtk_icon_view_set_model (list->view, NULL);
  gtk_list_store_clear (list->store);
  for (guint i = 0; i < n; i++)
    {
      g_autofree char *tooltip =
          g_markup_escape_text (labels != NULL ? labels[i] : _ ("Take this variation"), -1);

      gtk_list_store_insert_with_values (list->store, NULL, -1, COLUMN_PICTURE, blank, COLUMN_LABEL,
                                         labels != NULL ? labels[i] : NULL, COLUMN_TOOLTIP, tooltip,
                                         -1);
    }
  gtk_icon_view_set_columns (list->view, list->is_large      ? -1
                                         : list->columns > 0 ? list->columns
                                                             : MAX ((int) n, 1));
  gtk_icon_view_set_model (list->view, GTK_TREE_MODEL (list->store));
  list->is_selecting = FALSE;
}

int
rom_thumbnail_list_get_selected (const RomThumbnailList *list)
{
  GList *paths = gtk_icon_view_get_selected_items (list->view);
  int index = paths != NULL ? *gtk_tree_path_get_indices (paths->data) : -1;

  g_list_free_full (paths, (GDestroyNotify) gtk_tree_path_free);
  return index;
}

void
rom_thumbnail_list_select (RomThumbnailList *list, int index)
{
  g_autoptr (GtkTreePath) path = gtk_tree_path_new_from_indices (MAX (index, 0), -1);

  if (index == rom_thumbnail_list_get_selected (list))
    return;
  list->is_selecting = TRUE;
  gtk_icon_view_unselect_all (list->view);
  if (index >= 0)
    {
      gtk_icon_view_select_path (list->view, path);
      gtk_icon_view_set_cursor (list->view, path, NULL, FALSE);
    }
  list->is_selecting = FALSE;
}

void
rom_thumbnail_list_flag (RomThumbnailList *list, gboolean is_changed)
{
  if (list->is_flagged != is_changed)
    gtk_widget_queue_draw (GTK_WIDGET (list->view));
  list->is_flagged = is_changed;
}

static void
show_label (GtkCellLayout *view, GtkCellRenderer *cell, GtkTreeModel *model, GtkTreeIter *iter,
            gpointer data)
{
  const RomThumbnailList *list = data;
  g_autoptr (GtkTreePath) path = gtk_tree_model_get_path (model, iter);
  g_autofree char *label = NULL;
  g_autofree char *text = NULL;

  gtk_tree_model_get (model, iter, COLUMN_LABEL, &label, -1);
  text = g_strconcat (list->is_flagged && gtk_icon_view_path_is_selected (list->view, path) ? "● "
                                                                                            : "",
                      label, NULL);
  g_object_set (cell, "text", text, NULL);
}

static void
on_picked (RomThumbnailList *list)
{
  if (!list->is_selecting && rom_thumbnail_list_get_selected (list) >= 0)
    list->source.pick (rom_thumbnail_list_get_selected (list), list->source.data);
}

/* A click on the selected item selects nothing new, and yet is meant to pick it again. */
static void
on_activated (RomThumbnailList *list)
{
  on_picked (list);
  if (list->source.on_chosen != NULL)
    list->source.on_chosen (list->source.data);
}

/* A row has only one way to scroll. */
static gboolean
on_wheel (RomThumbnailList *list, GdkEventScroll *event)
{
  GtkAdjustment *adjustment =
      gtk_scrolled_window_get_hadjustment (GTK_SCROLLED_WINDOW (list->widget));
  double notches = event->direction == GDK_SCROLL_SMOOTH ? event->delta_x + event->delta_y
                   : event->direction == GDK_SCROLL_UP || event->direction == GDK_SCROLL_LEFT ? -1
                                                                                              : 1;

  if (list->is_large)
    return GDK_EVENT_PROPAGATE;
  gtk_adjustment_set_value (adjustment,
                            gtk_adjustment_get_value (adjustment) + notches * list->width);
  return GDK_EVENT_STOP;
}

void
rom_thumbnail_list_set_large (RomThumbnailList *list, gboolean is_large)
{
  gboolean has_pictures = is_large || list->frame->tool->generator != NULL,
           is_row = !is_large && list->columns == 0;

  list->is_large = is_large;
  list->width = is_large ? LARGE_WIDTH : list->size;
  list->height = has_pictures ? list->width * 3 / 4 : 0;
  gtk_icon_view_set_item_width (list->view, list->width);
  g_object_set (list->picture_cell, "visible", has_pictures, "width", list->width, "height",
                list->height, NULL);
  g_object_set (list->label_cell, "visible", list->columns == 0, "width", list->width, "scale",
                is_large ? 0.95 : 0.82, "ellipsize",
                has_pictures ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, "wrap-width",
                has_pictures ? -1 : list->width, NULL);
  g_object_set (list->widget, "hscrollbar-policy",
                is_row && has_pictures ? GTK_POLICY_AUTOMATIC
                : is_row || is_large   ? GTK_POLICY_EXTERNAL
                                       : GTK_POLICY_NEVER,
                "vscrollbar-policy",
                is_row     ? GTK_POLICY_EXTERNAL
                : is_large ? GTK_POLICY_AUTOMATIC
                           : GTK_POLICY_NEVER,
                "vexpand", is_large, "height-request",
                !is_row        ? -1
                : has_pictures ? list->height + 46
                               : 44,
                NULL);
}

static void
list_free (gpointer data)
{
  g_object_unref (((RomThumbnailList *) data)->store);
  g_free (data);
}

RomThumbnailList *
rom_thumbnail_list_new (RomFrame *frame, const RomThumbnailSource *source, int columns, int size)
{
  RomThumbnailList *list = g_new (RomThumbnailList, 1);
  GtkCellLayout *cells;

  *list = (RomThumbnailList){ frame, *source, rom_worker_new (frame->model, 1), .columns = columns,
                              .size = size };
  list->store = gtk_list_store_new (N_COLUMNS, CAIRO_GOBJECT_TYPE_SURFACE, G_TYPE_STRING,
                                    G_TYPE_STRING, G_TYPE_BOOLEAN);
  list->view = g_object_new (GTK_TYPE_ICON_VIEW, "item-padding", PADDING, "margin", 2,
                             "column-spacing", 0, "row-spacing", 0, "tooltip-column",
                             COLUMN_TOOLTIP, "activate-on-single-click", TRUE, NULL);
  list->picture_cell = gtk_cell_renderer_pixbuf_new ();
  list->label_cell =
      g_object_new (GTK_TYPE_CELL_RENDERER_TEXT, "xalign", 0.5, "alignment", PANGO_ALIGN_CENTER,
                    "xpad", 0, "ypad", 1, "wrap-mode", PANGO_WRAP_WORD, NULL);
  cells = GTK_CELL_LAYOUT (list->view);
  gtk_cell_layout_pack_start (cells, list->picture_cell, FALSE);
  gtk_cell_layout_add_attribute (cells, list->picture_cell, "surface", COLUMN_PICTURE);
  gtk_cell_layout_pack_start (cells, list->label_cell, FALSE);
  gtk_cell_layout_set_cell_data_func (cells, list->label_cell, show_label, list, NULL);
  atk_object_set_name (gtk_widget_get_accessible (GTK_WIDGET (list->view)),
                       columns > 0 ? _ ("Pick from a grid of variations") : _ ("Presets"));
  list->widget = rom_scroller_new (GTK_WIDGET (list->view), GTK_POLICY_NEVER, GTK_POLICY_NEVER);
  g_object_set (list->widget, "shadow-type", GTK_SHADOW_IN, "hexpand", TRUE, NULL);
  rom_thumbnail_list_set_large (list, FALSE);
  rom_widget_own (list->widget, list, list_free);
  g_object_connect (list->view, "swapped-signal::selection-changed", on_picked, list,
                    "swapped-signal::item-activated", on_activated, list, "swapped-signal::draw",
                    on_drawn, list, "swapped-signal::scroll-event", on_wheel, list,
                    "swapped-signal::notify::scale-factor", on_scale, list, NULL);
  return list;
}

GtkWidget *
rom_thumbnail_list_get_widget (const RomThumbnailList *list)
{
  return list->widget;
}
