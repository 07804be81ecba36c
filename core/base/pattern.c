/* Regular expressions in one call. */
#include "core/base/pattern.h"

static GRegex *
compile (const char *pattern)
{
  g_autoptr (GError) error = NULL;
  GRegex *regex = g_regex_new (pattern, G_REGEX_MULTILINE | G_REGEX_CASELESS, 0, &error);

  if (regex == NULL)
    g_error ("%s", error->message);
  return regex;
}

gboolean
rom_pattern_finds (const char *pattern, const char *text)
{
  g_autoptr (GRegex) regex = compile (pattern);

  return g_regex_match (regex, text, 0, NULL);
}

GStrv
rom_pattern_groups (const char *pattern, const char *text)
{
  g_autoptr (GRegex) regex = compile (pattern);
  g_autoptr (GMatchInfo) match = NULL;
  int n = g_regex_get_capture_count (regex) + 1;
  GStrv groups;

  if (!g_regex_match (regex, text, 0, &match))
    return NULL;
  groups = g_new0 (char *, n + 1);
  for (int i = 0; i < n; i++)
    groups[i] =
        i < g_match_info_get_match_count (match) ? g_match_info_fetch (match, i) : g_strdup ("");
  return groups;
}

gboolean
rom_pattern_replace (char **text, const char *pattern, const char *replacement)
{
  g_autoptr (GRegex) regex = compile (pattern);
  g_autofree char *replaced = g_regex_replace (regex, *text, -1, 0, replacement, 0, NULL);

  /* It is NULL where the search would take too long. */
  if (replaced == NULL || g_str_equal (replaced, *text))
    return FALSE;
  g_free (*text);
  *text = g_steal_pointer (&replaced);
  return TRUE;
}

void
rom_pattern_replace_each (char **text, const char *const *pairs)
{
  for (; *pairs != NULL; pairs += 2)
    rom_pattern_replace (text, pairs[0], pairs[1]);
}

GStrv
rom_pattern_split (const char *pattern, const char *text)
{
  g_autoptr (GRegex) regex = compile (pattern);
  GStrv parts = *text != '\0' ? g_regex_split_full (regex, text, -1, 0, 0, 0, NULL) : NULL;

  return parts != NULL ? parts : g_strdupv ((char *[]){ (char *) text, NULL });
}
