/* Builds complex expressions in which equal parts are shared and constant parts are folded. */
#pragma once

#include "core/formulas/expr.h"

/* Each function returns the node of @graph that holds its result. */
int rom_graph_constant (RomExpr *graph, double complex value);
int rom_graph_variable (RomExpr *graph, int number);
/* Where @op has one operand, @b is ignored. */
int rom_graph_op (RomExpr *graph, RomOp op, int a, int b);

/* @yes where the real part of @condition is not 0, and else @no. The other may be NaN. */
int rom_graph_choose (RomExpr *graph, int condition, int yes, int no);

/* Copies @expr in, with the node @variables[i] in place of its variable i. */
int rom_graph_insert (RomExpr *graph, const RomExpr *expr, const int *variables);

/* The derivative of @node by variable 0, or -1 if it has none, like conj (z). */
int rom_graph_derive (RomExpr *graph, int node);

/* For each node, whether it depends on a variable whose bit is in @variables. Free with g_free(). */
gboolean *rom_graph_mark_users (const RomExpr *graph, guint variables);
/* For each node, whether one of the @n @results needs it. Free with g_free(). */
gboolean *rom_graph_mark_needed (const RomExpr *graph, const int *results, int n);
/* Drops all other nodes, and renumbers the results. */
void rom_graph_prune (RomExpr *graph, int *results, int n);
