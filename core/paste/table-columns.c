/* What the columns of a table of maps are, by their names. */
#include "core/paste/table-columns.h"

#include <string.h>

/* Each starts with its letter. */
static const char *const spellings[] = {
  "a a a11 m11 xx ",
  "b b a12 m12 xy ",
  "c c a21 m21 yx ",
  "d d a22 m22 yy ",
  "e e b1 a13 m13 t1 v1 c1 tx dx x0 h ",
  "f f b2 a23 m23 t2 v2 c2 ty dy y0 k ",
  "p p pi pk pr prob probability probabilities weight weights chance gewicht poids ",
  "r r rx sx ",
  "s s ry sy ",
  "t θ theta ",
  "u φ ψ phi psi ",
  "w w wi ",
  "# i n no nr map ",
};

char
rom_column_of (const char *name)
{
  g_autofree char *normal = g_utf8_normalize (name, -1, G_NORMALIZE_ALL);
  g_autoptr (GString) key = g_string_new (" ");

  for (const char *p = normal; *p != '\0' && *p != '(' && *p != '/'; p = g_utf8_next_char (p))
    if (g_unichar_isalnum (g_utf8_get_char (p)))
      g_string_append_unichar (key, g_unichar_tolower (g_utf8_get_char (p)));
  g_string_append_c (key, ' ');
  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    if (strstr (spellings[i], key->str) != NULL)
      return *spellings[i];
  return '\0';
}

char *
rom_columns_of (char *const *names, int n)
{
  GString *columns = g_string_new (NULL);

  for (int i = 0; i < n; i++)
    {
      char column = rom_column_of (names[i]);

      /* As in "p (probability)". */
      if (column != '\0' && (columns->len == 0 || columns->str[columns->len - 1] != column)
          && (column != '#' || columns->len == 0))
        g_string_append_c (columns, column == 'w' && columns->len > 1 ? 'p' : column);
    }
  return g_string_free (columns, FALSE);
}

gboolean
rom_columns_are_whole (const char *columns)
{
  const char *needed = strchr (columns, 'r') != NULL ? "rstuef" : "abcdef";

  for (const char *p = columns; *p != '\0'; p++)
    if (strchr (p + 1, *p) != NULL || (strchr (needed, *p) == NULL && strchr ("pw#", *p) == NULL))
      return FALSE;
  return strspn (needed, columns) == strlen (needed);
}

char *
rom_columns_format (const char *columns)
{
  GString *text = g_string_new (NULL);

  for (const char *p = columns; *p != '\0'; p++)
    g_string_append_printf (text, "%s%s", p > columns ? " " : "",
                            *p == 't'   ? "θ"
                            : *p == 'u' ? "φ"
                                        : (char[]){ *p, '\0' });
  return g_string_free (text, FALSE);
}
