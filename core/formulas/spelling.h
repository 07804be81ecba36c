/* Writes out the parentheses and products that an expression leaves to its reader. */
#pragma once

#include <glib.h>

/* What the parser notes down. All places are in @text. */
typedef struct
{
  const char *text;
  struct
  {
    guint16 closes, opens;
    gboolean is_product;
  } * before; /* each byte, and the end */
  const char *doubt_start,
      *doubt_end; /* the first part that a person might have meant as a group */
} RomSpelling;

RomSpelling *rom_spelling_new (const char *text);
void rom_spelling_free (RomSpelling *spelling);

/* These do nothing if @spelling is NULL. */
void rom_spelling_group (RomSpelling *spelling, const char *start, const char *end);
void rom_spelling_product (RomSpelling *spelling, const char *at);
void rom_spelling_doubt (RomSpelling *spelling, const char *start, const char *end);

char *rom_spelling_format (const RomSpelling *spelling);
/* The text with the doubtful part in parentheses; NULL if there is none. */
char *rom_spelling_format_other (const RomSpelling *spelling);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomSpelling, rom_spelling_free)
