/* A minimum cut, by Goldberg and Tarjan's push-relabel method. A pull is a surplus that seeks its
 * way to the nodes with a deficit, and what cannot reach any is the flagged side. */
#include "core/dimension/find/chart/cut.h"

/* Whole numbers keep the result the same everywhere. */
#define UNIT 256
#define STRONGEST 1e6f

typedef struct
{
  int to, back; /* the node that it leads to, and the arc that leads back */
  float cost;
} Arc;

struct RomGraph
{
  int n;
  int *starts; /* of each node's arcs */
  Arc *arcs;
};

typedef struct
{
  const RomGraph *graph;
  gint64 *surplus;
  int *room;   /* what each arc can still carry */
  int *height; /* at most the steps to a deficit; the number of nodes where there is no way */
  int *queue;  /* a ring of the nodes with a surplus */
  int head, tail;
  int *open; /* the nodes whose side is not plain from the start */
  int n_open;
} Flow;

RomGraph *
rom_graph_new (int n_nodes, const RomLink *links, int n_links)
{
  RomGraph *graph = g_new (RomGraph, 1);
  int *starts = g_new0 (int, n_nodes + 1);

  *graph = (RomGraph){ n_nodes, starts, g_new (Arc, 2 * n_links + 1) };
  for (int i = 0; i < n_links; i++)
    {
      starts[links[i].a]++;
      starts[links[i].b]++;
    }
  for (int i = 0; i < n_nodes; i++)
    starts[i + 1] += starts[i];
  for (int i = 0; i < n_links; i++)
    {
      int forth = --starts[links[i].a], back = --starts[links[i].b];

      graph->arcs[forth] = (Arc){ links[i].b, back, links[i].cost };
      graph->arcs[back] = (Arc){ links[i].a, forth, links[i].cost };
    }
  return graph;
}

void
rom_graph_free (RomGraph *graph)
{
  g_free (graph->starts);
  g_free (graph->arcs);
  g_free (graph);
}

static void
enqueue (Flow *flow, int node)
{
  flow->queue[flow->tail] = node;
  flow->tail = flow->tail < flow->graph->n ? flow->tail + 1 : 0;
}

/* A node whose pull outweighs all its links keeps its side whatever its neighbors do. Its links then
 * become pulls on those. On a tinted map this leaves only the nodes along the coast. */
static void
settle_plain_nodes (Flow *flow)
{
  const RomGraph *graph = flow->graph;
  g_autofree gint64 *ties = g_new0 (gint64, graph->n + 1); /* -1 once it is settled */
  int n_found = 0;

  for (int node = 0; node < graph->n; node++)
    {
      for (int i = graph->starts[node]; i < graph->starts[node + 1]; i++)
        ties[node] += flow->room[i];
      if (ABS (flow->surplus[node]) > ties[node])
        ties[flow->queue[n_found++] = node] = -1;
    }
  for (int k = 0; k < n_found; k++)
    {
      int node = flow->queue[k], sign = flow->surplus[node] > 0 ? 1 : -1;

      flow->height[node] = sign > 0 ? graph->n : 0;
      for (int i = graph->starts[node]; i < graph->starts[node + 1]; i++)
        {
          int to = graph->arcs[i].to;

          if (ties[to] < 0)
            continue;
          flow->surplus[to] += (gint64) sign * flow->room[i];
          ties[to] -= flow->room[i];
          flow->room[i] = flow->room[graph->arcs[i].back] = 0;
          if (ABS (flow->surplus[to]) > ties[to])
            ties[flow->queue[n_found++] = to] = -1;
        }
    }
  for (int node = 0; node < graph->n; node++)
    if (ties[node] >= 0)
      flow->open[flow->n_open++] = node;
}

/* Makes the heights exact by a search back from the deficits, and queues the work that is left. */
static void
relabel_all (Flow *flow)
{
  const RomGraph *graph = flow->graph;
  int n_found = 0;

  for (const int *node = flow->open; node < flow->open + flow->n_open; node++)
    {
      flow->height[*node] = flow->surplus[*node] < 0 ? 0 : graph->n;
      if (flow->surplus[*node] < 0)
        flow->queue[n_found++] = *node;
    }
  for (int k = 0; k < n_found; k++)
    for (int node = flow->queue[k], i = graph->starts[node]; i < graph->starts[node + 1]; i++)
      if (flow->height[graph->arcs[i].to] == graph->n && flow->room[graph->arcs[i].back] > 0)
        {
          flow->height[graph->arcs[i].to] = flow->height[node] + 1;
          flow->queue[n_found++] = graph->arcs[i].to;
        }
  flow->head = flow->tail = 0;
  for (const int *node = flow->open; node < flow->open + flow->n_open; node++)
    if (flow->surplus[*node] > 0 && flow->height[*node] < graph->n)
      enqueue (flow, *node);
}

/* Pushes the node's surplus downhill, and lifts the node if some is left. */
static void
discharge (Flow *flow, int node)
{
  const RomGraph *graph = flow->graph;
  int lowest = graph->n;

  for (int i = graph->starts[node]; i < graph->starts[node + 1] && flow->surplus[node] > 0; i++)
    {
      int to = graph->arcs[i].to, amount = (int) MIN (flow->surplus[node], flow->room[i]);

      if (amount == 0)
        continue;
      if (flow->height[to] >= flow->height[node])
        {
          lowest = MIN (lowest, flow->height[to] + 1);
          continue;
        }
      flow->room[i] -= amount;
      flow->room[graph->arcs[i].back] += amount;
      flow->surplus[node] -= amount;
      if (flow->surplus[to] <= 0 && flow->surplus[to] + amount > 0)
        enqueue (flow, to);
      flow->surplus[to] += amount;
    }
  if (flow->surplus[node] > 0 && (flow->height[node] = lowest) < graph->n)
    enqueue (flow, node);
}

guint8 *
rom_graph_cut (const RomGraph *graph, const float *pulls, float stiffness)
{
  int n = graph->n, n_arcs = graph->starts[n];
  g_autofree gint64 *surplus = g_new0 (gint64, n + 1);
  g_autofree int *room = g_new0 (int, n_arcs + 1);
  g_autofree int *height = g_new0 (int, n + 1);
  g_autofree int *queue = g_new0 (int, n + 1);
  g_autofree int *open = g_new0 (int, n + 1);
  Flow flow = { graph, surplus, room, height, queue, .open = open };
  guint8 *flags = g_new0 (guint8, n + 1);

  for (int i = 0; i < n; i++)
    surplus[i] = lrintf (UNIT * CLAMP (pulls[i], -STRONGEST, STRONGEST));
  for (int i = 0; i < n_arcs; i++)
    room[i] = (int) (UNIT * MIN (stiffness * graph->arcs[i].cost, STRONGEST) + 0.5f);
  settle_plain_nodes (&flow);
  for (relabel_all (&flow); flow.head != flow.tail; relabel_all (&flow))
    for (int work = 0; work <= flow.n_open / 2 && flow.head != flow.tail; work++)
      {
        int node = queue[flow.head];

        flow.head = flow.head < n ? flow.head + 1 : 0;
        discharge (&flow, node);
      }
  for (int i = 0; i < n; i++)
    flags[i] = height[i] == n;
  return flags;
}
