/* Numbers and names as people type them, whatever the locale. */
#include "core/base/text.h"

#include <math.h>
#include <string.h>

#define EXCERPT_LENGTH 40

static gunichar
plain_character (gunichar c)
{
  if (c == 0x2212 || (c >= 0x2010 && c <= 0x2015))
    return '-';
  if (c == 0x00d7 || c == 0x00b7 || c == 0x22c5 || c == 0x2217)
    return '*';
  if (c == 0x00a6 || c == 0x2223)
    return '|';
  if (c == 0x2019 || c == 0x2032)
    return '\'';
  if (c == 0x2227)
    return '^';
  if (c == '\t' || c == 0xfeff || c == 0x200b || g_unichar_type (c) == G_UNICODE_SPACE_SEPARATOR)
    return ' ';
  return c;
}

char *
rom_text_plain (const char *text)
{
  GString *plain = g_string_new (NULL);

  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p))
    g_string_append_unichar (plain, plain_character (g_utf8_get_char (p)));
  return g_string_free (plain, FALSE);
}

static gsize
count_digits (const char *text)
{
  return strspn (text, "0123456789");
}

gsize
rom_text_number_length (const char *text)
{
  gsize digits = count_digits (text), length = digits;

  if (text[length] == '.')
    {
      digits += count_digits (text + length + 1);
      length = digits + 1;
    }
  if (digits == 0)
    return 0;
  if (text[length] == 'e' || text[length] == 'E')
    {
      gsize start = length + 1 + (text[length + 1] == '+' || text[length + 1] == '-');

      if (count_digits (text + start) > 0)
        length = start + count_digits (text + start);
    }
  return length;
}

char *
rom_text_decimal (const char *text)
{
  g_autofree char *plain = g_strstrip (rom_text_plain (text));
  char *digits = plain + (*plain == '-' || *plain == '+');
  char *comma = strchr (digits, ',');

  if (comma != NULL)
    {
      gboolean may_group = *digits != '0' && comma > digits && comma - digits <= 3
                           && strlen (comma + 1) == 3 && count_digits (comma + 1) == 3;

      if (may_group)
        return NULL;
      *comma = '.';
    }
  if (*digits == '\0' || digits[rom_text_number_length (digits)] != '\0')
    return NULL;
  return g_steal_pointer (&plain);
}

gboolean
rom_text_to_double (const char *text, double *value)
{
  g_auto (GStrv) parts = g_strsplit (text, "/", 2);

  *value = NAN;
  for (int i = 0; parts[i] != NULL; i++)
    {
      g_autofree char *decimal = rom_text_decimal (parts[i]);
      double part = decimal != NULL ? g_ascii_strtod (decimal, NULL) : NAN;

      *value = i == 0 ? part : *value / part;
    }
  return isfinite (*value);
}

char *
rom_text_from_double (double value, int digits)
{
  char format[16], buffer[G_ASCII_DTOSTR_BUF_SIZE];

  g_snprintf (format, sizeof format, "%%.%dg", digits);
  /* Adding zero turns -0 into 0. */
  return g_strdup (g_ascii_formatd (buffer, sizeof buffer, format, value + 0.0));
}

char *
rom_text_from_complex (double re, double im, int digits)
{
  g_autofree char *real = rom_text_from_double (re, digits);
  g_autofree char *imaginary = rom_text_from_double (im, digits);

  return im == 0 ? g_steal_pointer (&real)
                 : g_strconcat (real, im > 0 ? "+" : "", imaginary, "i", NULL);
}

void
rom_text_append_fixed (GString *text, double value, int decimals)
{
  char format[16], buffer[400];

  g_snprintf (format, sizeof format, "%%.%df", decimals);
  if (fabs (value) < 0.5 * pow (10, -decimals))
    value = 0;
  g_string_append (text, g_ascii_formatd (buffer, sizeof buffer, format, value));
}

char *
rom_text_fixed (double value, int decimals)
{
  GString *text = g_string_new (NULL);

  rom_text_append_fixed (text, value, decimals);
  return g_string_free (text, FALSE);
}

char *
rom_text_excerpt (const char *text)
{
  g_autofree char *start = NULL;

  if (g_utf8_strlen (text, -1) <= EXCERPT_LENGTH)
    return g_strdup (text);
  start = g_utf8_substring (text, 0, EXCERPT_LENGTH);
  return g_strconcat (start, "…", NULL);
}

/* Over the first bytes of each word. Two letters that changed places are one edit. */
static guint
edit_distance (const char *a, const char *b)
{
  guint edits[EXCERPT_LENGTH + 1][EXCERPT_LENGTH + 1] = { { 0 } };
  guint m = MIN (strlen (a), EXCERPT_LENGTH), n = MIN (strlen (b), EXCERPT_LENGTH);

  for (guint i = 0; i <= EXCERPT_LENGTH; i++)
    edits[i][0] = edits[0][i] = i;
  for (guint i = 1; i <= m; i++)
    for (guint j = 1; j <= n; j++)
      {
        guint replace =
            edits[i - 1][j - 1] + (g_ascii_tolower (a[i - 1]) != g_ascii_tolower (b[j - 1]));

        edits[i][j] = MIN (replace, MIN (edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
          edits[i][j] = MIN (edits[i][j], edits[i - 2][j - 2] + 1);
      }
  return edits[m][n];
}

const char *
rom_text_nearest (const char *word, const char *const *names)
{
  const char *nearest = NULL;
  guint least = G_MAXUINT;

  for (; *names != NULL; names++)
    {
      /* A shortened name ("iter") is nearer than its edit distance says. */
      guint distance =
          strlen (word) >= 3 && strstr (*names, word) != NULL ? 2 : edit_distance (word, *names);

      if (distance < least)
        {
          least = distance;
          nearest = *names;
        }
    }
  return nearest;
}
