/* From a scan to the pixels that are counted. */
#include "core/dimension/ink.h"

#include "core/dimension/page.h"
#include "core/dimension/picker.h"
#include "core/dimension/pieces.h"
#include "core/dimension/threshold.h"

typedef struct
{
  RomInk *ink;
  const RomSettings *settings;
  const RomJob *job;
  GString *text;
} Search;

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
  gboolean light;

  ink->shape = rom_threshold_below (ink->scan, levels.channel, lighting, threshold, search->job);
  rom_bitmap_combine (ink->shape, ROM_BITS_AND, ink->valid);
  if (!rom_settings_is (search->settings, "ink", "auto"))
    light = rom_settings_is (search->settings, "ink", "light");
  else
    light = levels.usual != levels.other ? rom_threshold_is_paper (ink->shape, ink->valid)
                                         : levels.usual < threshold;
  if (light)
    rom_bitmap_invert (ink->shape);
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
    }
  else
    use_brightness (search, lighting);
  rom_bitmap_combine (ink->shape, ROM_BITS_AND, ink->valid);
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

/* The ink that has paper beside it. The edge of the page is no paper, and so no coast. */
static RomBitmap *
outline_of (const RomBitmap *shape, const RomBitmap *valid)
{
  RomBitmap *outline = rom_bitmap_copy (shape);

  rom_bitmap_invert (outline);
  rom_bitmap_combine (outline, ROM_BITS_AND, valid);
  rom_bitmap_grow_cross (outline);
  rom_bitmap_combine (outline, ROM_BITS_AND, shape);
  return outline;
}

/* One piece's outline is its outer coast, without its lakes, unless it has no other. Water behind
 * a dam of a pixel or two is no lake, but an inlet that blurring has closed. */
static void
fill_lakes (RomInk *ink)
{
  g_autoptr (RomBitmap) filled = rom_bitmap_copy (ink->shape);
  g_autoptr (RomBitmap) outline = NULL;

  rom_bitmap_shrink (filled, 1);
  rom_pieces_fill_holes (filled, ink->valid);
  rom_bitmap_combine (filled, ROM_BITS_OR, ink->shape);
  outline = outline_of (filled, ink->valid);
  if (rom_bitmap_count (outline) > 0)
    rom_bitmap_combine (ink->shape, ROM_BITS_OR, filled);
}

static void
clean_up (Search *search)
{
  RomInk *ink = search->ink;
  gboolean largest = rom_settings_is (search->settings, "keep", "largest"),
           outline = rom_settings_is (search->settings, "measure", "outline");
  /* Textbook counts are of every pixel. */
  gboolean plain = rom_settings_is (search->settings, "grids", "1");
  guint n_specks =
      largest
          ? 0
          : rom_pieces_remove_specks (
              ink->shape, (int) rom_settings_real_or (search->settings, "specks", plain ? 0 : -1));

  if (n_specks > 0)
    g_string_append_printf (
        search->text,
        g_dngettext (GETTEXT_PACKAGE, ", without %u speck", ", without %u specks", n_specks),
        n_specks);
  if (largest)
    {
      rom_pieces_keep_largest (ink->shape);
      g_string_append (search->text, _ (", largest piece only"));
    }
  if (largest && outline)
    fill_lakes (ink);
  if (outline)
    g_string_append (search->text, _ (", outline only"));
  ink->counted = outline ? outline_of (ink->shape, ink->valid) : rom_bitmap_copy (ink->shape);
  if (!rom_bitmap_bounds (ink->counted, &ink->bounds))
    ink->bounds = (RomRect){ 0 };
}

static char *
make_key (const RomSettings *settings)
{
  const char *const keys[] = { "measure",   "keep",          "ink",    "ink-color", "tolerance",
                               "threshold", "even-lighting", "specks", NULL };
  g_autofree char *values = rom_settings_join (settings, keys);

  return g_strconcat (values, rom_settings_is (settings, "grids", "1") ? "plain" : "", NULL);
}

RomInk *
rom_ink_new (RomScan *scan, const RomSettings *settings, const RomPaints *paints, RomInk *previous,
             const RomJob *job)
{
  g_autofree char *key = make_key (settings);
  Search search = { .settings = settings, .job = job };

  if (previous != NULL && previous->scan == scan && g_str_equal (previous->key, key))
    return rom_ink_ref (previous);
  search.text = g_string_new (NULL);
  search.ink = g_atomic_rc_box_new0 (RomInk);
  search.ink->scan = rom_scan_ref (scan);
  search.ink->valid = scan->selected != NULL ? rom_bitmap_copy (scan->selected) : NULL;
  search.ink->key = g_steal_pointer (&key);
  find_shape (&search, paints);
  clean_up (&search);
  search.ink->description = g_string_free (search.text, FALSE);
  return search.ink;
}

RomInk *
rom_ink_ref (RomInk *ink)
{
  return g_atomic_rc_box_acquire (ink);
}

static void
ink_clear (gpointer data)
{
  RomInk *ink = data;

  rom_scan_unref (ink->scan);
  g_clear_pointer (&ink->valid, rom_bitmap_free);
  rom_bitmap_free (ink->shape);
  rom_bitmap_free (ink->counted);
  g_free (ink->description);
  g_free (ink->key);
}

void
rom_ink_unref (RomInk *ink)
{
  g_atomic_rc_box_release_full (ink, ink_clear);
}
