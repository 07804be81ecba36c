/* Embree 3 or 4, behind the few calls in which they differ. */
#pragma once

#if ROM_EMBREE == 3
#include <embree3/rtcore.h>

/* A query's arguments: its scene, its rays, and whether those run side by side. */
#define ROM_QUERY(scene, rays, coherent)                                                           \
  (scene),                                                                                         \
      &(struct RTCIntersectContext){ (coherent) ? RTC_INTERSECT_CONTEXT_FLAG_COHERENT              \
                                                : RTC_INTERSECT_CONTEXT_FLAG_INCOHERENT,           \
                                     NULL,                                                         \
                                     { RTC_INVALID_GEOMETRY_ID } },                                \
      (rays)
#else
#include <embree4/rtcore.h>

#define ROM_QUERY(scene, rays, coherent) (scene), (rays), NULL
#endif
