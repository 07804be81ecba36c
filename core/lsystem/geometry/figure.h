/* One grown individual, in the turtle's units, cut into runs of shapes that can be culled. */
#pragma once

#include "core/jobs/job.h"
#include "core/lsystem/geometry/turtle-state.h"
#include "core/lsystem/growth/walker.h"

/* A figure with more shapes keeps none, and walks each run again when it is needed. */
#define ROM_MAX_KEPT_SHAPES 2.5e6
#define ROM_MAX_COORDINATE 1e15

typedef struct
{
  RomBox bounds;
  guint first, n;    /* its shapes in a figure that keeps them; otherwise n is its modules */
  RomWalker *walker; /* where it starts, in a figure that does not */
  RomTurtle *turtle;
} RomRun;

/* Made with g_atomic_rc_box_new0(). */
typedef struct
{
  RomGrammar *grammar;
  RomHabit habit;
  RomShapes list;
  GArray *runs; /* RomRun */
  RomBox bounds;
  float widest, last_tone; /* among the stems */
  gboolean is_streamed, has_branches, is_tapered;
  gsize segments;
  double drawn_length;
} RomFigure;

/* @generations may have a fraction. The figure may be empty. */
RomFigure *rom_figure_new (RomGrammar *grammar, const RomSettings *settings, double generations,
                           guint64 seed, const RomJob *job, GError **error);
void rom_figure_unref (RomFigure *figure);

/* Both return FALSE. */
gboolean rom_figure_fail_too_large (GError **error);
gboolean rom_figure_fail_empty (GError **error);

/* The power of what a branch carries that gives its width; 0 for none. */
double rom_figure_taper (const RomGrammar *grammar, const RomSettings *settings);
/* The width of the widest stem, in steps, unless it is given in pixels. */
double rom_figure_stem_width (const RomSettings *settings, double extent, gboolean is_tapered,
                              double mean_step);

/* The list that holds the run's shapes, from index *@first to before *@end. @scratch may be it. */
const RomShapes *rom_figure_run (const RomFigure *figure, const RomRun *run, RomShapes *scratch,
                                 guint *first, guint *end);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomFigure, rom_figure_unref)
