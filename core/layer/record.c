/* An inlay and a fingerprint, as the text that a layer keeps. */
#include "core/layer/record.h"

#include <gio/gio.h>
#include <string.h>

#define GROUP "record"
#define VERSION 1
/* Deflate cannot do better, so a short text cannot ask for much memory. */
#define BEST_COMPRESSION 1040

/* Its own inverse. */
static void
swap_to_little_endian (guint8 *numbers, gsize n, gsize size)
{
  for (gsize i = 0; G_BYTE_ORDER == G_BIG_ENDIAN && i < n * size; i++)
    if (i % size < size / 2)
      {
        guint8 *other = numbers + i + size - 1 - 2 * (i % size), byte = *other;

        *other = numbers[i];
        numbers[i] = byte;
      }
}

/* The length of what was written; 0 unless all of @from fitted. */
static gsize
convert (gpointer converter, const void *from, gsize from_size, void *to, gsize to_size)
{
  gsize n_read = 0, n_written = 0;
  GConverterResult result = g_converter_convert (
      converter, from, from_size, to, to_size, G_CONVERTER_INPUT_AT_END, &n_read, &n_written, NULL);

  g_object_unref (converter);
  return result == G_CONVERTER_FINISHED ? n_written : 0;
}

static void
set_packed (GKeyFile *file, const char *key, const void *numbers, gsize n, gsize size)
{
  gsize room = n * size + n * size / 256 + 64;
  g_autofree guint8 *copy = g_memdup2 (numbers, n * size);
  g_autofree guint8 *packed = g_malloc (room);
  g_autofree char *text = NULL;

  swap_to_little_endian (copy, n, size);
  text = g_base64_encode (packed, convert (g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB, 4),
                                           copy, n * size, packed, room));
  g_key_file_set_value (file, GROUP, key, text);
}

/* NULL unless it holds exactly @n numbers. */
static gpointer
get_packed (GKeyFile *file, const char *key, gsize n, gsize size)
{
  g_autofree char *text = g_key_file_get_value (file, GROUP, key, NULL);
  gsize length = 0;
  g_autofree guint8 *packed = text != NULL ? g_base64_decode (text, &length) : NULL;
  g_autofree guint8 *numbers =
      n * size <= length * BEST_COMPRESSION ? g_try_malloc0 (n * size + 1) : NULL;

  if (numbers == NULL
      || convert (g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB), packed, length, numbers,
                  n * size + 1)
             != n * size)
    return NULL;
  swap_to_little_endian (numbers, n, size);
  return g_steal_pointer (&numbers);
}

char *
rom_record_format (const RomInlay *inlay, const RomFingerprint *print)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();
  const cairo_matrix_t *m = &inlay->matrix;
  RomRect content = print->content.x1 > 0 ? rom_box_to_rect (&print->content) : (RomRect){ 0 };

  g_key_file_set_integer (file, GROUP, "version", VERSION);
  g_key_file_set_integer_list (file, GROUP, "picture", (int[]){ inlay->width, inlay->height }, 2);
  g_key_file_set_integer_list (
      file, GROUP, "matrix",
      (int[]){ (int) m->xx, (int) m->yx, (int) m->xy, (int) m->yy, (int) m->x0, (int) m->y0 }, 6);
  if (inlay->clip != NULL)
    set_packed (file, "clip", inlay->clip, (gsize) inlay->width * inlay->height,
                sizeof *inlay->clip);
  g_key_file_set_integer_list (file, GROUP, "layer", (int[]){ print->width, print->height }, 2);
  g_key_file_set_integer_list (file, GROUP, "content",
                               (int[]){ content.x, content.y, content.width, content.height }, 4);
  set_packed (file, "sums", print->sums, (gsize) print->columns * print->rows, sizeof *print->sums);
  return g_key_file_to_data (file, NULL, NULL);
}

static gboolean
get_numbers (GKeyFile *file, const char *key, int *numbers, gsize n, int least, int most)
{
  gsize length = 0;
  g_autofree int *list = g_key_file_get_integer_list (file, GROUP, key, &length, NULL);

  for (gsize i = 0; i < n; i++)
    if (list == NULL || length != n || (numbers[i] = list[i]) < least || list[i] > most)
      return FALSE;
  return TRUE;
}

static gboolean
parse_inlay (GKeyFile *file, RomInlay **result)
{
  int size[2] = { 0 }, m[6] = { 0 };
  RomInlay *inlay;

  if (!get_numbers (file, "picture", size, 2, 1, ROM_MAX_SIDE)
      || !get_numbers (file, "matrix", m, 6, G_MININT, G_MAXINT))
    return FALSE;
  *result = inlay = rom_inlay_new (size[0], size[1]);
  cairo_matrix_init_identity (&inlay->matrix);
  inlay->clip = get_packed (file, "clip", (gsize) size[0] * size[1], sizeof *inlay->clip);
  return (inlay->clip != NULL || !g_key_file_has_key (file, GROUP, "clip", NULL))
         && rom_inlay_move (inlay, &(cairo_matrix_t){ m[0], m[1], m[2], m[3], m[4], m[5] });
}

static gboolean
parse_fingerprint (GKeyFile *file, RomFingerprint **result)
{
  int size[2] = { 0 }, box[4] = { 0 };
  RomFingerprint *print;

  if (!get_numbers (file, "layer", size, 2, 1, ROM_MAX_SIDE)
      || !get_numbers (file, "content", box, 4, 0, ROM_MAX_SIDE))
    return FALSE;
  *result = print = rom_fingerprint_new (size[0], size[1]);
  if (box[2] > 0 && box[3] > 0)
    print->content = (RomBox){ box[0], box[1], box[0] + box[2], box[1] + box[3] };
  g_free (print->sums);
  print->sums =
      get_packed (file, "sums", (gsize) print->columns * print->rows, sizeof *print->sums);
  return print->sums != NULL;
}

gboolean
rom_record_parse (const char *text, RomInlay **inlay, RomFingerprint **print)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();

  return g_key_file_load_from_data (file, text, strlen (text), G_KEY_FILE_NONE, NULL)
         && g_key_file_get_integer (file, GROUP, "version", NULL) == VERSION
         && parse_inlay (file, inlay) && parse_fingerprint (file, print);
}
