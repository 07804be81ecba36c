/* The maps of an IFS, from a table in a book, a web page, a program or a spreadsheet. */
#include <string.h>

#include "core/catalog/tools.h"
#include "core/ifs/maps.h"
#include "core/paste/kinds.h"
#include "core/paste/table-columns.h"
#include "core/paste/table-rows.h"
#include "core/scene/generator.h"

#define MAX_COLUMNS 14
/* How far printed probabilities may be from adding up. */
#define ROUNDING 0.025
#define SUM "\\b([a-f])[ *·]*+x\\S{0,4} *+\\+ *+([a-f])[ *·]*+y\\S{0,4} *+\\+ *+([a-f])\\b"

typedef struct
{
  double at[MAX_COLUMNS];
} Numbers;

typedef struct
{
  GArray *maps; /* Numbers */
  int width;
  char *columns; /* NULL without a heading */
  RomReading *reading;
  GError **error;
} Table;

static void
table_clear (Table *table)
{
  g_array_unref (table->maps);
  g_free (table->columns);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Table, table_clear)

#define CELL(table, map, column) (g_array_index ((table)->maps, Numbers, map).at[column])

static void
leave_out_remark (const Table *table, const RomTableRow *row)
{
  g_autofree char *remark = g_strjoinv (" ", row->cells + row->first + row->n);

  rom_reading_leave_out (table->reading, remark);
}

static char
column_of_row (const RomTableRow *row)
{
  char column = row->first > 0 && row->n > 0 ? rom_column_of (row->cells[0]) : '\0';

  return column == '#' || column == 'w' ? '\0' : column;
}

/* The names of the rows, if each is a coefficient; otherwise NULL. */
static char *
columns_if_transposed (const GArray *rows)
{
  g_autoptr (GString) columns = g_string_new (NULL);

  for (guint i = 0; i < rows->len; i++)
    {
      char column = column_of_row (ROM_TABLE_ROW (rows, i));

      g_string_append_len (columns, &column, column != '\0');
    }
  return rom_columns_are_whole (columns->str) ? g_strdup (columns->str) : NULL;
}

static gboolean
read_transposed (Table *table, const GArray *rows)
{
  for (guint i = 0; i < rows->len; i++)
    {
      const RomTableRow *row = ROM_TABLE_ROW (rows, i);

      if (column_of_row (row) == '\0')
        {
          rom_reading_leave_out (table->reading, row->text);
          continue;
        }
      if (table->width == 0)
        g_array_set_size (table->maps, row->n);
      if (row->n != (int) table->maps->len)
        return rom_fail_quoting (
            table->error, _ ("The row “%s” has more or fewer numbers than the first."), row->text);
      for (int k = 0; k < row->n; k++)
        CELL (table, k, table->width) = row->numbers[row->first + k];
      table->width++;
      leave_out_remark (table, row);
    }
  return TRUE;
}

/* A row of the form "a=0.5 b=0 ..." brings its own heading. Its numbers are moved together. */
static gboolean
read_named_cells (Table *table, RomTableRow *row)
{
  g_autofree char *columns = rom_columns_of (row->cells, row->n_cells);

  if (!rom_columns_are_whole (columns) || row->n_cells < 12
      || (table->columns != NULL && !g_str_equal (columns, table->columns)))
    return FALSE;
  row->first = row->n = 0;
  for (int i = 0; i < row->n_cells; i++)
    if (!isnan (row->numbers[i]))
      row->numbers[row->n++] = row->numbers[i];
  if (table->columns == NULL)
    table->columns = g_steal_pointer (&columns);
  return TRUE;
}

/* A line before the numbers. One that has a short name for each column must be understood. */
static gboolean
read_heading (Table *table, const RomTableRow *row)
{
  g_autofree char *columns = rom_columns_of (row->cells, row->n_cells);

  if (rom_columns_are_whole (columns) && !rom_pattern_finds ("[+=]", row->text))
    {
      g_free (table->columns);
      table->columns = g_steal_pointer (&columns);
    }
  else if (row->n == 0 && row->n_cells < 12
           && rom_pattern_finds ("\\A\\W*+(?:\\w{1,5}+\\W++){5}\\w{1,5}\\b", row->text)
           && strlen (columns) >= 3 && !rom_pattern_finds ("[+=]", row->text))
    return rom_fail_quoting (table->error,
                             _ ("The heading “%s” is not known. Use a b c d e f, a11 a12 a21 a22 "
                                "b1 b2, or r s θ φ e f, in any order."),
                             row->text);
  else
    rom_reading_leave_out (table->reading, row->text);
  return TRUE;
}

static gboolean
add_row (Table *table, const RomTableRow *row)
{
  Numbers numbers = { 0 };
  guint number = table->maps->len + 1;

  if (row->n >= 6 && row->n <= MAX_COLUMNS && (number == 1 || row->n == table->width))
    {
      memcpy (numbers.at, row->numbers + row->first, row->n * sizeof (double));
      table->width = row->n;
      g_array_append_val (table->maps, numbers);
      return TRUE;
    }
  if (row->first + row->n < row->n_cells && row->n < MAX (table->width, 6))
    rom_fail_quoting (table->error, _ ("“%s” is not a usable number."),
                      row->cells[row->first + row->n]);
  else if (number > 1)
    rom_fail_quoting (table->error, _ ("The row “%s” has more or fewer numbers than the first."),
                      row->text);
  else
    rom_fail (table->error, ROM_ERROR_INVALID,
              _ ("A map is six numbers, a b c d e f, and perhaps a weight. Here there are %d."),
              row->n);
  g_prefix_error (table->error, _ ("Row %u: "), number);
  return FALSE;
}

static int
count_numbers (const RomTableRow *row)
{
  int n = 0;

  for (int i = 0; i < row->n_cells; i++)
    n += !isnan (row->numbers[i]);
  return n;
}

static gboolean
read_rows (Table *table, GArray *rows)
{
  for (guint i = 0; i < rows->len; i++)
    {
      RomTableRow *row = ROM_TABLE_ROW (rows, i);
      gboolean is_named = read_named_cells (table, row);

      if (count_numbers (row) >= 4 || (row->first == 0 && table->maps->len > 0))
        {
          if (!add_row (table, row))
            return FALSE;
          if (!is_named)
            leave_out_remark (table, row);
        }
      else if (table->maps->len > 0)
        rom_reading_leave_out (table->reading, row->text);
      else if (!read_heading (table, row))
        return FALSE;
    }
  return table->maps->len > 0
         || rom_fail (table->error, ROM_ERROR_INVALID, _ ("The text holds no rows of numbers."));
}

static gboolean
is_numbered (const Table *table)
{
  for (guint i = 0; i < table->maps->len; i++)
    if (CELL (table, i, 0) != i + (CELL (table, 0, 0) != 0))
      return FALSE;
  return table->maps->len > 1;
}

static gboolean
adds_up (const Table *table, int column)
{
  double sum = 0;

  for (guint i = 0; i < table->maps->len; i++)
    sum += CELL (table, i, column) > 0 ? CELL (table, i, column) : NAN;
  return fabs (sum - 1) < ROUNDING || fabs (sum / 100 - 1) < ROUNDING;
}

static gboolean
is_cumulative (const Table *table, int column)
{
  double last = CELL (table, table->maps->len - 1, column);

  for (guint i = 1; i < table->maps->len; i++)
    if (CELL (table, i, column) <= CELL (table, i - 1, column))
      return FALSE;
  return (fabs (last - 1) < ROUNDING / 2 || last == 100) && !adds_up (table, column)
         && table->maps->len > 1;
}

/* Without a heading, the weight is last unless only the first column can be probabilities. Maps in space
 * have no letters. */
static char *
guess_columns (const Table *table)
{
  int first = table->width != 6 && table->width != 12 && is_numbered (table),
      n = table->width - first;
  const char *map = "abcdef";
  gboolean has_ratios = TRUE;

  for (guint i = 0; i < table->maps->len; i++)
    has_ratios &=
        CELL (table, i, table->width - 1) >= 1 && fmod (CELL (table, i, table->width - 1), 1) == 0;
  if (n == 7 && adds_up (table, first) && !has_ratios && !adds_up (table, first + 6)
      && !is_cumulative (table, first + 6))
    {
      rom_reading_warn (table->reading, _ ("The first column adds up to 1 and the last does not, "
                                           "so the weight was taken to be first."));
      return g_strconcat (first ? "#p" : "p", map, NULL);
    }
  return g_strconcat (first ? "#" : "", n >= 12 ? "" : map, n == 7 ? "p" : "", NULL);
}

/* Gives each column of numbers its letter. A heading may lack that of the labels, or have it in vain. */
static gboolean
settle_columns (Table *table)
{
  g_autofree char *heading = g_steal_pointer (&table->columns);
  const char *named = heading != NULL ? heading + strspn (heading, "#w") : "";
  int spare = table->width - (int) strlen (named);
  gboolean may_weigh =
      heading != NULL && strchr (heading, 'w') != NULL && strchr (named, 'p') == NULL;

  if (heading == NULL)
    table->columns = guess_columns (table);
  else if (spare == 1 && may_weigh && !is_numbered (table))
    table->columns = g_strconcat ("p", named, NULL);
  else if (spare == 0 || (spare == 1 && (is_numbered (table) || named > heading)))
    table->columns = g_strconcat (spare > 0 ? "#" : "", named, NULL);
  else
    {
      rom_fail (table->error, ROM_ERROR_INVALID,
                _ ("The heading names %d columns, but the rows have %d numbers."),
                (int) strlen (named), table->width);
      return FALSE;
    }
  spare = table->width - (int) strlen (table->columns);
  return spare == 0 || (strlen (table->columns) <= 1 && spare <= 13)
         || rom_fail (
             table->error, ROM_ERROR_INVALID,
             _ ("A map is six numbers, a b c d e f, and perhaps a weight. Here there are %d."),
             table->width);
}

static void
undo_running_totals (Table *table)
{
  const char *weight = strchr (table->columns, 'p');

  if (weight == NULL || !is_cumulative (table, (int) (weight - table->columns)))
    return;
  for (guint i = table->maps->len - 1; i > 0; i--)
    CELL (table, i, weight - table->columns) -= CELL (table, i - 1, weight - table->columns);
  rom_reading_warn (
      table->reading,
      _ ("The last weight is the whole, so they were taken as running totals, not as ratios."));
}

static double
named_cell (const Table *table, guint map, char column)
{
  const char *found = strchr (table->columns, column);

  return found != NULL ? CELL (table, map, found - table->columns) : NAN;
}

static gboolean
is_flat (const Table *table, guint map, const char *letters)
{
  return named_cell (table, map, letters[0]) * named_cell (table, map, letters[3])
         == named_cell (table, map, letters[1]) * named_cell (table, map, letters[2]);
}

/* The text's letters for our a to f. Some books go row by row, and SVG goes column by column. */
static char *
find_letters (const Table *table, const char *text)
{
  g_autofree char *plain = rom_text_plain (text);
  g_auto (GStrv) terms = rom_pattern_groups ("(?s)" SUM ".{1,30}?" SUM, plain);
  gboolean is_by_rows = table->maps->len > 1;

  if (terms != NULL)
    return g_strconcat (terms[1], terms[2], terms[4], terms[5], terms[3], terms[6], NULL);
  if (rom_pattern_finds ("\\bmatrix ?\\(", text))
    return g_strdup ("acbdef");
  for (guint i = 0; i < table->maps->len; i++)
    is_by_rows &= is_flat (table, i, "abcd") && !is_flat (table, i, "abde");
  return g_strdup (is_by_rows ? "abdecf" : "abcdef");
}

static void
reorder_letters (Table *table, const char *text)
{
  g_autofree char *letters = find_letters (table, text);

  if (strstr (table->columns, "abcdef") == NULL || g_str_equal (letters, "abcdef")
      || strspn ("abcdef", letters) < 6)
    return;
  for (char *column = table->columns; *column != '\0'; column++)
    if (strchr (letters, *column) != NULL)
      *column = (char) ('a' + (strchr (letters, *column) - letters));
  rom_reading_warn (table->reading,
                    _ ("The maps were taken as x′ = %cx + %cy + %c, y′ = %cx + %cy + %c."),
                    letters[0], letters[1], letters[4], letters[2], letters[3], letters[5]);
}

/* Degrees, unless the text says otherwise, or all angles are small and some are not whole. */
static double
find_angle_unit (const Table *table, const char *text)
{
  double most = 0, fraction = 0;

  for (guint i = 0; i < 2 * table->maps->len; i++)
    {
      most = fmax (most, fabs (named_cell (table, i / 2, "tu"[i % 2])));
      fraction = fmax (fraction, fabs (fmod (named_cell (table, i / 2, "tu"[i % 2]), 1)));
    }
  if (rom_pattern_finds ("°|\\bdeg", text) || most > 6.3 || fraction == 0)
    return G_PI / 180;
  if (!rom_pattern_finds ("π|\\bpi\\b|\\brad", text))
    rom_reading_warn (
        table->reading,
        _ ("The angles are small, and were taken as radians. For degrees, write ° after one."));
  return 1;
}

static char *
format_maps (const Table *table, const char *text)
{
  GString *lines = g_string_new (NULL);
  gboolean is_polar = strchr (table->columns, 'r') != NULL, in_space = strlen (table->columns) <= 1;
  double unit = is_polar ? find_angle_unit (table, text) : 0;

  for (guint i = 0; i < table->maps->len; i++)
    {
      double r = named_cell (table, i, 'r'), s = named_cell (table, i, 's'),
             theta = unit * named_cell (table, i, 't'), phi = unit * named_cell (table, i, 'u');
      const double polar[] = { r * cos (theta), -s * sin (phi), r * sin (theta), s * cos (phi) };

      for (int k = in_space ? (int) strlen (table->columns) : 0; k < (in_space ? table->width : 7);
           k++)
        {
          double value = in_space            ? CELL (table, i, k)
                         : is_polar && k < 4 ? polar[k]
                                             : named_cell (table, i, "abcdefp"[k]);
          g_autofree char *number = rom_text_from_double (fabs (value) < 1e-14 ? 0 : value, 10);

          g_string_append_printf (lines, "%s ", isnan (value) ? "" : number);
        }
      g_string_append_c (lines, '\n');
    }
  return g_string_free (lines, FALSE);
}

RomSettings *
rom_paste_table (const char *text, RomReading *reading, GError **error)
{
  g_autoptr (GArray) rows = rom_table_rows_new (text);
  g_auto (Table) table = { g_array_new (FALSE, TRUE, sizeof (Numbers)), 0,
                           columns_if_transposed (rows), reading, error };
  g_autoptr (RomSettings) settings = rom_reading_start (reading, &rom_ifs_tool);
  g_autoptr (GArray) maps = NULL;
  g_autofree char *lines = NULL;
  g_autofree char *columns = NULL;

  if (!(table.columns != NULL ? read_transposed (&table, rows) : read_rows (&table, rows))
      || !settle_columns (&table))
    return NULL;
  if (table.maps->len > ROM_MAX_LIST_ITEMS || rows->len == ROM_MAX_TABLE_ROWS)
    {
      rom_fail (error, ROM_ERROR_LIMIT, _ ("A system can have at most %d maps."),
                ROM_MAX_LIST_ITEMS);
      return NULL;
    }
  reorder_letters (&table, text);
  undo_running_totals (&table);
  lines = format_maps (&table, text);
  if (!rom_settings_set_lines (settings, "map", lines, error)
      || (maps = rom_maps_from_settings (settings, error)) == NULL)
    return NULL;
  for (const char *const *key = rom_ifs_tool.generator->framing_keys; *key != NULL; key++)
    rom_settings_reset (settings, *key);
  if (!reading->is_partial)
    rom_maps_dress (settings, maps);
  columns = rom_columns_format (table.columns + (*table.columns == '#'));
  if (rom_maps_in_space (maps))
    rom_reading_tell (reading, _ ("Maps in space: %u."), maps->len);
  else
    rom_reading_tell (reading,
                      maps->len > 1 ? _ ("%u maps, columns %s.") : _ ("%u map, columns %s."),
                      maps->len, columns);
  return g_steal_pointer (&settings);
}

/* Digits in groups make a long row too, and are a place. */
gboolean
rom_paste_has_table (const char *text)
{
  g_autoptr (GArray) rows = rom_table_rows_new (text);
  g_autofree char *transposed = columns_if_transposed (rows);
  gboolean found = transposed != NULL;

  for (guint i = 0; i < rows->len && !found; i++)
    {
      const RomTableRow *row = ROM_TABLE_ROW (rows, i);
      g_autofree char *columns = rom_columns_of (row->cells, row->n_cells);

      found = row->n_cells >= 6
              && (row->n >= 5
                      ? rows->len > 2 || !rom_pattern_finds ("[.,]\\d{3,10}+\\h\\d{3}", row->text)
                      : rom_columns_are_whole (columns)
                            && !rom_pattern_finds ("[→>]|\\bF\\W*F", row->text));
    }
  return found;
}
