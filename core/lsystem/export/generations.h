/* Each generation's word and its measures, for the rule editor. */
#pragma once

#include "core/settings/settings.h"

typedef struct
{
  char *word; /* ends with an ellipsis if it is shortened */
  double symbols, segments;
  double length; /* drawn, in steps; NaN where the word is too long to walk at once */
  double width;  /* of the figure, likewise */
} RomGeneration;

/* An array of RomGeneration from the axiom on, as far as the system can be grown. Words are cut
 * after @max_symbols. */
GArray *rom_generations_new (const RomSettings *settings, guint max_symbols, const RomJob *job,
                             GError **error);
