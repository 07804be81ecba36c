/* The pixels that are counted, with what is known about them. */
#include "core/dimension/find/ink.h"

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

RomInk *
rom_ink_add_nudged (RomInk *ink)
{
  RomInk *nudged = rom_ink_new_blank (ink->scan);

  nudged->valid = ink->valid != NULL ? rom_bitmap_copy (ink->valid) : NULL;
  g_ptr_array_add (ink->nudged, nudged);
  return nudged;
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

gboolean
rom_ink_is_coast (const RomInk *ink, const RomSettings *settings)
{
  return ink->is_outline && (ink->survey != NULL || rom_settings_is (settings, "find", "coast"));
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
  g_clear_pointer (&ink->shape, rom_bitmap_free);
  g_clear_pointer (&ink->counted, rom_bitmap_free);
  g_clear_pointer (&ink->lines, g_ptr_array_unref);
  g_clear_pointer (&ink->mass, rom_gray_free);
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
