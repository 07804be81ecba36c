/* Finds a good number of generations for rules that come without one. */
#include "core/lsystem/export/order.h"

#include "core/lsystem/geometry/figure.h"
#include "core/lsystem/grammar/grammar.h"

/* A figure shows well while its lines add up to at most this many times its size... */
#define MAX_INK 130
/* ...and draws quickly with at most so many segments and symbols. */
#define MAX_SEGMENTS 25000
#define MAX_SYMBOLS 1.5e6
#define MAX_ORDER 18

gboolean
rom_lsystem_choose_order (RomSettings *settings, GError **error)
{
  g_autoptr (RomGrammar) grammar = rom_grammar_new (settings, error);
  g_autoptr (RomJob) job = rom_job_new (1);
  double segments = 0;
  int best = -1;

  for (int order = 0; grammar != NULL && order <= MAX_ORDER; order++)
    {
      g_autoptr (RomFigure) figure = NULL;
      gboolean has_figure = segments >= 100;
      RomWordSize census;

      if (!rom_walker_measure (grammar, order, &census, NULL) || census.symbols > MAX_SYMBOLS
          || census.segments > (has_figure ? 1 : 20) * MAX_SEGMENTS)
        break;
      figure = rom_figure_new (grammar, settings, order, 0, job, NULL);
      /* The census follows only a symbol's first rule. */
      if (!grammar->is_simple && (figure == NULL || figure->segments > (gsize) 20 * MAX_SEGMENTS))
        break;
      if (figure == NULL || !(rom_box_extent (&figure->bounds) > 1e-15))
        continue;
      if (has_figure && figure->drawn_length > MAX_INK * rom_box_extent (&figure->bounds))
        break;
      /* Some systems draw only at every other order. */
      if (census.segments >= segments / 2)
        {
          segments = MAX (segments, census.segments);
          best = order;
        }
    }
  if (grammar != NULL && best < 0)
    return rom_fail (error, ROM_ERROR_INVALID, _ ("It draws nothing in any generation."));
  rom_settings_set_number (settings, "generations", best);
  return grammar != NULL;
}
