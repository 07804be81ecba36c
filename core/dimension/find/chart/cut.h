/* The cheapest way to part a graph's nodes into two sides. */
#pragma once

#include "core/dimension/find/chart/mosaic.h"

typedef struct RomGraph RomGraph;

RomGraph *rom_graph_new (int n_nodes, const RomLink *links, int n_links);
void rom_graph_free (RomGraph *graph);

/* A flag for each node, such that the sum of @pulls over the flagged nodes, less @stiffness times
 * the cost of the links between flagged nodes and others, is largest. Any thread may call it. */
guint8 *rom_graph_cut (const RomGraph *graph, const float *pulls, float stiffness);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomGraph, rom_graph_free)
