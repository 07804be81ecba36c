/* Reads text in the encodings and line ends with which people save it, and writes pictures. */
#pragma once

#include <cairo.h>
#include <glib.h>

#define ROM_MAX_FILE_BYTES (16 << 20)

/* Makes UTF-8 with plain newlines from UTF-8, UTF-16, Windows-1252 or the DOS code page 437.
 * Ctrl-Z ends the text. */
char *rom_file_decode (const char *bytes, gsize length, GError **error);

char *rom_file_read_text (const char *path, GError **error);

/* A cairo_write_func_t that appends to the GByteArray @bytes. */
cairo_status_t rom_file_collect (void *bytes, const unsigned char *data, unsigned int length);
gboolean rom_file_write_png (cairo_surface_t *surface, const char *path, GError **error);

/* Makes the folders that lead to @path. */
gboolean rom_file_make_parent (const char *path, GError **error);
