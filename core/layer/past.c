/* Tells from a layer's pixels what has been done to it. */
#include "core/layer/past.h"

#include <string.h>

#include "core/layer/search.h"

/* The usual case needs no table, which takes eight bytes a pixel. */
static gboolean
is_untouched (const RomFingerprint *print, const RomLayerReader *layer)
{
  g_autoptr (RomFingerprint) now = rom_fingerprint_read (layer);

  return memcmp (now->sums, print->sums, sizeof *now->sums * now->columns * now->rows) == 0;
}

RomPast
rom_past_find (const RomFingerprint *print, const RomLayerReader *layer, RomChange *change)
{
  gboolean has_its_size = layer->width == print->width && layer->height == print->height;
  g_autoptr (RomLightTable) table = NULL;
  RomPast past = ROM_PAST_LOST;
  RomBox old;

  *change = (RomChange){ { 1, 0, 0, 1, 0, 0 }, ROM_BOX_ALL };
  if (has_its_size && is_untouched (print, layer))
    return ROM_PAST_INTACT;
  table = rom_light_table_read (layer);
  if (table != NULL && table->content.x1 > 0 && print->content.x1 > 0)
    {
      past = rom_search_exactly (print, table, change);
      past = past == ROM_PAST_LOST ? rom_search_by_likeness (print, table, change) : past;
    }
  /* What lay beyond the old layer was cut away then, and does not come back with a larger one. */
  old = rom_rect_transform (&(RomRect){ 0, 0, print->width, print->height }, &change->motion);
  if (past != ROM_PAST_LOST)
    change->window = rom_box_intersect (&change->window, &old);
  /* An empty layer that is still empty has nothing to lose. */
  if (table != NULL && table->content.x1 <= 0 && print->content.x1 <= 0)
    return ROM_PAST_INTACT;
  return past;
}
