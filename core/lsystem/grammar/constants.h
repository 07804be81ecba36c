/* Named constants, written "spread = 30" or, with a range for their slider, "spread = 30 [10, 60]". */
#pragma once

#include "core/settings/settings.h"

typedef struct
{
  char *name;
  guint item; /* its number in the list; 0 for one that the settings give */
  double value, min, max;
  gboolean is_number; /* not a formula, so a slider can stand for it */
} RomConstant;

/* Whether a line of rules or constants is empty, or a remark after "//". */
gboolean rom_line_is_idle (const char *line);

/* Whether the rules read a constant that the settings give. @names is such as "spring|summer". */
gboolean rom_constants_read (const RomSettings *settings, const char *names);

/* FALSE for a plant whose rules stop by themselves, at the size that its age asks for. */
gboolean rom_rules_count_generations (const RomSettings *settings);

/* An array of RomConstant, which starts with the age and the seasons. */
GArray *rom_constants_parse (const RomSettings *settings, GError **error);

/* From name to double *, for RomDialect. Valid as long as @constants. */
GHashTable *rom_constants_table (const GArray *constants);

void rom_constant_set (RomSettings *settings, const RomConstant *constant, double value);

/* Whether the axiom and the rules use it in turns, and nowhere else. */
gboolean rom_constant_is_angle (const RomSettings *settings, const RomConstant *constant);

/* "leaf_size" becomes "Leaf size", translated if a built-in preset has that name. */
char *rom_constant_label (const RomConstant *constant);
