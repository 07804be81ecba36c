/* Finds the lines in a photograph, such as cracks, vessels or lightning. */
#include "core/base/statistics.h"
#include "core/dimension/find/finders.h"
#include "core/dimension/find/lines/photo.h"
#include "core/dimension/find/lines/ridges.h"
#include "core/dimension/pixels/pieces.h"
#include "core/dimension/pixels/skeleton.h"

/* A line stands out from the grain by this much, and has this share of the strong lines' contrast. */
#define LEAST_CERTAINTY 2.05
#define LEAST_CONTRAST 0.05
#define STRONG_QUANTILE 0.9
/* A chain of such pixels has as evidence its length times its certainty beyond the least. It needs
 * this much, and this share of the best chain's. */
#define LEAST_EVIDENCE 20
#define BEST_SHARE 0.005
/* Lines form a network as they cover from one of these shares of the picture to the other. */
#define SPARSE_SHARE 0.02
#define DENSE_SHARE 0.055
#define NETWORK_STRICTNESS 0.7
/* The other rules, which show how far the result depends on these. */
#define NUDGE 1.12
/* Lines are in doubt with less evidence than this. Dark ones are the commoner, so light ones must
 * lead by a factor. Certainty counts only up to a limit. */
#define SURE_EVIDENCE 400
#define SURE_LEAD 1.3
#define SURE_CERTAINTY 12

/* The pixels of chains with enough evidence. */
static RomBitmap *
keep_chains (RomBitmap *likely, const RomGray *certainty, double strictness)
{
  g_autoptr (RomBitmap) joined = rom_bitmap_copy (likely);
  g_autoptr (RomPieces) chains = NULL;
  g_autofree double *evidence = NULL;
  double best = 0;

  rom_bitmap_grow (joined, 1);
  chains = rom_pieces_find (joined, TRUE);
  evidence = g_new0 (double, chains->pieces->len + 1);
  for (guint i = 0; i < chains->spans->len; i++)
    {
      const RomSpan *span = ROM_SPAN (chains, i);

      for (int x = span->x0; x < span->x1; x++)
        evidence[span->piece] +=
            MAX (rom_gray_row (certainty, span->y)[x] - strictness * LEAST_CERTAINTY, 0);
    }
  for (guint i = 0; i < chains->pieces->len; i++)
    {
      const RomPiece *chain = ROM_PIECE (chains, i);

      evidence[i] *= rom_box_extent (&chain->box) / (double) chain->area;
      best = MAX (best, evidence[i]);
    }
  for (guint i = 0; i < chains->pieces->len; i++)
    if (evidence[i] >= strictness * strictness * hypot (LEAST_EVIDENCE, BEST_SHARE * best))
      ROM_PIECE (chains, i)->marked = TRUE;
  rom_pieces_paint (chains, FALSE, likely, FALSE);
  return likely;
}

static float
strong_value (const RomGray *values, const RomBitmap *lines)
{
  g_autoptr (GArray) samples = rom_samples_new ();

  for (int y = 0; y < lines->height; y += 2)
    for (int x = rom_bitmap_find (lines, 0, y, TRUE); x < lines->width;
         x = rom_bitmap_find (lines, MIN (x + 2, lines->width), y, TRUE))
      rom_samples_add (samples, rom_gray_row (values, y)[x], rom_gray_row (values, y)[x]);
  return (float) rom_samples_quantile (samples, STRONG_QUANTILE);
}

static RomBitmap *
trace (const RomRidges *ridges, double strictness)
{
  RomBitmap *lines =
      keep_chains (rom_gray_above (ridges->certainty, (float) (strictness * LEAST_CERTAINTY)),
                   ridges->certainty, strictness);
  g_autoptr (RomBitmap) clear =
      rom_gray_above (ridges->contrast, (float) (strictness * LEAST_CONTRAST)
                                            * strong_value (ridges->contrast, lines));

  rom_bitmap_combine (lines, ROM_BITS_AND, clear);
  return keep_chains (lines, ridges->certainty, strictness);
}

/* The certainty along their middles, so that a broad stripe counts no more than a fine line. */
static double
evidence_of (const RomBitmap *lines, const RomGray *certainty, const RomJob *job)
{
  g_autoptr (RomBitmap) middles = rom_skeleton_new (lines, job);
  double sum = 0;

  for (int y = 0; y < middles->height; y++)
    for (int x = rom_bitmap_find (middles, 0, y, TRUE); x < middles->width;
         x = rom_bitmap_find (middles, x + 1, y, TRUE))
      sum += MIN (rom_gray_row (certainty, y)[x], SURE_CERTAINTY) - LEAST_CERTAINTY;
  return sum;
}

/* A dense network with lines far above the grain, as of vessels or veins, goes on in ever finer ones
 * that sink into it. There, a faint line is likelier to be real. */
static double
easing_for (const RomBitmap *lines, const RomRidges *ridges, const RomPhoto *photo)
{
  double share =
      (double) rom_bitmap_count (lines) / (double) MAX (rom_bitmap_count (photo->valid), 1);

  return rom_lerp (1, NETWORK_STRICTNESS,
                   rom_ramp (share, SPARSE_SHARE, DENSE_SHARE)
                       * rom_ramp (strong_value (ridges->certainty, lines), SURE_CERTAINTY / 2.0,
                                   SURE_CERTAINTY));
}

/* Takes @lines over. */
static void
take_lines (RomInk *ink, const RomPhoto *photo, RomBitmap *lines, const RomSettings *settings)
{
  ink->shape = rom_photo_enlarge (photo, lines, ink->scan);
  ink->resolution = photo->reduction;
  rom_bitmap_free (lines);
  rom_ink_clean_up (ink, settings, rom_settings_is (settings, "measure", "outline"));
}

void
rom_find_lines (RomInk *ink, const RomSettings *settings, const RomJob *job)
{
  g_auto (RomPhoto) photo = rom_photo_make (ink->scan);
  gboolean is_named = rom_settings_is (settings, "ink", "dark")
                      || rom_settings_is (settings, "ink", "light"),
           light;
  double strictness = 100 / rom_settings_real (settings, "sensitivity"), evidence[2];
  RomRidges ridges[2];
  RomBitmap *lines[2];

  rom_ridges_find (photo.gray, photo.valid, ridges, job);
  for (int k = 0; k < 2; k++)
    {
      lines[k] = trace (&ridges[k], strictness);
      evidence[k] = evidence_of (lines[k], ridges[k].certainty, job);
    }
  light =
      is_named ? rom_settings_is (settings, "ink", "light") : evidence[1] > SURE_LEAD * evidence[0];
  ink->is_in_photo = TRUE;
  ink->tone = light ? "light" : "dark";
  strictness *= easing_for (lines[light], &ridges[light], &photo);
  ink->is_faint = evidence[light] < SURE_EVIDENCE;
  ink->is_tone_unsure =
      !is_named && !ink->is_faint && evidence[light] < SURE_LEAD * SURE_LEAD * evidence[!light];
  g_string_assign (ink->description, light ? _ ("light lines, found by a ridge filter")
                                           : _ ("dark lines, found by a ridge filter"));
  if (!rom_settings_is_default (settings, "sensitivity"))
    g_string_append_printf (ink->description, _ (", at a sensitivity of %.0f%%"),
                            rom_settings_real (settings, "sensitivity"));
  if (photo.has_field)
    g_string_append (ink->description, _ (", within the camera’s field"));
  g_clear_pointer (&ink->valid, rom_bitmap_free);
  ink->valid = rom_photo_enlarge (&photo, photo.valid, ink->scan);
  take_lines (ink, &photo, trace (&ridges[light], strictness), settings);
  for (int k = 0; k < 2; k++)
    take_lines (rom_ink_add_nudged (ink), &photo,
                trace (&ridges[light], k == 0 ? strictness / NUDGE : strictness * NUDGE), settings);
  for (int k = 0; k < 2; k++)
    {
      rom_ridges_clear (&ridges[k]);
      rom_bitmap_free (lines[k]);
    }
}
