/* The spots where scattered figures may stand, as the text that a layer keeps. */
#include "core/scene/spots.h"

#include "core/base/text.h"

#define MAX_POINTS 1000000
#define FARTHEST 1e6
#define SLACK 1e-9

/* How many points from @first on are evenly spaced on a line. */
static guint
run_length (const RomPoint *first, guint n_left)
{
  guint n = MIN (n_left, 2);

  while (n < n_left && fabs (first[n].x - first[n - 1].x - (first[1].x - first[0].x)) < SLACK
         && fabs (first[n].y - first[n - 1].y - (first[1].y - first[0].y)) < SLACK)
    n++;
  return n;
}

static void
append_point (GString *text, RomPoint point)
{
  rom_text_append_fixed (text, point.x, 6);
  g_string_append_c (text, ' ');
  rom_text_append_fixed (text, point.y, 6);
  g_string_append_c (text, ' ');
}

char *
rom_spots_format (const GArray *spots)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0, n, total = MIN (spots->len, MAX_POINTS); i < total; i += n)
    {
      const RomPoint *first = &g_array_index (spots, RomPoint, i);

      n = run_length (first, total - i);
      append_point (text, first[0]);
      append_point (text, first[n - 1]);
      g_string_append_printf (text, "%u\n", n);
    }
  return g_string_free (text, FALSE);
}

static gboolean
read_run (const char **cursor, GArray *spots)
{
  double v[5];

  for (int i = 0; i < 5; i++)
    {
      char *end;

      v[i] = g_ascii_strtod (*cursor, &end);
      if (end == *cursor || !(fabs (v[i]) <= FARTHEST))
        return FALSE;
      *cursor = end + (*end == '\n');
    }
  if (v[4] < 1 || v[4] + spots->len > MAX_POINTS)
    return FALSE;
  for (int i = 0, n = (int) v[4]; i < n; i++)
    {
      double t = (double) i / MAX (n - 1, 1);
      RomPoint point = { rom_lerp (v[0], v[2], t), rom_lerp (v[1], v[3], t) };

      g_array_append_val (spots, point);
    }
  return TRUE;
}

GArray *
rom_spots_parse (const char *text)
{
  GArray *spots = g_array_new (FALSE, FALSE, sizeof (RomPoint));

  while (*text != '\0')
    if (!read_run (&text, spots))
      return g_array_set_size (spots, 0);
  return spots;
}
