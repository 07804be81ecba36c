/* From a scan to the pixels that are counted: chooses the way to find them. */
#include "core/dimension/finders.h"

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

RomInk *
rom_ink_new_blank (RomScan *scan)
{
  RomInk *ink = g_atomic_rc_box_new0 (RomInk);

  ink->scan = rom_scan_ref (scan);
  ink->resolution = 1;
  ink->nudged = g_ptr_array_new_with_free_func ((GDestroyNotify) rom_ink_unref);
  ink->description = g_string_new (NULL);
  return ink;
}

void
rom_ink_count_lines (RomInk *ink, GPtrArray *lines)
{
  g_clear_pointer (&ink->counted, rom_bitmap_free);
  ink->counted = rom_bitmap_new (ink->scan->width, ink->scan->height);
  ink->lines = lines;
  ink->is_outline = TRUE;
  rom_lines_draw (lines, ink->counted);
  rom_bitmap_combine (ink->counted, ROM_BITS_AND, ink->scan->selected);
}

static void
finish (gpointer data, gpointer unused)
{
  RomInk *ink = data;

  if (ink->counted == NULL)
    ink->counted = rom_bitmap_new (ink->scan->width, ink->scan->height);
  if (ink->shape == NULL)
    ink->shape = rom_bitmap_copy (ink->counted);
  if (!rom_bitmap_bounds (ink->counted, &ink->bounds))
    ink->bounds = (RomRect){ 0 };
  g_ptr_array_foreach (ink->nudged, finish, NULL);
}

RomInk *
rom_ink_new (RomScan *scan, const RomSettings *settings, const RomPaints *paints, RomInk *previous,
             const RomJob *job)
{
  g_autofree char *key = make_key (settings);
  RomInk *ink;

  /* A level or a color that the user gives is one of the picture as it is. */
  if (scan->twin != NULL && !rom_settings_has (settings, "threshold")
      && !rom_settings_has (settings, "ink-color"))
    scan = scan->twin;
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
    rom_find_ink (ink, settings, paints, job);
  finish (ink, NULL);
  return ink;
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
  g_clear_pointer (&ink->lines, g_ptr_array_unref);
  g_ptr_array_unref (ink->nudged);
  g_string_free (ink->description, TRUE);
  g_clear_error (&ink->error);
  g_free (ink->key);
  g_clear_pointer (&ink->survey, rom_survey_unref);
}

void
rom_ink_unref (RomInk *ink)
{
  g_atomic_rc_box_release_full (ink, ink_clear);
}
