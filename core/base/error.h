/* The error domain, whose errors can point at a settings key and a column in its value. */
#pragma once

#include <glib.h>
#include <glib/gi18n-lib.h>

#define ROM_ERROR (rom_error_quark ())

typedef enum
{
  ROM_ERROR_INVALID, /* the input is wrong */
  ROM_ERROR_LIMIT,   /* the input is right, but asks for too much */
  ROM_ERROR_TARGET,  /* the drawable cannot take or give the result */
  ROM_ERROR_CANCELLED,
} RomError;

GQuark rom_error_quark (void);

/* These set @error and return FALSE. Columns count characters from 1. */
gboolean rom_fail (GError **error, RomError code, const char *format, ...) G_GNUC_PRINTF (3, 4);
gboolean rom_fail_at (GError **error, const char *text, const char *position, const char *format,
                      ...) G_GNUC_PRINTF (4, 5);
gboolean rom_fail_key (GError **error, const char *key, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* Puts the key (with @item appended unless it is 0) and any column before the message.
 * Returns FALSE. */
gboolean rom_error_blame (GError **error, const char *key, guint item);

/* NULL and 0 where the error points at nothing. */
const char *rom_error_get_key (const GError *error);
guint rom_error_get_item (const GError *error);
guint rom_error_get_column (const GError *error);
/* The message without the key that was last blamed. Only for an error that has had no prefix since. */
const char *rom_error_get_cause (const GError *error);
