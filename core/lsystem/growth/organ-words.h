/* The organs that the rules define, each grown a few times over, to be placed many times. */
#pragma once

#include "core/lsystem/growth/word.h"

#define ROM_ORGAN_VARIANTS 8

/* A part is one variant of one organ. */
typedef struct
{
  const RomGrammar *grammar;
  int n_parts;
  RomWord *words[ROM_MAX_ORGANS * ROM_ORGAN_VARIANTS];
} RomOrganWords;

/* A leaf, an organ or another mark, as the rules ask for it. */
typedef struct
{
  RomCommand command;
  int organ;
  guint64 id;
  double size;
  double breadth; /* of a blade, over its length; the stretch of a fruit */
  double bend;    /* of a blade, in degrees from stalk to tip */
} RomMark;

/* Refuses organs that hold themselves, or are too large. */
RomOrganWords *rom_organ_words_new (const RomGrammar *grammar, guint64 seed, const RomJob *job,
                                    GError **error);
void rom_organ_words_free (RomOrganWords *organs);

static inline int
rom_mark_part (const RomMark *mark)
{
  return mark->organ * ROM_ORGAN_VARIANTS
         + (int) (rom_random_mix (mark->id, 6) % ROM_ORGAN_VARIANTS);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomOrganWords, rom_organ_words_free)
