/* The bare outcome of a measurement, of which many can be kept. */
#include "core/dimension/fit/verdict.h"

#include "core/dimension/count/count.h"

/* A walk only means something on a curve. */
#define LEAST_WALKED 0.9
#define MOST_WALKED 1.55

static void
verdict_clear (gpointer data)
{
  RomVerdict *verdict = data;

  g_free (verdict->name);
  g_clear_error (&verdict->error);
}

GArray *
rom_verdicts_new (guint n)
{
  GArray *verdicts = g_array_new (FALSE, TRUE, sizeof (RomVerdict));

  g_array_set_clear_func (verdicts, verdict_clear);
  return g_array_set_size (verdicts, n);
}

RomVerdict
rom_verdict_of (const RomInk *ink, const RomFit *fit, RomConcerns concerns)
{
  RomRect bounds = ink->bounds;

  bounds.x -= ink->scan->layer.x;
  bounds.y -= ink->scan->layer.y;
  return (RomVerdict){ NULL,           bounds,      rom_bitmap_count (ink->counted),
                       fit->dimension, fit->margin, fit->plain_slope,
                       concerns };
}

RomVerdict
rom_verdict_make (RomInk *ink, const RomSettings *settings, RomJob *job)
{
  GError *error = NULL;
  g_autoptr (RomCurve) curve = rom_curve_new (ink, settings, NULL, job, &error);
  g_autofree RomFit *fit = g_new0 (RomFit, 1);
  gboolean is_fitted = curve != NULL && rom_fit_init (fit, curve, settings, &error);
  RomVerdict verdict =
      rom_verdict_of (ink, fit, is_fitted ? rom_concerns_of (curve, fit, settings) : 0);

  verdict.error = error;
  return verdict;
}

GArray *
rom_verdicts_by_method (RomInk *ink, const RomTool *tool, double dimension, RomJob *job)
{
  const RomChoice *methods = rom_tool_find_param (tool, "method")->choices;
  g_autoptr (RomSettings) settings = rom_settings_new (tool);
  GArray *verdicts = rom_verdicts_new (0);

  for (RomMethod method = 0; method < ROM_N_METHODS; method++)
    {
      RomVerdict verdict;

      if (method == ROM_METHOD_DIFFERENTIAL
          || (method == ROM_METHOD_DIVIDER
              && (dimension < LEAST_WALKED || dimension > MOST_WALKED)))
        continue;
      rom_settings_set (settings, "method", methods[method].value, NULL);
      verdict = rom_verdict_make (ink, settings, job);
      verdict.name = g_strdup (_ (methods[method].label));
      g_array_append_val (verdicts, verdict);
    }
  return verdicts;
}
