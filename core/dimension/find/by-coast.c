/* Counts the coast that the settings ask for, or else the nearest thing to one. */
#include "core/dimension/find/center-line.h"
#include "core/dimension/find/finders.h"
#include "core/dimension/find/threshold.h"

/* A ragged edge is this many times longer for a ruler an eighth as long. */
#define RAGGED 1.1

static gboolean
read_marks (RomInk *ink, const RomSettings *settings, GPtrArray *marks[ROM_N_SIDES])
{
  const RomScan *scan = ink->scan;

  if (!rom_marks_exist (settings) && rom_settings_is (settings, "keep", "marked"))
    return rom_fail_key (
        &ink->error, "keep",
        _ ("There are no marks. Draw a stroke on the land and one on the sea; in a "
           "script, give inside1 and outside1."));
  for (RomSide side = 0; side < ROM_N_SIDES; side++)
    {
      if ((marks[side] = rom_marks_read (settings, side, &ink->error)) == NULL)
        return FALSE;
      /* A mark names a pixel, and means its center. */
      rom_lines_transform (
          marks[side], &(cairo_matrix_t){ 1, 0, 0, 1, scan->layer.x + 0.5, scan->layer.y + 0.5 });
    }
  return TRUE;
}

/* All the ink, as it would be found in a drawing. */
static RomInk *
plain_ink (const RomInk *ink, const RomSettings *settings, const RomJob *job)
{
  g_autoptr (RomSettings) whole = rom_settings_new (rom_settings_get_tool (settings));
  RomInk *all = rom_ink_new_blank (ink->scan);

  rom_settings_take (whole, settings, "even-lighting");
  all->valid = ink->scan->selected != NULL ? rom_bitmap_copy (ink->scan->selected) : NULL;
  rom_find_ink (all, whole, NULL, FALSE, job);
  return all;
}

static gboolean
count_center_line (RomInk *ink, const RomInk *all)
{
  double pen;
  GArray *line = rom_center_line (all->shape, &pen);
  GPtrArray *lines;

  if (line == NULL)
    return FALSE;
  lines = rom_lines_new ();
  g_ptr_array_add (lines, line);
  rom_ink_count_lines (ink, lines);
  ink->pen = pen;
  g_string_printf (ink->description, _ ("the middle of a line of %s"), all->description->str);
  return TRUE;
}

/* Then the line that was found has no more ink around it than a pen leaves. */
static gboolean
may_be_open_curve (const RomCoast *coast, const RomInk *all)
{
  return coast->pen > 2 && !rom_line_is_closed (coast->lines->pdata[0])
         && (double) rom_bitmap_count (all->shape)
                < 3 * (coast->pen + 1) * rom_lines_length (coast->lines);
}

/* The picture may be no map, but a drawing: of an open curve, which parts nothing, or of a shape. */
static gboolean
count_drawing (RomInk *ink, const RomSettings *settings, const RomCoast *coast, const RomJob *job)
{
  g_autoptr (RomInk) all = rom_marks_exist (settings) ? NULL : plain_ink (ink, settings, job);
  gboolean has_coast = coast != NULL && coast->lines->len > 0;

  if (all == NULL)
    return FALSE;
  if (rom_settings_is (settings, "keep", "largest")
      && rom_settings_is (settings, "measure", "outline")
      && (!has_coast || may_be_open_curve (coast, all)) && count_center_line (ink, all))
    return TRUE;
  return has_coast && rom_find_drawing (ink, settings, all, coast);
}

static void
describe (RomInk *ink, const RomSettings *settings)
{
  guint n =
      rom_settings_list (settings, "inside")->len + rom_settings_list (settings, "outside")->len;

  if (n == 0)
    g_string_assign (ink->description, _ ("land and sea found without marks"));
  else
    g_string_printf (ink->description,
                     g_dngettext (GETTEXT_PACKAGE, "land and sea found from %u mark",
                                  "land and sea found from %u marks", n),
                     n);
  if (rom_settings_is (settings, "keep", "largest"))
    g_string_append (ink->description, _ (", largest piece only"));
  if (rom_settings_is (settings, "keep", "marked"))
    g_string_append (ink->description, _ (", marked coast only"));
  else if (ink->is_outline)
    g_string_append (ink->description, _ (", outline only"));
}

static void
take_lines (RomInk *ink, const RomCoast *coast, GPtrArray *lines)
{
  rom_ink_count_lines (ink, g_ptr_array_ref (lines));
  ink->resolution = coast->resolution;
  ink->pen = coast->pen;
}

static void
take_coast (RomInk *ink, RomCoast *coast, const RomSettings *settings)
{
  g_clear_pointer (&ink->valid, rom_bitmap_free);
  ink->valid = g_steal_pointer (&coast->area);
  ink->shape = g_steal_pointer (&coast->land);
  if (!rom_settings_is (settings, "measure", "outline")
      && !rom_settings_is (settings, "keep", "marked"))
    {
      ink->counted = rom_bitmap_copy (ink->shape);
      return;
    }
  take_lines (ink, coast, coast->lines);
  for (guint i = 0; i < G_N_ELEMENTS (coast->nudged); i++)
    if (coast->nudged[i] != NULL)
      take_lines (rom_ink_add_nudged (ink), coast, coast->nudged[i]);
}

/* Of a grid whose @size is a power of two. */
static double
count_squares (const RomBitmap *bitmap, int size)
{
  g_autoptr (RomBitmap) half = size > 1 ? rom_bitmap_halve (bitmap) : NULL;

  return half != NULL ? count_squares (half, size / 2) : (double) rom_bitmap_count (bitmap);
}

/* Transparency with a smooth edge around a broad area is what is left when a page is turned or
 * masked. With a ragged edge, or around a thin line, it is the sea. */
static RomBitmap *
find_page (const RomInk *ink, const RomJob *job)
{
  g_autoptr (RomBitmap) opaque = NULL;
  g_autoptr (RomBitmap) rim = NULL;
  RomRect bounds;
  double fine, coarse;
  int size = 4;

  if (!rom_scan_has_alpha (ink->scan) || rom_threshold_is_opaque (ink->scan))
    return NULL;
  rim = rom_threshold_below (ink->scan, ROM_CHANNEL_ALPHA, NULL, 127.5, job);
  opaque = rom_bitmap_copy (rim);
  rom_bitmap_invert (opaque);
  rom_bitmap_combine (opaque, ROM_BITS_AND, ink->valid);
  rom_bitmap_grow_cross (rim);
  rom_bitmap_combine (rim, ROM_BITS_AND, opaque);
  if (!rom_bitmap_bounds (opaque, &bounds))
    return NULL;
  while (size * 300 < MAX (bounds.width, bounds.height))
    size *= 2;
  fine = count_squares (rim, size);
  coarse = count_squares (rim, 8 * size);
  return fine <= 8 * RAGGED * coarse
                 && fine * size * size < 0.1 * (double) rom_bitmap_count (opaque)
             ? g_steal_pointer (&opaque)
             : NULL;
}

static RomSurvey *
survey_of (const RomInk *ink, const RomJob *job)
{
  g_autoptr (RomBitmap) page = find_page (ink, job);

  return rom_survey_new (ink->scan, page != NULL ? page : ink->valid, ink->survey_is_evened,
                         rom_job_get_n_threads (job));
}

static void
count_coast (RomInk *ink, const RomSettings *settings, GPtrArray *marks[ROM_N_SIDES],
             const RomJob *job)
{
  g_autoptr (RomCoast) coast = NULL;

  ink->survey = ink->survey != NULL ? ink->survey : survey_of (ink, job);
  coast = rom_coast_find (ink->survey, marks, rom_settings_choice (settings, "keep"), job);
  if (count_drawing (ink, settings, coast, job))
    return;
  if (coast != NULL && coast->lines->len > 0)
    {
      take_coast (ink, coast, settings);
      describe (ink, settings);
      ink->doubts = coast->doubts;
    }
  else if (coast != NULL && rom_marks_exist (settings))
    rom_fail (&ink->error, ROM_ERROR_INVALID,
              _ ("There is nothing to measure: the marked land and the marked sea do not meet, "
                 "or only along straight lines. Mark them on both sides of one coast."));
  else
    {
      rom_find_ink (ink, settings, NULL, FALSE, job);
      ink->doubts = ROM_DOUBT_NO_COAST;
    }
}

void
rom_find_coast (RomInk *ink, const RomSettings *settings, const RomInk *previous, const RomJob *job)
{
  GPtrArray *marks[ROM_N_SIDES] = { NULL };

  ink->survey_is_evened = rom_settings_bool (settings, "even-lighting");
  if (previous != NULL && previous->survey != NULL
      && previous->survey_is_evened == ink->survey_is_evened)
    ink->survey = rom_survey_ref (previous->survey);
  if (read_marks (ink, settings, marks))
    count_coast (ink, settings, marks, job);
  for (RomSide side = 0; side < ROM_N_SIDES; side++)
    g_clear_pointer (&marks[side], g_ptr_array_unref);
}
