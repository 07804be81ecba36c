/* What goes with the reading of a person's text: what it is read into, and what is said of it. */
#include "core/paste/reading.h"

#include <string.h>

#define MAX_QUOTED 3
#define MAX_SAID 1000

static void
string_free (GString *text)
{
  g_string_free (text, TRUE);
}

void
rom_reading_clear (RomReading *reading)
{
  g_clear_pointer (&reading->told, string_free);
  g_clear_pointer (&reading->warned, string_free);
  g_clear_pointer (&reading->left_out, string_free);
  reading->n_left_out = 0;
}

static void
append (GString **text, const char *separator, const char *part)
{
  if (*text == NULL)
    *text = g_string_new (part);
  else if ((*text)->len < MAX_SAID && strstr ((*text)->str, part) == NULL)
    g_string_append (g_string_append (*text, separator), part);
}

G_GNUC_PRINTF (2, 0)
static void
say (GString **text, const char *format, va_list args)
{
  g_autofree char *sentence = g_strdup_vprintf (format, args);

  /* The user's own text in it may be of any length. */
  rom_pattern_replace (&sentence, "(\\S{50})\\S{10,}?(\\S{20})(?!\\S)", "\\1…\\2");
  rom_pattern_replace (&sentence, "\\A(.{300}).++", "\\1…");
  append (text, " ", sentence);
}

void
rom_reading_tell (RomReading *reading, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  say (&reading->told, format, args);
  va_end (args);
}

void
rom_reading_warn (RomReading *reading, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  say (&reading->warned, format, args);
  va_end (args);
}

void
rom_reading_leave_out (RomReading *reading, const char *text)
{
  g_autofree char *line = g_strstrip (g_strdelimit (g_strdup (text), "\n", ' '));
  g_autofree char *excerpt = rom_text_excerpt (line + strspn (line, ",;. "));
  g_autofree char *quoted = g_strdup_printf (_ ("“%s”"), excerpt);

  if (reading->n_left_out <= MAX_QUOTED && rom_pattern_finds ("\\w", line))
    append (&reading->left_out, ", ", reading->n_left_out++ < MAX_QUOTED ? quoted : "…");
}

char *
rom_reading_format (const RomReading *reading, gboolean is_whole)
{
  g_autofree char *left_out = reading->left_out != NULL
                                  ? g_strdup_printf (_ ("Left out: %s."), reading->left_out->str)
                                  : NULL;
  GString *text = NULL;

  if (reading->warned != NULL)
    append (&text, " ", reading->warned->str);
  if (reading->told != NULL && is_whole)
    append (&text, " ", reading->told->str);
  if (left_out != NULL)
    append (&text, " ", left_out);
  return text != NULL ? g_string_free (text, FALSE) : NULL;
}

RomSettings *
rom_reading_start (RomReading *reading, const RomTool *tool)
{
  reading->is_partial =
      reading->present != NULL && rom_settings_get_tool (reading->present) == tool;
  return reading->is_partial ? rom_settings_copy (reading->present) : rom_settings_new (tool);
}
