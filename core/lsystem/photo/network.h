/* The cheapest ways from the ground to all points of a lattice, which join as branches do. */
#pragma once

#include "core/lsystem/geometry/body.h"

typedef struct
{
  RomVector position;
  float toll; /* for each unit of a way that ends here; 0 where none may go */
  float
      cost; /* of the cheapest way. It is set beforehand where ways start, and is otherwise infinite. */
  int parent; /* -1 for none */
  int load;   /* how many tips it feeds */
  int stem;
  gboolean is_hidden; /* ways pass it without a stem */
} RomKnot;

typedef struct
{
  RomVector corner;
  double cell;
  int size[3], n_knots;
  RomKnot *knots;
  GArray *order; /* of the knots that were reached, each after its parent */
} RomNetwork;

/* With a knot every @cell from @low to @high, and none yet to be passed. */
RomNetwork *rom_network_new (RomVector low, RomVector high, double cell);
void rom_network_free (RomNetwork *network);

RomKnot *rom_network_nearest (const RomNetwork *network, RomVector point);
void rom_network_find_ways (RomNetwork *network);

/* Adds the ways to the knots that have a load to @body, with the lattice shaken out of them. */
void rom_network_add_stems (RomNetwork *network, RomBody *body, guint64 seed);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomNetwork, rom_network_free)
