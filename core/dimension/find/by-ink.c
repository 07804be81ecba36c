/* Finds a figure of one ink, by its brightness, color or opacity. */
#include "core/dimension/find/finders.h"

#include "core/dimension/find/page/page.h"
#include "core/dimension/find/picker.h"
#include "core/dimension/find/threshold.h"

/* Nearby thresholds lie this share of the contrast away, and nearby tolerances this factor. */
#define NUDGE 0.1
#define TOLERANCE_NUDGE 1.15
/* They are counted too if this share of the ink comes or goes, away from its edge. */
#define TELLING_SHARE 0.005
#define LEAST_PARTING 2

typedef struct
{
  RomInk *ink;
  const RomSettings *settings;
  const RomJob *job;
  GString *text;
  gboolean nudges;
} Search;

/* In squares of two by two pixels, and by more than one of them. */
static gboolean
reaches_beyond (const RomBitmap *shape, const RomBitmap *other)
{
  g_autoptr (RomBitmap) beyond = rom_bitmap_halve (shape);
  g_autoptr (RomBitmap) near = rom_bitmap_halve (other);
  double telling = TELLING_SHARE * (double) rom_bitmap_count (beyond);

  rom_bitmap_grow (near, 1);
  rom_bitmap_combine (beyond, ROM_BITS_AND_NOT, near);
  return (double) rom_bitmap_count (beyond) > telling;
}

/* Takes @shape over. A pen that is only a little wider or finer is not worth counting. */
static void
add_nudged (RomInk *ink, RomBitmap *shape, gboolean is_wider)
{
  rom_bitmap_combine (shape, ROM_BITS_AND, ink->valid);
  if (is_wider ? reaches_beyond (shape, ink->shape) : reaches_beyond (ink->shape, shape))
    rom_ink_add_nudged (ink)->shape = shape;
  else
    rom_bitmap_free (shape);
}

static RomBitmap *
find_opaque (const Search *search, double threshold)
{
  RomBitmap *opaque =
      rom_threshold_below (search->ink->scan, ROM_CHANNEL_ALPHA, NULL, threshold, search->job);

  rom_bitmap_invert (opaque);
  rom_bitmap_combine (opaque, ROM_BITS_AND, search->ink->valid);
  return opaque;
}

static double
chosen_threshold (const Search *search, double automatic)
{
  return rom_settings_has (search->settings, "threshold")
             ? 2.55 * rom_settings_real (search->settings, "threshold")
             : automatic;
}

/* A page with transparent corners, as after turning a scan: one light level, and ink on it. */
static gboolean
is_page (const RomScan *scan, const RomBitmap *opaque)
{
  g_autofree RomLighting *lighting = rom_lighting_new (scan, opaque);
  g_autoptr (RomBitmap) core = rom_bitmap_copy (opaque);
  RomLevels levels;

  rom_bitmap_shrink (core, 8);
  if (rom_bitmap_count (core) <= 0.85 * (double) rom_bitmap_count (opaque))
    return FALSE;
  rom_lighting_estimate (lighting, scan, core);
  levels = rom_levels_measure (scan, ROM_CHANNEL_LUMA, lighting, core);
  return levels.share > 0.35 && levels.share < 0.9995 && fabs (levels.usual - levels.other) > 20
         && MAX (levels.usual, levels.other) > 150;
}

/* Takes the opaque pixels as the ink, and says so, or else as the page. */
static gboolean
use_alpha (Search *search)
{
  RomInk *ink = search->ink;
  gboolean forced = rom_settings_is (search->settings, "ink", "opaque");
  g_autoptr (RomBitmap) opaque = NULL;
  RomLevels levels = { .usual = 255, .other = 255 };
  double threshold;

  if (rom_scan_has_alpha (ink->scan) && !rom_threshold_is_opaque (ink->scan))
    levels = rom_levels_measure (ink->scan, ROM_CHANNEL_ALPHA, NULL, ink->valid);
  if (!forced && levels.usual == levels.other && levels.usual > 0)
    return FALSE;
  threshold = levels.usual != levels.other ? levels.threshold : 127.5;
  opaque = find_opaque (search, threshold);
  if (!rom_settings_has (search->settings, "ink-color")
      && (forced
          || (rom_settings_is (search->settings, "ink", "auto") && !is_page (ink->scan, opaque))))
    {
      threshold = chosen_threshold (search, threshold);
      ink->shape = find_opaque (search, threshold);
      g_string_printf (search->text, _ ("pixels more than %.0f%% opaque"), threshold / 2.55);
      return TRUE;
    }
  g_clear_pointer (&ink->valid, rom_bitmap_free);
  ink->valid = g_steal_pointer (&opaque);
  return FALSE;
}

static void
use_brightness (Search *search, const RomLighting *lighting)
{
  RomInk *ink = search->ink;
  gboolean manual = rom_settings_has (search->settings, "threshold");
  RomLevels levels = manual ? (RomLevels){ ROM_CHANNEL_LUMA, 0, 255 }
                            : rom_levels_measure_best (ink->scan, lighting, ink->valid);
  double threshold =
      chosen_threshold (search, levels.usual != levels.other ? levels.threshold : 127.5);
  gboolean light, is_unsure = FALSE;

  ink->shape = rom_threshold_below (ink->scan, levels.channel, lighting, threshold, search->job);
  rom_bitmap_combine (ink->shape, ROM_BITS_AND, ink->valid);
  if (!rom_settings_is (search->settings, "ink", "auto"))
    light = rom_settings_is (search->settings, "ink", "light");
  else
    light = levels.usual != levels.other
                ? rom_threshold_is_paper (ink->shape, ink->valid, &is_unsure)
                : levels.usual < threshold;
  if (light)
    rom_bitmap_invert (ink->shape);
  rom_bitmap_combine (ink->shape, ROM_BITS_AND, ink->valid);
  ink->tone = light ? "light" : "dark";
  /* Both have much the same outline. */
  ink->is_tone_unsure = is_unsure && !rom_settings_is (search->settings, "measure", "outline");
  ink->is_gradual = !manual && levels.parting < LEAST_PARTING;
  for (int sign = -1; search->nudges && sign <= 1; sign += 2)
    {
      /* Of a threshold that the user gives, the contrast is not known. */
      double reach =
          manual ? MIN (MIN (threshold, 255 - threshold), 64) : fabs (levels.usual - levels.other);
      RomBitmap *shape = rom_threshold_below (ink->scan, levels.channel, lighting,
                                              threshold + sign * NUDGE * reach, search->job);

      if (light)
        rom_bitmap_invert (shape);
      add_nudged (ink, shape, light == (sign < 0));
    }
  g_string_printf (search->text,
                   light ? _ ("pixels lighter than %.0f%%") : _ ("pixels darker than %.0f%%"),
                   threshold / 2.55);
}

static void
use_colors (Search *search, const RomPaints *paints)
{
  RomInk *ink = search->ink;
  g_autofree RomLighting *lighting = rom_lighting_new (ink->scan, ink->valid);
  const char *color = rom_settings_text (search->settings, "ink-color");
  /* The tolerance is in percent of the distance from black to white. */
  double unit = 2.55 * sqrt (3),
         tolerance = unit * rom_settings_real_or (search->settings, "tolerance", NAN);

  if (rom_settings_bool (search->settings, "even-lighting"))
    rom_lighting_estimate (lighting, ink->scan, ink->valid);
  if (*color != '\0')
    {
      ink->shape = rom_picker_find (ink->scan, rom_paints_color (paints, color), &tolerance,
                                    lighting, ink->valid, search->job);
      g_string_printf (search->text, _ ("pixels within %.0f%% of %s"), tolerance / unit, color);
      rom_bitmap_combine (ink->shape, ROM_BITS_AND, ink->valid);
      for (int sign = -1; search->nudges && sign <= 1; sign += 2)
        add_nudged (ink,
                    rom_picker_find (ink->scan, rom_paints_color (paints, color),
                                     &(double){ tolerance * pow (TOLERANCE_NUDGE, sign) }, lighting,
                                     ink->valid, search->job),
                    sign > 0);
    }
  else
    use_brightness (search, lighting);
}

/* If @page is one, takes its area and the ink on it. */
static gboolean
use_page (Search *search, const RomPaints *paints, RomPage *page)
{
  RomInk *ink = search->ink;
  RomBitmap *whole = ink->valid;

  ink->valid = page->area;
  use_colors (search, paints);
  if (rom_page_has_figure (ink->scan, page, ink->shape, search->settings))
    {
      page->area = NULL;
      g_clear_pointer (&whole, rom_bitmap_free);
      return TRUE;
    }
  g_clear_pointer (&ink->shape, rom_bitmap_free);
  g_ptr_array_set_size (ink->nudged, 0);
  ink->valid = whole;
  return FALSE;
}

static void
find_shape (Search *search, const RomPaints *paints)
{
  g_autoptr (GArray) pages = NULL;

  if (use_alpha (search))
    return;
  pages = rom_page_find_candidates (search->ink->scan, search->ink->valid);
  for (guint i = 0; i < pages->len; i++)
    if (use_page (search, paints, &g_array_index (pages, RomPage, i)))
      return;
  use_colors (search, paints);
}

void
rom_find_ink (RomInk *ink, const RomSettings *settings, const RomPaints *paints, gboolean nudges,
              const RomJob *job)
{
  Search search = { ink, settings, job, ink->description, nudges };
  gboolean outline = rom_settings_is (settings, "measure", "outline");

  find_shape (&search, paints);
  rom_ink_clean_up (ink, settings, outline);
  for (guint i = 0; i < ink->nudged->len; i++)
    rom_ink_clean_up (ink->nudged->pdata[i], settings, outline);
}
