/* Takes what the user has drawn with the host's own tools: the selection, or a path. */
#include "core/dimension/find/finders.h"

/* Where the selection runs along the edge of the canvas or of the layer, it has no outline. */
static void
count_outline (RomInk *ink)
{
  const RomScan *scan = ink->scan;
  RomRect wider = { -1, -1, scan->width + 2, scan->height + 2 }, visible;
  g_autoptr (RomBitmap) outside = rom_bitmap_new (wider.width, wider.height);
  g_autoptr (RomBitmap) inside = rom_bitmap_pad (ink->shape, 1);

  rom_rect_intersect (&scan->visible, &wider, &visible);
  for (int y = visible.y; y < visible.y + visible.height; y++)
    rom_bitmap_fill (outside, visible.x + 1, visible.x + visible.width + 1, y + 1, TRUE);
  rom_bitmap_combine (outside, ROM_BITS_AND_NOT, inside);
  ink->lines = rom_lines_between (inside, outside);
  rom_lines_transform (ink->lines, &(cairo_matrix_t){ 1, 0, 0, 1, -1, -1 });
  rom_bitmap_grow_cross (outside);
  rom_bitmap_combine (outside, ROM_BITS_AND, inside);
  rom_bitmap_free (ink->counted);
  ink->counted = rom_bitmap_pad (outside, -1);
}

void
rom_find_selection (RomInk *ink, const RomSettings *settings)
{
  if (ink->valid == NULL)
    {
      rom_fail_key (
          &ink->error, "find",
          _ ("Nothing is selected. Select the land first, for example with Fuzzy Select."));
      return;
    }
  ink->shape = g_steal_pointer (&ink->valid);
  g_string_assign (ink->description, _ ("the selection"));
  rom_ink_clean_up (ink, settings, TRUE);
  count_outline (ink);
}

void
rom_find_path (RomInk *ink)
{
  const RomScan *scan = ink->scan;
  GPtrArray *lines = rom_lines_new ();

  for (guint k = 0; scan->path != NULL && k < scan->path->len; k++)
    {
      g_autoptr (GArray) line = rom_line_refine (scan->path->pdata[k], 1);
      g_autofree guint8 *keep = g_new0 (guint8, line->len + 1);

      for (guint i = 0; i < line->len; i++)
        keep[i] = rom_scan_is_valid (scan, ink->valid, (int) floor (ROM_LINE_POINT (line, i).x),
                                     (int) floor (ROM_LINE_POINT (line, i).y));
      rom_lines_add_parts (lines, line, keep);
    }
  g_string_assign (ink->description, _ ("the active path"));
  rom_ink_count_lines (ink, lines);
  if (lines->len == 0)
    rom_fail_key (
        &ink->error, "find",
        _ ("No active path crosses the area that is measured. Draw one with the Paths tool."));
}
