/* Solids in their places, with y up, and what a ray meets among them. */
#pragma once

#include "core/trace/solid.h"

#define ROM_PACKET 8

typedef struct
{
  const RomSolid *solid;
  RomPlace place;
  const struct RomGloom *gloom; /* on the ground around it; may be NULL */
  gconstpointer data;           /* for its materials */
} RomStand;

typedef struct
{
  GArray *stands; /* RomStand */
  RomBounds bounds;
  float margin;   /* by which a ray must start off a surface */
  RTCScene scene; /* of the stands' boxes, if there are several */
} RomWorld;

#define ROM_STAND(world, index) ((RomStand *) (gpointer) (world)->stands->data + (index))

typedef struct
{
  RomVec origin, direction;
  float reach; /* below 0 for a ray of a packet that is not used */
} RomRay;

typedef struct
{
  float distance, u, v;
  int stand; /* -1 for none */
  int copy;  /* -1 for the solid's first mesh */
  guint face;
} RomHit;

/* What a material is told of a hit. */
typedef struct
{
  RomVec normal, flat_normal;     /* both on the face's front */
  RomVec along_u, along_v;        /* the face's edges */
  RomVec grain, grain_u, grain_v; /* and its change along those */
  RomVec where;                   /* the copy's place in its solid */
  RomCoat coat;
  float copy_tone, scale; /* from the solid to the world */
} RomTouch;

/* Takes @stands, which holds at least one. */
RomWorld *rom_world_new (GArray *stands);
void rom_world_free (RomWorld *world);

RomHit rom_world_hit (const RomWorld *world, const RomRay *ray);
gboolean rom_world_blocks (const RomWorld *world, const RomRay *ray);

/* The same for ROM_PACKET rays that run side by side. The second returns a bit for each. */
void rom_world_hit_packet (const RomWorld *world, const RomRay *rays, RomHit *hits);
guint rom_world_blocks_packet (const RomWorld *world, const RomRay *rays);

void rom_world_touch (const RomWorld *world, const RomHit *hit, RomTouch *touch);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomWorld, rom_world_free)
