/* Shows a tool's dialog, with GIMP as its host. */
#include "plug-in/calls/ask.h"

#include "core/dimension/pixels/scan.h"
#include "plug-in/draw/draw.h"
#include "plug-in/draw/spots.h"
#include "plug-in/measure/results.h"
#include "ui/dialog.h"

#define ARTWORK_SIZE 1024

typedef struct
{
  const RomQuestion *question;
  GHashTable *sites; /* by the output and the spots that they are for */
  gboolean can_draw, can_add, can_redraw;
} Session;

static void
site_free (gpointer data)
{
  RomSite *site = data;

  cairo_surface_destroy (site->backdrop.artwork);
  cairo_surface_destroy (site->backdrop.mask);
  g_clear_pointer (&site->spots, g_array_unref);
  g_free (site);
}

/* From rows of gray or RGB bytes, with or without alpha. */
static cairo_surface_t *
surface_from (const guint8 *bytes, int width, int height, int n_channels)
{
  RomScan scan = { width, height, n_channels, (guint8 *) bytes };
  g_autofree guint8 *rgba = g_new (guint8, 4 * (gsize) width * height);

  for (int i = 0; i < width * height; i++)
    rom_scan_get (&scan, i % width, i / width, rgba + 4 * i);
  return rom_picture_from_bytes (rgba, width, height);
}

/* A copy of the image is cut to the area, so that the user's own is not touched. */
static cairo_surface_t *
artwork_of (const RomQuestion *question, const RomRect *area, gboolean without_drawable, int width,
            int height)
{
  RomId copy = gimp_image_duplicate (question->image);
  g_autofree guint8 *bytes = NULL;
  int n_channels = 0;

  gimp_image_undo_disable (copy);
  if (without_drawable)
    gimp_item_set_visible (rom_target_twin (question->image, question->drawable, copy), FALSE);
  gimp_image_resize (copy, area->width, area->height, -area->x, -area->y);
  bytes = rom_api_thumbnail (copy, &width, &height, &n_channels);
  gimp_image_delete (copy);
  return bytes != NULL ? surface_from (bytes, width, height, n_channels) : NULL;
}

/* The selection, and the drawable's alpha where that is locked. */
static cairo_surface_t *
mask_of (const RomQuestion *question, const RomSettings *settings, const RomRect *area, int width,
         int height)
{
  RomId drawable = question->drawable;
  gboolean is_locked = rom_target_uses_drawable (settings) && gimp_item_is_layer (drawable)
                       && gimp_drawable_has_alpha (drawable)
                       && gimp_layer_get_lock_alpha (drawable);
  g_autofree guint8 *selected =
      rom_target_is_clipped (question->image, settings)
          ? rom_target_sample (gimp_image_get_selection (question->image), area, width, height)
          : NULL;
  g_autofree guint8 *alpha = NULL;
  g_autofree guint8 *pairs = g_new0 (guint8, 2 * (gsize) width * height);
  int x, y;

  gimp_drawable_get_offsets (drawable, &x, &y);
  if (is_locked)
    alpha = rom_target_sample (
        drawable, &(RomRect){ area->x - x, area->y - y, area->width, area->height }, width, height);
  for (int i = 0; i < width * height; i++)
    pairs[2 * i + 1] =
        (selected != NULL ? selected[i] : 255) * (alpha != NULL ? alpha[i] : 255) / 255;
  return selected != NULL || alpha != NULL ? surface_from (pairs, width, height, 2) : NULL;
}

static RomSite *
site_new (const RomQuestion *question, const RomSettings *settings)
{
  RomSite *site = g_new0 (RomSite, 1);
  gboolean on_mask;
  RomRect area = { 0, 0, 4, 3 };
  gboolean exists =
      rom_target_find_area (question->image, question->drawable, settings, &area, NULL);
  double shrink = MIN ((double) ARTWORK_SIZE / MAX (MAX (area.width, area.height), 1), 1);
  int width = MAX ((int) (area.width * shrink), 1), height = MAX ((int) (area.height * shrink), 1);

  site->width = MAX (area.width, 1);
  site->height = MAX (area.height, 1);
  if (!exists)
    return site;
  on_mask = rom_target_uses_drawable (settings) && !gimp_item_is_layer (question->drawable);
  site->spots = rom_spots_find (question->image, question->drawable, settings, &area);
  site->backdrop.gray = on_mask || gimp_image_get_base_type (question->image) == GIMP_GRAY;
  site->backdrop.mask = mask_of (question, settings, &area, width, height);
  if (on_mask)
    {
      g_autofree guint8 *values = NULL;
      int x, y;

      gimp_drawable_get_offsets (question->drawable, &x, &y);
      values = rom_target_sample (question->drawable,
                                  &(RomRect){ area.x - x, area.y - y, area.width, area.height },
                                  width, height);
      site->backdrop.artwork = surface_from (values, width, height, 1);
    }
  else
    site->backdrop.artwork =
        artwork_of (question, &area, rom_settings_is (settings, "output", "redraw"), width, height);
  return site;
}

static const RomSite *
get_site (const RomSettings *settings, gpointer data)
{
  Session *session = data;
  char *key = g_strdup_printf (
      "%s %d", rom_target_uses_drawable (settings) ? rom_settings_text (settings, "output") : "",
      rom_spot_source_of (settings));
  RomSite *site = g_hash_table_lookup (session->sites, key);

  if (site != NULL)
    g_free (key);
  else
    g_hash_table_insert (session->sites, key, site = site_new (session->question, settings));
  return site;
}

static gboolean
offers_output (const char *output, gpointer data)
{
  const Session *session = data;

  if (g_str_equal (output, "drawable") || g_str_equal (output, "redraw"))
    return session->can_draw && (session->can_redraw || g_str_equal (output, "drawable"));
  return session->can_add || !strstr (output, "layer");
}

static GStrv
list_gradients (gpointer data)
{
  return rom_api_list_gradients ();
}

static gboolean
add_grid_layer (RomInk *ink, double box_size, gpointer data, GError **error)
{
  return rom_results_add_grid (((Session *) data)->question->target, ink, box_size, error);
}

static gboolean
select_figure (const RomInk *ink, gpointer data, GError **error)
{
  return rom_results_select (((Session *) data)->question->target, ink, error);
}

/* Whoever works on a mask, a channel or a floating selection means to draw on that. Returns why the
 * drawable cannot be drawn on, if it cannot. */
static char *
settle_outputs (Session *session, RomSettings *settings)
{
  RomId drawable = session->question->drawable;
  g_autofree char *stored = rom_api_parasite (drawable, ROM_PARASITE);
  g_autoptr (GError) error = NULL;
  RomTarget target;

  session->can_draw = rom_target_check_writable (drawable, &error)
                      && rom_target_init (&target, session->question->image, drawable, &error);
  session->can_add = !session->can_draw
                     || (gimp_item_is_layer (drawable) && !gimp_layer_is_floating_sel (drawable));
  session->can_redraw = stored != NULL;
  if (!offers_output (rom_settings_text (settings, "output"), session))
    rom_settings_set (settings, "output", session->can_add ? "new-layer" : "drawable", NULL);
  return error != NULL
             ? g_strconcat (error->message, " ", _ ("The result will go to a new layer."), NULL)
             : NULL;
}

RomSettings *
rom_ask (const RomQuestion *question, const RomSettings *settings, GError **error)
{
  g_autoptr (GHashTable) sites = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, site_free);
  g_autoptr (RomSettings) first = rom_settings_copy (settings);
  Session session = { question, sites };
  g_autofree char *refusal =
      rom_settings_get_tool (settings)->generator != NULL ? settle_outputs (&session, first) : NULL;
  RomHost host = { rom_target_paints (),
                   question->folder,
                   refusal != NULL ? refusal : question->notice,
                   question->scan,
                   rom_target_n_threads (),
                   &session,
                   get_site,
                   offers_output,
                   list_gradients,
                   add_grid_layer,
                   select_figure };
  g_autoptr (RomFrame) frame = NULL;
  RomSettings *chosen;

  if (!rom_api_init_ui ())
    {
      rom_fail (error, ROM_ERROR_TARGET,
                _ ("There is no display for the dialog. Call the procedure non-interactively."));
      return NULL;
    }
  frame = rom_dialog_new (first, &host);
  rom_api_adopt_window (frame->window);
  chosen = rom_dialog_run (frame);
  if (chosen == NULL)
    rom_fail (error, ROM_ERROR_CANCELLED, _ ("Cancelled."));
  return chosen;
}
