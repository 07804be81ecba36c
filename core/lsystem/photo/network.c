/* The cheapest ways from the ground to all points of a lattice, by Dijkstra's method. */
#include "core/lsystem/photo/network.h"

#include "core/base/random.h"

#define SMOOTHING_PASSES 2

RomNetwork *
rom_network_new (RomVector low, RomVector high, double cell)
{
  RomNetwork *network = g_new (RomNetwork, 1);
  int nx = (int) ceil ((high.x - low.x) / cell) + 1, ny = (int) ceil ((high.y - low.y) / cell) + 1,
      nz = (int) ceil ((high.z - low.z) / cell - 1e-6) + 1;

  *network = (RomNetwork){ low,
                           cell,
                           { nx, ny, nz },
                           nx * ny * nz,
                           g_new (RomKnot, (gsize) nx * ny * nz),
                           g_array_new (FALSE, FALSE, sizeof (int)) };
  for (int i = 0; i < network->n_knots; i++)
    {
      int y = i / nx % ny, z = i / nx / ny;

      network->knots[i] = (RomKnot){ rom_vector_mix (low, 1, (RomVector){ i % nx, y, z }, cell),
                                     .cost = INFINITY, -1, .stem = -1 };
    }
  return network;
}

void
rom_network_free (RomNetwork *network)
{
  g_free (network->knots);
  g_array_unref (network->order);
  g_free (network);
}

RomKnot *
rom_network_nearest (const RomNetwork *network, RomVector point)
{
  RomVector at = rom_vector_mix (point, 1 / network->cell, network->corner, -1 / network->cell);
  const int *size = network->size;

  return &network->knots[(lround (CLAMP (at.z, 0, size[2] - 1)) * size[1]
                          + lround (CLAMP (at.y, 0, size[1] - 1)))
                             * size[0]
                         + lround (CLAMP (at.x, 0, size[0] - 1))];
}

static int
compare_costs (gconstpointer a, gconstpointer b)
{
  const RomKnot *first = a, *second = b;

  return first->cost != second->cost ? (first->cost > second->cost) - (first->cost < second->cost)
                                     : (first > second) - (first < second);
}

static void
offer_ways (RomNetwork *network, GTree *open, const RomKnot *from)
{
  for (int i = 0; i < 27; i++)
    {
      int y = i / 3 % 3 - 1, z = i / 9 - 1;
      RomKnot *to = rom_network_nearest (
          network,
          rom_vector_mix (from->position, 1, (RomVector){ i % 3 - 1, y, z }, network->cell));
      float cost =
          from->cost
          + to->toll
                * (float) rom_vector_length (rom_vector_mix (to->position, 1, from->position, -1));

      if (to->toll == 0 || cost >= to->cost)
        continue;
      g_tree_remove (open, to);
      to->cost = cost;
      to->parent = (int) (from - network->knots);
      g_tree_insert (open, to, to);
    }
}

void
rom_network_find_ways (RomNetwork *network)
{
  g_autoptr (GTree) open = g_tree_new (compare_costs);

  for (RomKnot *knot = network->knots; knot < network->knots + network->n_knots; knot++)
    if (knot->cost < INFINITY)
      g_tree_insert (open, knot, knot);
  while (g_tree_nnodes (open) > 0)
    {
      RomKnot *knot = g_tree_node_key (g_tree_node_first (open));
      int index = (int) (knot - network->knots);

      g_tree_remove (open, knot);
      g_array_append_val (network->order, index);
      offer_ways (network, open, knot);
    }
}

static RomKnot *
knot_in_order (const RomNetwork *network, guint place)
{
  return &network->knots[g_array_index (network->order, int, place)];
}

/* Each knot moves toward its parent and its most loaded child. */
static void
smooth (RomNetwork *network)
{
  g_autofree RomKnot **heirs = g_new0 (RomKnot *, network->n_knots);

  for (guint i = 0; i < network->order->len; i++)
    {
      RomKnot *knot = knot_in_order (network, i);

      if (knot->parent >= 0
          && knot->load > (heirs[knot->parent] != NULL ? heirs[knot->parent]->load : 0))
        heirs[knot->parent] = knot;
    }
  for (guint i = 0; i < SMOOTHING_PASSES * network->order->len; i++)
    {
      RomKnot *knot = knot_in_order (network, i % network->order->len);
      const RomKnot *heir = heirs[knot - network->knots];

      if (knot->parent >= 0 && heir != NULL)
        knot->position = rom_vector_mix (
            knot->position, 0.5,
            rom_vector_mix (heir->position, 1, network->knots[knot->parent].position, 1), 0.25);
    }
}

void
rom_network_add_stems (RomNetwork *network, RomBody *body, guint64 seed)
{
  for (guint i = network->order->len; i-- > 0;)
    {
      RomKnot *knot = knot_in_order (network, i);
      guint64 key = rom_random_mix (seed, i);

      if (knot->parent < 0)
        continue;
      network->knots[knot->parent].load += knot->load;
      knot->position =
          rom_vector_mix (knot->position, 1,
                          (RomVector){ rom_random_signed (key, 0), rom_random_signed (key, 1),
                                       network->size[2] > 1 ? rom_random_signed (key, 2) : 0 },
                          0.4 * network->cell);
    }
  smooth (network);
  for (guint i = 0; i < network->order->len; i++)
    {
      RomKnot *knot = knot_in_order (network, i);

      if (knot->parent < 0 || knot->load == 0 || knot->is_hidden)
        continue;
      knot->stem = (int) body->stems->len;
      g_array_append_vals (body->stems,
                           &(RomStem){ network->knots[knot->parent].position, knot->position,
                                       network->knots[knot->parent].stem, 1 },
                           1);
    }
}
