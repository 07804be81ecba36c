/* The individuals that a landscape is made of: some of the settings' own species, and of others. */
#pragma once

#include "core/lsystem/photo/specimen.h"

typedef struct
{
  RomSettings *settings;
  RomSpecimen *specimen;
  double weight; /* its share of the plants */
  GError *error;
} RomIndividual;

/* An array of RomIndividual for @n_plants, whose first is of the settings' species and age. */
GArray *rom_mix_grow (const RomSettings *settings, const RomStage *stage, guint n_plants,
                      double width, const RomJob *job, GError **error);

/* The index of the individual that @chance, below 1, falls on. */
guint rom_mix_choose (const GArray *individuals, double chance);
