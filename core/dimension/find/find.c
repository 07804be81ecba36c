/* From a scan to the pixels that are counted: chooses the way to find them. */
#include "core/dimension/find/find.h"

#include "core/dimension/find/finders.h"
#include "core/dimension/pixels/skeleton.h"

/* A skeleton's pen is at most this share of its extent. A broader figure was drawn by none. */
#define WIDEST_PEN 0.015

static gboolean
wants_moments (const RomSettings *settings)
{
  return rom_settings_is (settings, "method", "box")
         && (rom_settings_has (settings, "moments")
             || rom_settings_is (settings, "plot", "spectrum"));
}

static gboolean
wants_labels (const RomSettings *settings)
{
  return rom_settings_is (settings, "each", "label")
         && !rom_settings_is (settings, "method", "differential");
}

static char *
make_key (const RomSettings *settings)
{
  const char *const keys[] = { "find",   "measure",     "keep",      "inside",    "outside",
                               "ink",    "ink-color",   "tolerance", "threshold", "even-lighting",
                               "specks", "sensitivity", "mass",      NULL };
  g_autofree char *values = rom_settings_join (settings, keys);

  return g_strconcat (
      values, rom_settings_is (settings, "grids", "1") ? "plain" : "",
      wants_moments (settings) ? "moments" : "", wants_labels (settings) ? "labels" : "",
      rom_settings_is (settings, "method", "box") && !rom_settings_is (settings, "mass", "auto")
          ? "box"
          : "",
      NULL);
}

/* Whoever says what the ink is gets that ink, also on a map. Marks come before that. */
static gboolean
wants_coast (const RomSettings *settings)
{
  return rom_marks_exist (settings) || rom_settings_is (settings, "keep", "marked")
         || (rom_settings_is (settings, "find", "coast")
             && rom_settings_is (settings, "ink", "auto")
             && !rom_settings_has (settings, "ink-color")
             && !rom_settings_has (settings, "threshold"));
}

/* A level or a color that the user gives is one of the picture as it is, and so are heights. */
static gboolean
wants_twin (const RomScan *scan, const RomSettings *settings)
{
  return scan->twin != NULL && !rom_settings_has (settings, "threshold")
         && !rom_settings_has (settings, "ink-color") && !wants_labels (settings)
         && !(scan->twin->contrast == ROM_CONTRAST_LABELS
              && rom_settings_is (settings, "method", "differential"));
}

/* Moments of a picture that has no ink and paper can only be meant of its gray. */
static gboolean
wants_mass (const RomInk *ink, const RomSettings *settings)
{
  if (!rom_settings_is (settings, "find", "ink"))
    return FALSE;
  if (rom_settings_is (settings, "mass", "auto"))
    return wants_moments (settings) && ink->is_gradual
           && rom_settings_is (settings, "measure", "shape");
  return rom_settings_is (settings, "mass", "gray") && rom_settings_is (settings, "method", "box");
}

static void
thin (RomInk *ink, const RomJob *job)
{
  g_autoptr (RomBitmap) broad = g_steal_pointer (&ink->counted);

  ink->counted = rom_skeleton_new (broad, job);
  ink->pen = MIN ((double) rom_bitmap_count (broad) / (double) rom_bitmap_count (ink->counted) - 1,
                  WIDEST_PEN * MAX (ink->bounds.width, ink->bounds.height));
  rom_bitmap_bounds (ink->counted, &ink->bounds);
  g_string_append (ink->description, _ (", skeleton only"));
}

static void
complete (RomInk *ink, const RomSettings *settings, const RomJob *job)
{
  if (ink->counted == NULL)
    ink->counted = rom_bitmap_new (ink->scan->width, ink->scan->height);
  if (ink->shape == NULL)
    ink->shape = rom_bitmap_copy (ink->counted);
  if (!rom_bitmap_bounds (ink->counted, &ink->bounds))
    ink->bounds = (RomRect){ 0 };
  else if (rom_settings_is (settings, "measure", "skeleton") && !ink->is_outline
           && ink->mass == NULL)
    thin (ink, job);
  for (guint i = 0; i < ink->nudged->len; i++)
    complete (ink->nudged->pdata[i], settings, job);
}

RomInk *
rom_ink_new (RomScan *scan, const RomSettings *settings, const RomPaints *paints, RomInk *previous,
             const RomJob *job)
{
  g_autofree char *key = make_key (settings);
  const RomScan *original = scan;
  RomInk *ink;

  scan = wants_twin (scan, settings) ? scan->twin : scan;
  previous = previous != NULL && previous->scan == scan ? previous : NULL;
  if (previous != NULL && g_str_equal (previous->key, key))
    return rom_ink_ref (previous);
  ink = rom_ink_new_blank (scan);
  ink->valid = scan->selected != NULL ? rom_bitmap_copy (scan->selected) : NULL;
  ink->key = g_steal_pointer (&key);
  if (wants_labels (settings))
    rom_find_labels (ink, settings);
  else if (rom_settings_is (settings, "find", "lines"))
    rom_find_lines (ink, settings, job);
  else if (rom_settings_is (settings, "find", "selection"))
    rom_find_selection (ink, settings);
  else if (rom_settings_is (settings, "find", "path"))
    rom_find_path (ink);
  else if (wants_coast (settings))
    rom_find_coast (ink, settings, previous, job);
  else
    {
      rom_find_ink (ink, settings, paints, TRUE, job);
      if (wants_mass (ink, settings))
        rom_find_mass (ink, original, settings);
      if (rom_settings_is (settings, "find", "coast") && !rom_ink_has_two_colors (ink))
        ink->doubts = ROM_DOUBT_ONE_INK;
    }
  complete (ink, settings, job);
  return ink;
}

RomInk *
rom_ink_new_part (const RomInk *whole, const RomRect *area, RomBitmap *shape,
                  const RomSettings *settings, const RomJob *job)
{
  g_autoptr (RomScan) scan = rom_scan_new_frame (whole->scan, area);
  g_autoptr (RomBitmap) valid = whole->valid != NULL ? rom_bitmap_crop (whole->valid, area) : NULL;
  RomInk *ink = rom_ink_new_blank (scan);

  ink->shape = shape;
  ink->resolution = whole->resolution;
  ink->is_outline = whole->is_outline;
  ink->counted = ink->is_outline ? rom_ink_outline (shape, valid) : rom_bitmap_copy (shape);
  complete (ink, settings, job);
  return ink;
}
