/* Timing, and reporting against targets. */
#include "tests/benchmarks/timing.h"

#include <math.h>

const View views[3] = {
  { "whole", -0.75, 0, 3.5, 1000 },
  { "seahorse", -0.743643887037151, 0.131825904205330, 2e-5, 5000 },
  { "antenna", -1.76, 0, 0.08, 5000 },
};

static int n_missed;

char *
view_settings (const View *view)
{
  return g_strdup_printf ("center-re=%.15g\ncenter-im=%.15g\nwidth=%g\niterations=%d\nantialias=1",
                          view->re, view->im, view->width, view->limit);
}

double
seconds_since (gint64 start)
{
  return (double) (g_get_monotonic_time () - start) / G_USEC_PER_SEC;
}

double
best_time (GFreeFunc func, gpointer data)
{
  double best = INFINITY;

  for (int run = 0; run < 3 && (run == 0 || best < 2); run++)
    {
      gint64 start = g_get_monotonic_time ();

      func (data);
      best = fmin (best, seconds_since (start));
    }
  return best;
}

static void
conclude (const char *relation, double target, gboolean met)
{
  if (target > 0)
    g_print ("  (target %s %g: %s)", relation, target, met ? "met" : "MISSED");
  g_print ("\n");
  n_missed += target > 0 && !met;
}

void
report_time (const char *name, double seconds, double most)
{
  g_print ("%-46s %7.3f s", name, seconds);
  conclude ("at most", most, seconds <= most);
}

void
report_speedup (const char *name, double ours, double theirs, double least)
{
  g_print ("%-46s %7.3f s for %7.3f s, %.1f times as fast", name, ours, theirs, theirs / ours);
  conclude ("at least", least, theirs / ours >= least);
}

void
report_cost (const char *name, double ours, double theirs, double most)
{
  g_print ("%-46s %7.3f s for %7.3f s, %.1f times as long", name, ours, theirs, ours / theirs);
  conclude ("at most", most, ours / theirs <= most);
}

void
report_memory (const char *name, double megabytes, double most)
{
  g_print ("%-46s %7.0f MB", name, megabytes);
  conclude ("at most", most, megabytes > 0 && megabytes <= most);
}

int
targets_missed (void)
{
  return n_missed;
}
