/* Cuts a pasted table into rows of words and numbers. */
#include "core/paste/table-rows.h"

#include <string.h>

#include "core/paste/number.h"

static void
row_clear (gpointer data)
{
  RomTableRow *row = data;

  g_free (row->text);
  g_strfreev (row->cells);
  g_free (row->numbers);
}

/* Makes each number one word. */
static void
tidy_numbers (char **text)
{
  rom_pattern_replace_each (
      text, (const char *const[]){ "\\\\sqrt *+\\{(\\d++)\\}",
                                   "√\\1",
                                   "\\\\[dt]?frac *+\\{([^{}]++)\\} *+\\{([^{}]++)\\}",
                                   "(\\1)/(\\2)",
                                   ("\\$|\\*\\*|\\\\hline|\\\\(?:begin|end)(\\{[^}]*+\\})++|\\^\\{?"
                                    "\\\\circ\\}?|\\\\(?=\\pL)|\\b(?:math|np)\\."),
                                   "",
                                   "(?<=\\w)_\\{(\\w++)\\}",
                                   "\\1",
                                   "½",
                                   "1/2",
                                   "⅓",
                                   "1/3",
                                   "⅔",
                                   "2/3",
                                   "¼",
                                   "1/4",
                                   "¾",
                                   "3/4",
                                   "⅙",
                                   "1/6",
                                   "⅕",
                                   "1/5",
                                   "⅛",
                                   "1/8",
                                   "sqrt\\[(\\d++)\\]",
                                   "√\\1",
                                   "(?<=[\\d)]) ?/ ?(?=[\\d√(s])",
                                   "/",
                                   "√ ",
                                   "√",
                                   "(?<![\\w)])- (?=[\\d.√])|(?<= )- (?=[\\d.√])",
                                   "-",
                                   "(?<=\\d)(?: ?°|f\\b)",
                                   "",
                                   "(?<=\\d)%|(?<=\\d) %(?= *+(?:$|[|;]))",
                                   "/100",
                                   "\"(-?\\d++),(\\d++)\"",
                                   "\\1.\\2",
                                   NULL });
}

/* One row a line, without comments. */
static GStrv
split_rows (const char *text)
{
  g_autofree char *rows = rom_paste_plain (text);

  tidy_numbers (&rows);
  rom_pattern_replace_each (
      &rows, (const char *const[]){
                 ("^ *+(?:%|#|//) *+(?=(?:\\pL\\w{0,5}+[ ,;]++){5}\\pL\\w{0,11}+[\\w "
                  ",;]{0,20}$)(?=.*\\b[bs]\\b|.*a12)"),
                 "", "(?:%|#(?! *+[|;,]|[\\w/]++[!?]|N/A|N[AV]\\b)|//).*|/\\*.*?\\*/", "",
                 "^ *+\\d++ ++data\\b", "", "\\.\\.\\. *+\\n", " ", "\\\\\\\\", "\n",
                 "[\\]}] *+[,;]? *+[[{]|\\) *+[,;] *+\\(", "\n", "^[-=+|: _]++$", "",
                 /* A semicolon ends a row in MATLAB, but only a cell in a spreadsheet. */
                 "(?<![^ ,;\\n\\[])((?:[^ ,;\\n]++(?: ++|, ++|,(?=\\S*\\.|\\d++,))){5}[^;\\n]++);",
                 "\\1\n", NULL });
  return g_strsplit (rows, "\n", ROM_MAX_TABLE_ROWS * 3);
}

/* Parentheses around a row, or what splitting has left of them, are blanked. Those within one
 * number, as in sqrt(3), stay. */
static void
blank_row_parentheses (char *row)
{
  for (char *word = row; *word != '\0'; word += strspn (word, " "))
    {
      char *end = word + strcspn (word, " ");
      int open = 0;

      for (char *p = word; p < end; p++)
        if (*p == '(' || (*p == ')' && open > 0))
          open += *p == '(' ? 1 : -1;
        else if (*p == ')')
          *p = ' ';
      for (char *p = word; p < end && open > 0; p++)
        if (*p == '(' && open-- > 0)
          *p = ' ';
      word = end;
    }
}

/* A comma is the decimal sign if the numbers stand apart without it. */
static void
resolve_commas (char *row)
{
  gboolean is_decimal = strchr (row, '.') == NULL;

  for (const char *word = row; *word != '\0' && is_decimal; word += strspn (word, " "))
    {
      int commas = 0;

      for (; *word != '\0' && *word != ' '; word++)
        commas += *word == ',' && word[1] != ' ' && word[1] != '\0';
      is_decimal = commas <= 1;
    }
  for (char *p = row; *p != '\0'; p++)
    if (*p == ',')
      *p = is_decimal && p > row && g_ascii_isdigit (p[-1]) && g_ascii_isdigit (p[1]) ? '.' : ' ';
}

static RomTableRow
row_of (const char *line)
{
  g_autofree char *bare = g_strdelimit (g_strdup (line), ";\"[]{}|&=:", ' ');
  RomTableRow row = { g_strstrip (g_strdup (line)) };

  resolve_commas (bare);
  blank_row_parentheses (bare);
  row.cells = g_strsplit_set (bare, " ", -1);
  for (int i = 0; row.cells[i] != NULL; i++)
    if (*row.cells[i] != '\0')
      row.cells[row.n_cells++] = row.cells[i];
    else
      g_free (row.cells[i]);
  row.cells[row.n_cells] = NULL;
  row.numbers = g_new (double, row.n_cells + 1);
  for (int i = 0; i < row.n_cells; i++)
    if (!rom_number_evaluate (row.cells[i], &row.numbers[i]))
      row.numbers[i] = NAN;
  while (row.first < row.n_cells && isnan (row.numbers[row.first]))
    row.first++;
  while (row.first + row.n < row.n_cells && !isnan (row.numbers[row.first + row.n]))
    row.n++;
  return row;
}

GArray *
rom_table_rows_new (const char *text)
{
  g_auto (GStrv) lines = split_rows (text);
  GArray *rows = g_array_new (FALSE, FALSE, sizeof (RomTableRow));

  g_array_set_clear_func (rows, row_clear);
  for (int i = 0; lines[i] != NULL && rows->len < ROM_MAX_TABLE_ROWS; i++)
    {
      RomTableRow row = row_of (lines[i]);

      if (row.n_cells > 0)
        g_array_append_val (rows, row);
      else
        row_clear (&row);
    }
  return rows;
}
