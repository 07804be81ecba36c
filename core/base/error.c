/* The error domain, whose errors can point at a settings key and a column in its value. */
#include "core/base/error.h"

#include <string.h>

typedef struct
{
  const char *key; /* interned */
  guint item;
  guint column;
  gsize prefix; /* the length of what names the place in the message */
} RomErrorPrivate;

static void
rom_error_private_init (RomErrorPrivate *place)
{
  *place = (RomErrorPrivate){ 0 };
}
static void
rom_error_private_copy (const RomErrorPrivate *from, RomErrorPrivate *to)
{
  *to = *from;
}
static void
rom_error_private_clear (RomErrorPrivate *place)
{
  place->key = NULL;
}

G_DEFINE_EXTENDED_ERROR (RomError, rom_error)

G_GNUC_PRINTF (3, 0)
static void
set_valist (GError **error, RomError code, const char *format, va_list args)
{
  if (error != NULL)
    g_propagate_error (error, g_error_new_valist (ROM_ERROR, (int) code, format, args));
}

gboolean
rom_fail (GError **error, RomError code, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  set_valist (error, code, format, args);
  va_end (args);
  return FALSE;
}

gboolean
rom_fail_at (GError **error, const char *text, const char *position, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  set_valist (error, ROM_ERROR_INVALID, format, args);
  va_end (args);
  if (error != NULL)
    rom_error_get_private (*error)->column = g_utf8_pointer_to_offset (text, position) + 1;
  return FALSE;
}

gboolean
rom_fail_key (GError **error, const char *key, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  set_valist (error, ROM_ERROR_INVALID, format, args);
  va_end (args);
  return rom_error_blame (error, key, 0);
}

static RomErrorPrivate *
place_of (const GError *error)
{
  return error != NULL && error->domain == ROM_ERROR ? rom_error_get_private (error) : NULL;
}

gboolean
rom_error_blame (GError **error, const char *key, guint item)
{
  RomErrorPrivate *place = place_of (error != NULL ? *error : NULL);
  gsize length = place != NULL ? strlen ((*error)->message) : 0;
  g_autofree char *name = item > 0 ? g_strdup_printf ("%s%u", key, item) : g_strdup (key);

  if (place != NULL && place->column > 0)
    g_prefix_error (error, _ ("%s, column %u: "), name, place->column);
  else
    g_prefix_error (error, "%s: ", name);
  if (place != NULL)
    {
      place->key = g_intern_string (key);
      place->item = item;
      place->prefix = strlen ((*error)->message) - length;
    }
  return FALSE;
}

const char *
rom_error_get_key (const GError *error)
{
  return place_of (error) != NULL ? place_of (error)->key : NULL;
}

guint
rom_error_get_item (const GError *error)
{
  return place_of (error) != NULL ? place_of (error)->item : 0;
}

guint
rom_error_get_column (const GError *error)
{
  return place_of (error) != NULL ? place_of (error)->column : 0;
}

const char *
rom_error_get_cause (const GError *error)
{
  return error->message + (place_of (error) != NULL ? place_of (error)->prefix : 0);
}
