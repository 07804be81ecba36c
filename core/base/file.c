/* Text files in the encodings and line ends with which people save them. */
#include "core/base/file.h"

#include <errno.h>
#include <gio/gio.h>
#include <string.h>

#include "core/base/error.h"

/* Told by the byte-order mark, or else by the zero half of a first ASCII character. */
static const char *
wide_encoding (const guchar *bytes, gsize length)
{
  if (length < 2)
    return NULL;
  if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] != 0 && bytes[1] == 0))
    return "UTF-16LE";
  if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (bytes[0] == 0 && bytes[1] != 0))
    return "UTF-16BE";
  return NULL;
}

/* In the DOS code page, bytes that Windows uses for signs and controls are accented letters. */
static gboolean
looks_like_dos (const guchar *bytes, gsize length)
{
  int evidence = 0;

  for (gsize i = 1; i + 1 < length; i++)
    if (bytes[i] > 0x80 && g_ascii_isalpha (bytes[i - 1])
        && (g_ascii_islower (bytes[i + 1]) || bytes[i] == 0x82))
      evidence += bytes[i] >= 0xc0
                      ? -1
                      : bytes[i] <= 0xa5 && strchr ("\x85\x91\x92\x96\x97\xa0", bytes[i]) == NULL;
  return evidence > 0;
}

static char *
to_utf8 (const char *bytes, gsize length, gsize *written)
{
  const char *wide = wide_encoding ((const guchar *) bytes, length);
  const char *end = memchr (bytes, 0x1a, length);
  char *text;

  if (wide != NULL)
    return g_convert (bytes, (gssize) length, "UTF-8", wide, NULL, written, NULL);
  /* What follows Ctrl-Z is padding, and says nothing of the encoding. */
  if (end != NULL)
    length = end - bytes;
  if (g_utf8_validate_len (bytes, length, NULL))
    {
      *written = length;
      return g_strndup (bytes, length);
    }
  /* Five bytes mean nothing in Windows-1252, but Latin-1 reads them all. */
  text = g_convert (bytes, (gssize) length, "UTF-8",
                    looks_like_dos ((const guchar *) bytes, length) ? "CP437" : "WINDOWS-1252",
                    NULL, written, NULL);
  return text != NULL
             ? text
             : g_convert (bytes, (gssize) length, "UTF-8", "ISO-8859-1", NULL, written, NULL);
}

static gboolean
fail_too_large (GError **error)
{
  return rom_fail (error, ROM_ERROR_LIMIT, _ ("The text is larger than the limit of %d MB."),
                   ROM_MAX_FILE_BYTES >> 20);
}

char *
rom_file_decode (const char *bytes, gsize length, GError **error)
{
  g_autofree char *text = NULL;
  gsize written = 0, end;
  char *out;

  if (length > ROM_MAX_FILE_BYTES)
    {
      fail_too_large (error);
      return NULL;
    }
  text = to_utf8 (length > 0 ? bytes : "", length, &written);
  end = text != NULL ? strcspn (text, "\x1a") : 0;
  if (text == NULL || (end < written && text[end] == '\0'))
    {
      rom_fail (error, ROM_ERROR_INVALID, _ ("This is not a text file."));
      return NULL;
    }
  out = text;
  for (gsize i = g_str_has_prefix (text, "\xef\xbb\xbf") ? 3 : 0; i < end; i++)
    if (text[i] != '\r')
      *out++ = text[i];
    else if (text[i + 1] != '\n' && text[i + 1] != '\r')
      *out++ = '\n';
  *out = '\0';
  return g_steal_pointer (&text);
}

char *
rom_file_read_text (const char *path, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileInputStream) stream = g_file_read (file, NULL, error);
  g_autofree char *bytes = g_malloc (ROM_MAX_FILE_BYTES + 1);
  gsize length;

  if (stream == NULL
      || !g_input_stream_read_all (G_INPUT_STREAM (stream), bytes, ROM_MAX_FILE_BYTES + 1, &length,
                                   NULL, error))
    return NULL;
  return rom_file_decode (bytes, length, error);
}

gboolean
rom_file_make_parent (const char *path, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *shown = g_filename_display_name (folder);

  if (g_mkdir_with_parents (folder, 0777) == 0)
    return TRUE;
  return rom_fail (error, ROM_ERROR_TARGET, _ ("The folder “%s” cannot be made: %s"), shown,
                   g_strerror (errno));
}

cairo_status_t
rom_file_collect (void *bytes, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

gboolean
rom_file_write_png (cairo_surface_t *surface, const char *path, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();

  cairo_surface_write_to_png_stream (surface, rom_file_collect, bytes);
  return g_file_set_contents (path, (const char *) bytes->data, bytes->len, error);
}
