/* What the turtle leaves behind in space, of a plant or of one of its organs, with y up. */
#pragma once

#include "core/lsystem/geometry/turtle-state.h"

typedef struct
{
  RomVector from, to;
  int parent;  /* the stem that it grows from, which comes before it; or -1 */
  float width; /* as the rules set it */
  float tone;
  guint8 pen;
} RomStem;

typedef struct
{
  RomMark mark; /* with the command ROM_TURTLE_FILL for a polygon */
  RomVector position, heading, up;
  int stem;
  guint first_corner, n_corners; /* of a polygon */
  guint8 pen;
  gboolean is_room; /* only the place of a leaf, which is framed whether it has fallen or not */
} RomPlacing;

struct RomBody
{
  GArray *stems;    /* RomStem */
  GArray *placings; /* RomPlacing */
  GArray *corners;  /* RomVector */
  double ground;    /* its height, or NaN where the rules do not say */
};

RomBody *rom_body_new (void);
void rom_body_free (RomBody *body);

/* Each takes the turtle's present pose. The first returns the stem's index. */
int rom_body_add_stem (RomBody *body, const RomTurtle *turtle, RomVector from);
void rom_body_add_mark (RomBody *body, const RomTurtle *turtle, const RomMark *mark);
void rom_body_keep_room (RomBody *body, const RomTurtle *turtle, const RomMark *leaf);
void rom_body_add_polygon (RomBody *body, const RomTurtle *turtle, const RomVector *corners,
                           guint n, guint64 id);

#define ROM_STEM(body, index) (&g_array_index ((body)->stems, RomStem, (index)))
#define ROM_PLACING(body, index) (&g_array_index ((body)->placings, RomPlacing, (index)))

static inline double
rom_stem_length (const RomStem *stem)
{
  return rom_vector_length (rom_vector_mix (stem->to, 1, stem->from, -1));
}
