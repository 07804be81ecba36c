/* One individual, ready for rays. It is 1 across at its largest, and stands on the origin. */
#pragma once

#include "core/jobs/cache.h"
#include "core/settings/settings.h"
#include "core/trace/gloom.h"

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
} RomSpecimen;

/* A @width above 0 is that of the widest stem, in place of the settings' thickness. */
RomSpecimen *rom_specimen_get (const RomSettings *settings, guint64 seed, double width,
                               RomCache *cache, const RomJob *job, GError **error);
void rom_specimen_unref (RomSpecimen *specimen);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomSpecimen, rom_specimen_unref)
