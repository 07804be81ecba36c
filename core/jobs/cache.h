/* Keeps the costly parts of earlier scenes, so that a preview redoes only what has changed. */
#pragma once

#include <glib.h>

/* Reference counted and thread safe. A NULL cache keeps nothing. */
typedef struct RomCache RomCache;

/* Forgets the items unused for longest once they weigh more than @capacity bytes together. */
RomCache *rom_cache_new (gsize capacity);
RomCache *rom_cache_ref (RomCache *cache);
void rom_cache_unref (RomCache *cache);

/* Items are made with g_atomic_rc_box_new0(), and @clear frees what they hold.
 * The cache takes a reference of its own. */
void rom_cache_put (RomCache *cache, const char *key, gpointer item, gsize bytes,
                    GDestroyNotify clear);

/* A new reference, or NULL. */
gpointer rom_cache_get (RomCache *cache, const char *key);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomCache, rom_cache_unref)
