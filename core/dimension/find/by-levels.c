/* Takes the picture's levels as they are: as mass, or as the labels of objects. */
#include "core/dimension/find/finders.h"

static gboolean
shows (const RomScan *scan, int x, int y)
{
  return rom_scan_is_valid (scan, scan->selected, x, y)
         && (!rom_scan_has_alpha (scan) || rom_scan_at (scan, x, y)[scan->n_channels - 1] >= 128);
}

static void
start_anew (RomInk *ink)
{
  g_clear_pointer (&ink->shape, rom_bitmap_free);
  g_clear_pointer (&ink->counted, rom_bitmap_free);
  g_clear_pointer (&ink->valid, rom_bitmap_free);
  g_ptr_array_set_size (ink->nudged, 0);
  ink->shape = rom_bitmap_new (ink->scan->width, ink->scan->height);
  ink->is_outline = ink->is_gradual = ink->is_tone_unsure = FALSE;
  ink->tone = NULL;
}

void
rom_find_mass (RomInk *ink, const RomScan *scan, const RomSettings *settings)
{
  gboolean dark = rom_settings_is (settings, "ink", "dark");
  RomRect area;

  start_anew (ink);
  for (int y = 0; y < scan->height; y++)
    for (int x = 0; x < scan->width; x++)
      if (shows (scan, x, y))
        rom_bitmap_fill (ink->shape, x, x + 1, y, TRUE);
  g_string_assign (ink->description, dark ? _ ("darkness as mass") : _ ("brightness as mass"));
  if (!rom_bitmap_bounds (ink->shape, &area))
    return;
  ink->mass = rom_gray_new (area.width, area.height);
  ink->mass_area = area;
  for (int y = area.y; y < area.y + area.height; y++)
    for (int x = area.x; x < area.x + area.width; x++)
      {
        float level = rom_scan_level (scan, x, y), mass = dark ? 1 - level : level;

        if (mass > 0 && isfinite (mass) && rom_bitmap_get (ink->shape, x, y))
          rom_gray_row (ink->mass, y - area.y)[x - area.x] = mass;
        else
          rom_bitmap_fill (ink->shape, x, x + 1, y, FALSE);
      }
  ink->counted = rom_bitmap_copy (ink->shape);
}

/* The label of most of the picture's edge, by Boyer and Moore's vote, or else 0. Among clear
 * pixels, all that show are objects. */
static double
ground_of (const RomScan *scan)
{
  double leader = 0;
  int n = 2 * (scan->width + scan->height), lead = 0, votes[3] = { 0 };

  for (int pass = 0; pass < 2; pass++)
    for (int i = 0; i < n; i++)
      {
        gboolean across = i / 2 < scan->width;
        int x = across ? i / 2 : i % 2 * (scan->width - 1),
            y = across ? i % 2 * (scan->height - 1) : i / 2 - scan->width;
        double label = shows (scan, x, y) ? rom_scan_label (scan, x, y) : -1;

        leader = pass == 0 && lead == 0 ? label : leader;
        lead += label == leader ? 1 : -1;
        if (pass == 1)
          votes[label == 0 ? 0 : label == leader ? 1 : 2]++;
      }
  if (votes[0] > 0 || 2 * votes[1] <= n)
    return 0;
  return leader < 0 && scan->selected != NULL ? 0 : leader;
}

void
rom_find_labels (RomInk *ink, const RomSettings *settings)
{
  const RomScan *scan = ink->scan;
  double ground = ground_of (scan);
  g_autoptr (RomSettings) whole = rom_settings_copy (settings);

  ink->shape = rom_bitmap_new (scan->width, scan->height);
  for (int y = 0; y < scan->height; y++)
    for (int x = 0; x < scan->width; x++)
      if (shows (scan, x, y) && rom_scan_label (scan, x, y) != ground)
        rom_bitmap_fill (ink->shape, x, x + 1, y, TRUE);
  g_string_assign (ink->description, _ ("all labeled pixels"));
  /* What was given a label is no dirt. */
  if (!rom_settings_has (settings, "specks"))
    rom_settings_set_number (whole, "specks", 0);
  rom_ink_clean_up (ink, whole, rom_settings_is (settings, "measure", "outline"));
}
