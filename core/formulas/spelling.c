/* Writes out the parentheses and products that an expression leaves to its reader. */
#include "core/formulas/spelling.h"

#include <string.h>

RomSpelling *
rom_spelling_new (const char *text)
{
  RomSpelling *spelling = g_new0 (RomSpelling, 1);

  spelling->text = text;
  spelling->before = g_malloc0_n (strlen (text) + 1, sizeof *spelling->before);
  return spelling;
}

void
rom_spelling_free (RomSpelling *spelling)
{
  g_free (spelling->before);
  g_free (spelling);
}

static const char *
without_blanks (const char *start, const char *end)
{
  while (end > start && end[-1] == ' ')
    end--;
  return end;
}

void
rom_spelling_group (RomSpelling *spelling, const char *start, const char *end)
{
  if (spelling == NULL)
    return;
  spelling->before[start + strspn (start, " ") - spelling->text].opens++;
  spelling->before[without_blanks (start, end) - spelling->text].closes++;
}

void
rom_spelling_product (RomSpelling *spelling, const char *at)
{
  if (spelling != NULL)
    spelling->before[at - spelling->text].is_product = TRUE;
}

void
rom_spelling_doubt (RomSpelling *spelling, const char *start, const char *end)
{
  if (spelling == NULL || (spelling->doubt_start != NULL && spelling->doubt_start != start))
    return;
  spelling->doubt_start = start;
  spelling->doubt_end = without_blanks (start, end);
}

char *
rom_spelling_format (const RomSpelling *spelling)
{
  GString *out = g_string_new (NULL);

  for (gsize i = 0;; i++)
    {
      const char *last = without_blanks (out->str, out->str + out->len);

      if (spelling->before[i].is_product
          || (spelling->before[i].opens > 0 && last > out->str && g_ascii_isalnum (last[-1])))
        g_string_truncate (out, last - out->str);
      for (int k = 0; k < spelling->before[i].closes; k++)
        g_string_append_c (out, ')');
      if (spelling->before[i].is_product)
        g_string_append (out, "·");
      for (int k = 0; k < spelling->before[i].opens; k++)
        g_string_append_c (out, '(');
      if (spelling->text[i] == '\0')
        return g_string_free (out, FALSE);
      g_string_append_c (out, spelling->text[i]);
    }
}

char *
rom_spelling_format_other (const RomSpelling *spelling)
{
  const char *start = spelling->doubt_start, *end = spelling->doubt_end;

  return start != NULL ? g_strdup_printf ("%.*s(%.*s)%s", (int) (start - spelling->text),
                                          spelling->text, (int) (end - start), start, end)
                       : NULL;
}
