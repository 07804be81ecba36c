/* Lists of coordinates without labels, such as (-0.75, 0.1) or −0,75 + 0,1i.
 *
 * Blanks and commas can be within a number or between two. Each way is tried, and just one must make sense. */
#include "core/paste/point.h"

#include <string.h>

#include "core/paste/number.h"

#define BETWEEN " \n,;/|()[]{}<>\"'*$@"
/* No figure is this far out, so such a number is digits that belong to another. */
#define FAR 100

void
rom_coordinates_clear (RomCoordinates *coordinates)
{
  for (int i = 0; i < ROM_MAX_COORDINATES; i++)
    g_free (coordinates->values[i]);
  *coordinates = (RomCoordinates){ 0 };
}

static gboolean
accept_unit (const char **at)
{
  const char *unit = *at + strspn (*at, " *");
  gboolean found = (*unit == 'i' || *unit == 'j' || *unit == 'I') && !g_ascii_isalpha (unit[1]);

  *at = found ? unit + 1 : *at;
  return found;
}

/* Returns the next term, such as "- 0.1i" or "+ i 0.1", as a decimal. */
static char *
read_term (const char **at, gboolean *is_imaginary)
{
  const char *digits = *at + strspn (*at, "+- \n");
  gboolean is_negative = FALSE;
  gsize length;

  for (const char *sign = *at; sign < digits; sign++)
    is_negative ^= *sign == '-';
  *is_imaginary = accept_unit (&digits);
  digits += *is_imaginary ? strspn (digits, " *") : 0;
  length = rom_text_number_length (digits);
  *at = digits + length;
  if ((length == 0 && !*is_imaginary) || **at == '.')
    return NULL;
  *is_imaginary = *is_imaginary || accept_unit (at);
  return g_strdup_printf ("%s%.*s", is_negative ? "-" : "", (int) MAX (length, 1),
                          length > 0 ? digits : "1");
}

/* Of each two, at most one is imaginary, and that goes second. */
static gboolean
put_in_order (RomCoordinates *found, const gboolean *is_imaginary)
{
  for (int i = 0; i < found->n; i += 2)
    {
      char *first = found->values[i];

      if (!is_imaginary[i])
        continue;
      if (is_imaginary[i + 1] || (i + 1 == found->n && i > 0))
        return FALSE;
      found->values[i] = i + 1 < found->n ? found->values[i + 1] : g_strdup ("0");
      found->values[i + 1] = first;
      found->n = MAX (found->n, i + 2);
    }
  return TRUE;
}

static gboolean
scan (RomCoordinates *found, const char *text, int least, int most)
{
  gboolean is_imaginary[ROM_MAX_COORDINATES] = { 0 };

  for (const char *at = text + strspn (text, BETWEEN); *at != '\0';
       at += strspn (at, BETWEEN), found->n++)
    if (found->n == most
        || (found->values[found->n] = read_term (&at, &is_imaginary[found->n])) == NULL)
      return FALSE;
  if (!put_in_order (found, is_imaginary))
    return FALSE;
  for (int i = 0; i < found->n; i++)
    if (fabs (g_ascii_strtod (found->values[i], NULL)) >= FAR && (i != 2 || found->n != 3))
      return FALSE;
  found->is_paired =
      is_imaginary[0] || is_imaginary[1] || rom_pattern_finds ("\\)[ ,;\\n]*+\\(", text);
  return found->n >= least
         && (found->n != 3 || g_ascii_strtod (found->values[2], NULL) > 0
             || *found->values[2] > '0');
}

static char *
list_of (const RomCoordinates *coordinates)
{
  GString *list = g_string_new (NULL);

  for (int i = 0; i < coordinates->n; i++)
    g_string_append_printf (list, "%s%s", i > 0 ? "; " : "(", coordinates->values[i]);
  return g_string_free (g_string_append_c (list, ')'), FALSE);
}

/* With its digits joined, and as it is. Returns how many different readings make sense. */
static int
scan_both_ways (RomCoordinates *found, RomCoordinates *other, const char *text, int least, int most)
{
  g_autofree char *joined = g_strdup (text);

  rom_number_join_digits (&joined);
  if (!scan (found, joined, least, most))
    {
      rom_coordinates_clear (found);
      return scan (found, text, least, most);
    }
  return 1 + (!g_str_equal (joined, text) && scan (other, text, MAX (least, found->n), most));
}

gboolean
rom_coordinates_read (RomCoordinates *coordinates, const char *text, int least, int most,
                      GError **error)
{
  g_autofree char *as_is = g_strdup (text);
  g_autofree char *with_points = NULL;
  g_auto (RomCoordinates) other = { 0 };
  int n_readings = 0;

  rom_number_tidy_exponents (&as_is);
  rom_number_work_out (&as_is);
  rom_pattern_replace (&as_is, "\\.{3}|…|\\.\\s*+\\z", "");
  /* Where there are points, commas inside a last number group its thousands. */
  if (strchr (as_is, '.') != NULL)
    rom_pattern_replace (
        &as_is,
        "(?:(?<=[ ;\\n])[1-9]\\d{0,2}|\\G(?!\\A)\\d{3})\\K,(?=\\d{3}(,\\d{3}){0,20}+\\s*+\\z)", "");
  with_points = g_strdup (as_is);
  /* "(-1,0)" is a pair, and no number. */
  if (strchr (as_is, '.') == NULL && rom_pattern_replace (&with_points, "(?<=\\d),(?=\\d)", "."))
    n_readings = scan_both_ways (coordinates, &other, with_points,
                                 rom_pattern_finds ("\\A\\s*+[([]", as_is) ? 2 : least, most);
  if (n_readings == 0)
    {
      rom_coordinates_clear (coordinates);
      n_readings = scan_both_ways (coordinates, &other, as_is, least, most);
    }
  if (n_readings == 2)
    {
      g_autofree char *one = list_of (coordinates);
      g_autofree char *two = list_of (&other);

      return rom_number_fail_ambiguous (text, one, two, error);
    }
  return n_readings == 1
         || rom_fail_quoting (
             error, _ ("“%s” has no coordinates, such as -0.75 + 0.1i or Re: -0.75 Im: 0.1."),
             text);
}

char *
rom_coordinates_format (const RomCoordinates *coordinates)
{
  return coordinates->n < 2
             ? g_strdup (coordinates->values[0])
             : g_strconcat (coordinates->values[0], *coordinates->values[1] == '-' ? "" : "+",
                            coordinates->values[1], "i", NULL);
}
