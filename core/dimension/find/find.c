/* From a scan to the pixels that are counted: chooses the way to find them. */
#include "core/dimension/find/find.h"

#include "core/dimension/find/finders.h"

static char *
make_key (const RomSettings *settings)
{
  const char *const keys[] = { "find",      "measure",       "keep",      "inside",
                               "outside",   "ink",           "ink-color", "tolerance",
                               "threshold", "even-lighting", "specks",    NULL };
  g_autofree char *values = rom_settings_join (settings, keys);

  return g_strconcat (values, rom_settings_is (settings, "grids", "1") ? "plain" : "", NULL);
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
         && !rom_settings_has (settings, "ink-color")
         && !(scan->twin->contrast == ROM_CONTRAST_LABELS
              && rom_settings_is (settings, "method", "differential"));
}

static void
complete (gpointer data, gpointer unused)
{
  RomInk *ink = data;

  if (ink->counted == NULL)
    ink->counted = rom_bitmap_new (ink->scan->width, ink->scan->height);
  if (ink->shape == NULL)
    ink->shape = rom_bitmap_copy (ink->counted);
  if (!rom_bitmap_bounds (ink->counted, &ink->bounds))
    ink->bounds = (RomRect){ 0 };
  g_ptr_array_foreach (ink->nudged, complete, NULL);
}

RomInk *
rom_ink_new (RomScan *scan, const RomSettings *settings, const RomPaints *paints, RomInk *previous,
             const RomJob *job)
{
  g_autofree char *key = make_key (settings);
  RomInk *ink;

  scan = wants_twin (scan, settings) ? scan->twin : scan;
  previous = previous != NULL && previous->scan == scan ? previous : NULL;
  if (previous != NULL && g_str_equal (previous->key, key))
    return rom_ink_ref (previous);
  ink = rom_ink_new_blank (scan);
  ink->valid = scan->selected != NULL ? rom_bitmap_copy (scan->selected) : NULL;
  ink->key = g_steal_pointer (&key);
  if (rom_settings_is (settings, "find", "selection"))
    rom_find_selection (ink, settings);
  else if (rom_settings_is (settings, "find", "path"))
    rom_find_path (ink);
  else if (wants_coast (settings))
    rom_find_coast (ink, settings, previous, job);
  else
    {
      rom_find_ink (ink, settings, paints, job);
      if (rom_settings_is (settings, "find", "coast") && !rom_ink_has_two_colors (ink))
        ink->doubts = ROM_DOUBT_ONE_INK;
    }
  complete (ink, NULL);
  return ink;
}
