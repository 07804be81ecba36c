/* One height on the gradient for each count, whatever the view, so that a zoom's colors stand still. */
#include "core/escape/ladder.h"

#include <math.h>

#include "core/base/text.h"

#define MAX_VALUE 1e10
/* Of the rungs in the last view. */
#define SPACING 0.1
#define RUNGS_A_VIEW 4
/* The counts up to this quantile fill most of a view. */
#define MOST (ROM_N_QUANTILES * 4 / 5)

static gboolean
read_rung (char *word, RomPoint *rung)
{
  char *colon = strchr (word, ':');

  if (colon == NULL)
    return FALSE;
  *colon = '\0';
  return rom_text_to_double (word, &rung->x) && rom_text_to_double (colon + 1, &rung->y)
         && fabs (rung->x) < MAX_VALUE && fabs (rung->y) < MAX_VALUE;
}

GArray *
rom_ladder_parse (const char *text, GError **error)
{
  g_auto (GStrv) words = g_strsplit_set (text, " \t", -1);
  g_autoptr (GArray) ladder = g_array_new (FALSE, FALSE, sizeof (RomPoint));
  gboolean ok = TRUE;

  for (char **word = words; ok && *word != NULL; word++)
    if (**word != '\0')
      {
        RomPoint rung = { 0 };

        ok = read_rung (*word, &rung)
             && (ladder->len == 0
                 || rung.x > g_array_index (ladder, RomPoint, ladder->len - 1).x + 1e-6);
        g_array_append_val (ladder, rung);
      }
  if (ok && ladder->len >= 2)
    return g_steal_pointer (&ladder);
  rom_fail_key (
      error, "pinned-colors",
      _ ("Give two or more pairs of a count and a height, such as 1:0 500:4, with rising counts."));
  return NULL;
}

double
rom_ladder_height (const GArray *ladder, double count)
{
  const RomPoint *rung = (const RomPoint *) ladder->data;

  for (guint n = ladder->len - 1; n > 1; n -= n / 2)
    rung += count >= rung[n / 2].x ? n / 2 : 0;
  return rom_lerp (rung[0].y, rung[1].y,
                   CLAMP ((count - rung[0].x) / (rung[1].x - rung[0].x), 0, 1));
}

/* How many counts a unit of height takes at @count. The view whose least count this is would be flat at a slow pace, and
 * a wider one that shows much of it would be noise at a quick one. */
static double
pace_at (const RomExposure *views, int n, double count)
{
  double own = rom_exposure_pace (&views[0]), calmest = 0;

  for (int i = 0; i < n; i++)
    {
      const double *q = views[i].quantiles;
      double pace = hypot (rom_exposure_pace (&views[i]), MIN (count, q[MOST]) - q[0]);

      own = count >= q[0] ? pace : own;
      calmest = count >= q[0] && count <= q[MOST] ? MAX (calmest, pace) : calmest;
    }
  return own * pow (MAX (calmest / own, 1), 0.25);
}

static void
add_last_view (GArray *ladder, const RomExposure *view, gboolean is_equalized)
{
  for (int i = 0; is_equalized && i < ROM_N_QUANTILES; i++)
    g_array_append_vals (
        ladder, &(RomPoint){ view->quantiles[i], i / (ROM_N_QUANTILES - 1.0) / ROM_TURNS_A_HEIGHT },
        1);
  /* Some pixels are below the least of the samples. */
  for (int i = -3; !is_equalized; i++)
    {
      RomPoint rung = { view->quantiles[0] + rom_exposure_pace (view) * sinh (i * SPACING),
                        i * SPACING };

      g_array_append_val (ladder, rung);
      if (rung.x > view->limit + 1.0 && i > 0)
        break;
    }
}

char *
rom_ladder_fit (const RomExposure *views, int n, gboolean is_equalized)
{
  g_autoptr (GArray) ladder = g_array_new (FALSE, FALSE, sizeof (RomPoint));
  GString *text = g_string_new (NULL);

  add_last_view (ladder, &views[n - 1], is_equalized);
  for (int i = n - 2; i >= -1; i--)
    for (int left = RUNGS_A_VIEW; left > 0; left--)
      {
        RomPoint above = g_array_index (ladder, RomPoint, 0), rung;
        double step = (above.x - (i >= 0 ? views[i].quantiles[0] : -1)) / left;

        rung =
            (RomPoint){ above.x - step, above.y - step / pace_at (views, n, above.x - step / 2) };
        if (step > 0.01)
          g_array_prepend_val (ladder, rung);
      }
  for (guint i = 0; i < ladder->len; i++)
    {
      g_string_append (text, i > 0 ? " " : "");
      rom_text_append_fixed (text, g_array_index (ladder, RomPoint, i).x, 4);
      g_string_append_c (text, ':');
      rom_text_append_fixed (text, g_array_index (ladder, RomPoint, i).y, 3);
    }
  return g_string_free (text, FALSE);
}
