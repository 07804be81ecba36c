/* From all that was found to the pieces that are kept, and to their outline. */
#include "core/dimension/find/finders.h"
#include "core/dimension/pixels/pieces.h"

RomBitmap *
rom_ink_outline (const RomBitmap *shape, const RomBitmap *valid)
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
  outline = rom_ink_outline (filled, ink->valid);
  if (rom_bitmap_count (outline) > 0)
    rom_bitmap_combine (ink->shape, ROM_BITS_OR, filled);
}

void
rom_ink_clean_up (RomInk *ink, const RomSettings *settings, gboolean outline)
{
  gboolean largest = !rom_settings_is (settings, "keep", "all");
  /* Textbook counts are of every pixel. */
  gboolean plain = rom_settings_is (settings, "grids", "1");
  guint n_specks =
      largest ? 0
              : rom_pieces_remove_specks (
                  ink->shape, (int) rom_settings_real_or (settings, "specks", plain ? 0 : -1));

  if (n_specks > 0)
    g_string_append_printf (
        ink->description,
        g_dngettext (GETTEXT_PACKAGE, ", without %u speck", ", without %u specks", n_specks),
        n_specks);
  if (largest)
    {
      rom_pieces_keep_largest (ink->shape);
      g_string_append (ink->description, _ (", largest piece only"));
    }
  if (largest && outline)
    fill_lakes (ink);
  if (outline)
    g_string_append (ink->description, _ (", outline only"));
  ink->counted = outline ? rom_ink_outline (ink->shape, ink->valid) : rom_bitmap_copy (ink->shape);
  ink->is_outline = outline;
}
