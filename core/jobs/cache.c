/* Keeps the costly parts of earlier scenes, so that a preview redoes only what has changed. */
#include "core/jobs/cache.h"

#define MAX_ENTRIES 1024

typedef struct
{
  char *key;
  gpointer item;
  gsize bytes;
  GDestroyNotify clear;
} Entry;

struct RomCache
{
  GMutex mutex;
  GQueue entries; /* the most recently used first */
  gsize bytes;
  gsize capacity;
};

RomCache *
rom_cache_new (gsize capacity)
{
  RomCache *cache = g_atomic_rc_box_new0 (RomCache);

  g_mutex_init (&cache->mutex);
  cache->capacity = capacity;
  return cache;
}

RomCache *
rom_cache_ref (RomCache *cache)
{
  return g_atomic_rc_box_acquire (cache);
}

static void
forget (RomCache *cache, GList *link)
{
  Entry *entry = link->data;

  cache->bytes -= entry->bytes;
  g_atomic_rc_box_release_full (entry->item, entry->clear);
  g_free (entry->key);
  g_free (entry);
  g_queue_delete_link (&cache->entries, link);
}

static void
cache_clear (gpointer data)
{
  RomCache *cache = data;

  while (cache->entries.head != NULL)
    forget (cache, cache->entries.head);
  g_mutex_clear (&cache->mutex);
}

void
rom_cache_unref (RomCache *cache)
{
  g_atomic_rc_box_release_full (cache, cache_clear);
}

static int
compare_key (gconstpointer entry, gconstpointer key)
{
  return g_strcmp0 (((const Entry *) entry)->key, key);
}

void
rom_cache_put (RomCache *cache, const char *key, gpointer item, gsize bytes, GDestroyNotify clear)
{
  Entry *entry;
  GList *old;

  if (cache == NULL)
    return;
  entry = g_new (Entry, 1);
  *entry = (Entry){ g_strdup (key), g_atomic_rc_box_acquire (item), bytes, clear };
  g_mutex_lock (&cache->mutex);
  old = g_queue_find_custom (&cache->entries, key, compare_key);
  if (old != NULL)
    forget (cache, old);
  g_queue_push_head (&cache->entries, entry);
  cache->bytes += bytes;
  while (cache->entries.length > 1
         && (cache->bytes > cache->capacity || cache->entries.length > MAX_ENTRIES))
    forget (cache, cache->entries.tail);
  g_mutex_unlock (&cache->mutex);
}

gpointer
rom_cache_get (RomCache *cache, const char *key)
{
  gpointer item = NULL;
  GList *link;

  if (cache == NULL)
    return NULL;
  g_mutex_lock (&cache->mutex);
  link = g_queue_find_custom (&cache->entries, key, compare_key);
  if (link != NULL)
    {
      item = g_atomic_rc_box_acquire (((Entry *) link->data)->item);
      g_queue_unlink (&cache->entries, link);
      g_queue_push_head_link (&cache->entries, link);
    }
  g_mutex_unlock (&cache->mutex);
  return item;
}
