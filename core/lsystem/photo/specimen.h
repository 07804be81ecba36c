/* One individual, ready for rays. It is 1 across at its largest, and stands on the origin. */
#pragma once

#include "core/scene/stage.h"
#include "core/trace/gloom.h"

/* Whoever looks level stands on the ground, and sees it at this angle in degrees. */
#define ROM_EYE_LEVEL 6.0

/* Reference counted, and kept in the cache while only light, view and colors change. */
typedef struct
{
  RomSolid *solid;
  RomGloom *gloom;
  GArray *outline;    /* RomVec: points that frame it, the same in any season */
  float radius;       /* of its widest stem */
  gboolean is_rooted; /* the rules say where the ground is; otherwise its lowest point is on it */
  double n_leaves, n_stems;
  double extent; /* in the rules' units */
  RomPoint root; /* these two if it is grown into a shape: where it stands, and its extent, */
  double size;   /* in heights of the stage */
} RomSpecimen;

/* The angle in radians from which the ground is seen. */
double rom_specimen_tilt (const RomSettings *settings, const RomStage *stage);

/* A @width above 0 is that of the widest stem, in place of the settings' thickness. */
RomSpecimen *rom_specimen_get (const RomSettings *settings, double width, const RomStage *stage,
                               const RomJob *job, GError **error);
void rom_specimen_unref (RomSpecimen *specimen);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomSpecimen, rom_specimen_unref)
