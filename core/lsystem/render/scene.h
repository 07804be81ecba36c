/* The L-system scene: a garden of figures and their palette. */
#pragma once

#include "core/lsystem/geometry/garden.h"
#include "core/lsystem/render/palette.h"
#include "core/scene/scene.h"

typedef struct
{
  RomScene scene;
  GArray *plants; /* RomPlant */
  RomPalette palette;
} RomLsystemScene;

typedef void (*RomShapeFunc) (const RomPlant *plant, const RomShapes *list, const RomShape *shape,
                              gpointer data);

RomScene *rom_lsystem_prepare (const RomSettings *settings, const RomStage *stage, RomJob *job,
                               GError **error);

/* Visits, in the order of painting, the shapes that may touch @rect. */
void rom_lsystem_visit (const RomLsystemScene *scene, const RomRect *rect, RomShapeFunc func,
                        gpointer data, const RomJob *job);
