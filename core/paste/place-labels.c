/* Cuts the description of a place into its labeled values. */
#include "core/paste/place-labels.h"

#include <string.h>

#include "core/paste/number.h"

#define MAX_LABELS 200
#define GAP "[-_. ]?"
#define MIDDLE                                                                                     \
  "(?:cent(?:er|re)|location|pos(?:ition)?|coord(?:inate)?s?|mitte(?:lpunkt)?|zentrum|c|z)"
#define X "(?:re(?:al(?:teil)?)?|x|r[ée]elle)"
#define Y "(?:im(?:g|ag(?:inary|inaire|inärteil)?)?|y)"
#define PART(axis)                                                                                 \
  "(?:" MIDDLE GAP "|partie )?" axis "(?:" GAP                                                     \
  "(?:part|axis|value|0|\\([cz]\\)|\\([a-z]{1,2}\\)|" MIDDLE "))?"
#define EDGE(axis, end) axis GAP end "|" end GAP axis

/* In the order of RomPlaceLabel. */
static const char *const names[] = {
  PART (X) "|c_?r",
  PART (Y) "|c_?i|i",
  EDGE (X, "min") "|left",
  EDGE (X, "max") "|right",
  EDGE (Y, "min") "|bottom",
  EDGE (Y, "max") "|top",
  "corners",
  "center-mag",
  "cent(?:er|re)(?:e?d)?(?: point)?(?: at| "
  "on)?|location|position|coord(?:inate)?s?|point|mitte(?:lpunkt)?|zentrum",
  "c",
  "(?:location\\.)?(?:zoom|mag(?:n(?:ification)?)?|vergrößerung|grossissement)(?:" GAP
  "(?:factor|level))?",
  "radius|rayon",
  "width|size|diameter|span|breite|largeur",
  "height|höhe|hauteur",
  "scale",
  "r",
  "(?:bailout\\.|max(?:imum)?\\.?" GAP ")?it(?:er(?:s|ations?|ationen)?|érations)(?: limit)?",
  "rotation",
};

void
rom_place_labels_clear (RomPlaceLabels *labels)
{
  for (int i = 0; i < ROM_N_PLACE_LABELS; i++)
    g_clear_pointer (&labels->values[i], g_free);
}

/* A label is a word with a sign or a number after it. One letter needs the sign, lest it be the i of
 * a complex number or the x of 200x. */
static GStrv
split_at_labels (const char *text)
{
  g_autoptr (GString) any = g_string_new (NULL);
  g_autofree char *pattern = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    g_string_append_printf (any, "%s%s", i > 0 ? "|" : "", names[i]);
  pattern =
      g_strdup_printf ("(?<![\\w])(?!i\\b(?! *+[:=]))(?=\\w\\w|\\w[-_. (]\\w*\\pL|\\w\"? "
                       "*+[:=≈∈]|(?<![\\d] )[xyr]\\s++[-+.\\d])(%s)(?!\\w)\"?(?: "
                       "*+(?:[:=≈∈]++|of\\b|is\\b|in\\b|from\\b)|(?=[\\s|]*+[-+(\\[×*]? ?[.\\d]))",
                       any->str);
  return rom_pattern_split (pattern, text);
}

static RomPlaceLabel
label_of (const char *word)
{
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *pattern = g_strdup_printf ("\\A(?:%s)\\z", names[i]);

      if (rom_pattern_finds (pattern, word))
        return i;
    }
  return ROM_PLACE_BARE;
}

/* The numbers at the start of @text. From the first word on, it is left out. */
static char *
take_value (const char *text, RomReading *reading)
{
  g_auto (GStrv) parts = rom_pattern_groups ("\\A((?:[^\\pL#]++|(?<=\\d)e(?=[-+]?\\d)|(?:[ijx]|to)("
                                             "?!\\pL)|(?<=\\d)\\pL++|e\\^|[πφϕ])*+)((?s).*)",
                                             text);
  g_autofree char *value = g_strdup (parts != NULL ? parts[1] : text);

  if (parts != NULL)
    rom_reading_leave_out (reading, parts[2]);
  rom_pattern_replace (&value, "\\A[\\s\"|]++|(?<![\\s\"|,;.(\\[{}#&!-])[\\s\"|,;.(\\[{}#&!-]++\\z",
                       "");
  return g_steal_pointer (&value);
}

/* Before the first label, lines that start with a word are a title, and so are the words before a number. */
static void
read_start (RomPlaceLabels *labels, const char *text, RomReading *reading)
{
  g_auto (GStrv) parts =
      rom_pattern_groups ("\\A\\s*+((?:\\pL\\pL[^\\n:]*+[:\\n]\\s*+(?=[\\s\\S]*?\\d))*+(?:\\pL\\pL("
                          "?:[^-+\\d(\\[.]|\\.(?!\\d)|-?\\d++ (?=\\pL\\pL))*+)?)((?s).*)",
                          text);
  g_autofree char *value = take_value (parts != NULL ? parts[2] : text, reading);

  if (parts != NULL)
    rom_reading_leave_out (reading, parts[1]);
  if (strpbrk (value, "0123456789") != NULL)
    labels->values[ROM_PLACE_BARE] = g_steal_pointer (&value);
}

/* Puts each label before its value, and takes out what programs and footnotes add. */
static void
reorder (char **text)
{
  rom_pattern_replace_each (
      text, (const char *const[]){
                "(?<=[\\di])\\[\\d++\\]|\\A\\s*+\\d{1,2}[.)] "
                "(?=[-+(\\pL])|(?<=\\d)f\\b|\\b(?:vec2|complex|float|double|const|let|var)\\b",
                "",
                "(?<=[,;\\n])(?<!\\d,) *+(\\d[\\d.,e]*+)x? (zoom|magnification|iterations)\\b(?! "
                "*+[:=\\d])",
                " \\2: \\1", "([-+]?[\\d.]++) *+[<≤]=? *+(x|y|re|im) *+[<≤]=? *+([-+]?[\\d.]++)",
                "\\2: \\1 to \\3",
                "\\b(\\w++), *+(\\w++), *+(\\w++), *+(\\w++) *+= *+\\(?([^,\\s]++), *+([^,\\s]++), "
                "*+([^,\\s]++), *+([^,\\s)]++)\\)?",
                "\\1=\\5 \\2=\\6 \\3=\\7 \\4=\\8", "\\(?\\b(x|re), *+(y|im)\\)? *+=", "center =",
                "(?:upper|lower|top|bottom)[- ](?:left|right)(?: corner)? *+[:=]? *+\\(?([-+\\d.,; "
                "ij]++)\\)?",
                "(\\1)", NULL });
}

gboolean
rom_place_labels_read (RomPlaceLabels *labels, const char *text, RomReading *reading,
                       GError **error)
{
  g_autofree char *tidy = g_strdup (text);
  g_auto (GStrv) parts = NULL;

  rom_number_tidy_exponents (&tidy);
  /* Bold type, numbers in words, and a heading whose values stand in the row below it. */
  rom_pattern_replace_each (
      &tidy, (const char *const[]){
                 "\\*\\*|\\$|^[-|: ]{5,}+\\n|\\A\\s*+z[0₀]? *+=", "", "(?<=\\d) ?(?:k|thousand)\\b",
                 "e3", "(?<=\\d) ?(?:(?-i:M)|million)\\b", "e6", "(?<=\\d) ?billion\\b", "e9",
                 "(?<=\\d) ?trillion\\b", "e12",
                 ("^[| ]*+(\\pL++)[|,; ]++(\\pL++)(?:[|,; ]++(\\pL++))?[| ]*+\\n[| "
                  "]*+([-+.\\d]\\S*?)(?:[|; ]++|, |,(?=.*\\.))([-+.\\d]\\S*?)(?(3)(?:[|; "
                  "]++|,)([.\\d][^\\s|]*+))[| ]*+$"),
                 "\\1 \\4\n\\2: \\5\n\\3 \\6", NULL });
  reorder (&tidy);
  parts = split_at_labels (tidy);
  read_start (labels, parts[0], reading);
  for (int i = 1; parts[i] != NULL && i < 2 * MAX_LABELS; i += 2)
    {
      RomPlaceLabel label = label_of (parts[i]);
      g_autofree char *value = take_value (parts[i + 1] != NULL ? parts[i + 1] : "", reading);

      if (strpbrk (value, "0123456789ij") != NULL && labels->values[label] != NULL)
        return rom_fail_quoting (error, _ ("“%s” is given twice. Paste one at a time."), parts[i]);
      if (strpbrk (value, "0123456789ij") != NULL)
        labels->values[label] = g_steal_pointer (&value);
      if (parts[i + 1] == NULL)
        break;
    }
  return TRUE;
}
