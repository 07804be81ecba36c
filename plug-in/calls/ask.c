/* Shows a tool's dialog, with GIMP as its host. */
#include "plug-in/calls/ask.h"

#include "core/dimension/pixels/scan.h"
#include "plug-in/calls/site.h"
#include "plug-in/common/colors.h"
#include "plug-in/draw/kept.h"
#include "plug-in/measure/many.h"
#include "plug-in/measure/results.h"
#include "ui/dialog.h"

typedef struct
{
  const RomQuestion *question;
  GHashTable *sites; /* by the output and the spots that they are for */
  gboolean has_canvas, can_draw, can_add;
} Session;

/* Outputs that go to the same place share a site. */
static char *
key_of (const RomSettings *settings)
{
  const char *new_spots_key = rom_settings_get_tool (settings)->generator->new_spots_key;
  gboolean uses_drawable = rom_settings_is (settings, "output", "drawable")
                           || rom_settings_is (settings, "output", "redraw");
  g_autofree char *place =
      rom_settings_is (settings, "output", "new-image")
          ? rom_settings_join (settings,
                               (const char *const[]){ "image-width", "image-height", NULL })
          : g_strdup (uses_drawable ? rom_settings_text (settings, "output") : "");

  return g_strdup_printf ("%s %d %d", place, rom_spot_source_of (settings),
                          new_spots_key != NULL && rom_settings_bool (settings, new_spots_key));
}

static const RomSite *
get_site (const RomSettings *settings, gpointer data)
{
  Session *session = data;
  g_autofree char *key = key_of (settings);

  if (!g_hash_table_contains (session->sites, key))
    g_hash_table_insert (
        session->sites, g_strdup (key),
        rom_site_new (session->question->image, session->question->drawable, settings));
  return g_hash_table_lookup (session->sites, key);
}

static gboolean
offers_output (const char *output, gpointer data)
{
  const Session *session = data;

  /* Editing a layer has its own button. */
  if (g_str_equal (output, "redraw"))
    return FALSE;
  if (g_str_equal (output, "drawable"))
    return session->can_draw;
  return g_str_equal (output, "new-image")
         || (session->has_canvas && (session->can_add || !strstr (output, "layer")));
}

static GStrv
list_gradients (gpointer data)
{
  return rom_paints_list_gradients ();
}

static gboolean
add_grid_layer (RomInk *ink, double box_size, gpointer data, GError **error)
{
  return rom_results_add_grid (((Session *) data)->question->target, ink, box_size, error);
}

static gboolean
add_map_layer (const RomMeasurement *measurement, gpointer data, GError **error)
{
  return rom_results_add_map (((Session *) data)->question->target, measurement, error);
}

static RomSeries *
measure_many (const RomMeasurement *lead, const char *folder, const RomSeriesWatch *watch,
              gpointer data, GError **error)
{
  return rom_many_measure (((Session *) data)->question->target, lead, folder, watch, error);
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
  RomId image = session->question->image, drawable = session->question->drawable;
  g_autoptr (GError) error = NULL;
  RomTarget target;

  session->has_canvas = rom_target_check_alive (image, drawable, NULL)
                        && rom_target_get_colors (image, drawable, &(RomFormat){ 0 }, NULL, &error);
  session->can_draw = session->has_canvas && rom_target_check_writable (drawable, &error)
                      && rom_target_init (&target, image, drawable,
                                          session->question->kept != NULL ? NULL : &error);
  session->can_add =
      session->has_canvas
      && (!session->can_draw
          || (gimp_item_is_layer (drawable) && !gimp_layer_is_floating_sel (drawable)));
  if (!offers_output (rom_settings_text (settings, "output"), session))
    rom_settings_set (settings, "output",
                      session->can_add    ? "new-layer"
                      : session->can_draw ? "drawable"
                                          : "new-image",
                      NULL);
  return error == NULL ? NULL
                       : g_strjoin (" ", error->message,
                                    session->has_canvas ? _ ("The result will go to a new layer.")
                                                        : _ ("The result will go to a new image."),
                                    NULL);
}

/* Tells one scan from another, by some of its rows. */
static char *
subject_of (const RomScan *scan)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_MD5);

  g_checksum_update (checksum, (const guchar *) &scan->layer, sizeof scan->layer);
  for (int y = 0; y < scan->height; y += scan->height / 256 + 1)
    g_checksum_update (checksum, rom_scan_at (scan, 0, y), (gssize) scan->width * scan->n_channels);
  return g_strdup (g_checksum_get_string (checksum));
}

RomSettings *
rom_ask (const RomQuestion *question, const RomSettings *settings, GError **error)
{
  g_autoptr (GHashTable) sites =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) rom_site_free);
  g_autoptr (RomSettings) first = rom_settings_copy (settings);
  Session session = { question, sites };
  g_autofree char *refusal =
      rom_settings_get_tool (settings)->generator != NULL ? settle_outputs (&session, first) : NULL;
  g_autofree char *subject = question->scan != NULL ? subject_of (question->scan) : NULL;
  g_autofree char *layer_name =
      question->kept != NULL ? gimp_item_get_name (rom_kept_whole (question->drawable)) : NULL;
  RomHost host = { rom_paints_of_gimp (),
                   question->folder,
                   refusal != NULL ? refusal : question->notice,
                   question->scan,
                   rom_target_n_threads (),
                   &session,
                   get_site,
                   offers_output,
                   list_gradients,
                   add_grid_layer,
                   add_map_layer,
                   select_figure,
                   measure_many,
                   question->kept,
                   layer_name,
                   subject };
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
