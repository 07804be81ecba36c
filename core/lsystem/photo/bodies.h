/* One individual in space: its body, and those of its organs. */
#pragma once

#include "core/lsystem/geometry/body.h"

#define ROM_MAX_PARTS (ROM_MAX_ORGANS * ROM_ORGAN_VARIANTS)

/* A body, with what follows from all of it. */
typedef struct
{
  RomBody *body;
  float *carried; /* for each stem, the length of all stems beyond it, those of organs too */
  double length;  /* of all stems */
  double n_leaves;
  double scale; /* at which an organ is placed, on average */
  RomRoom room;
} RomPart;

typedef struct
{
  RomPart whole, parts[ROM_MAX_PARTS];
  int n_parts;
  double taper;
  double most;      /* the greatest length that a stem carries */
  double widest;    /* the greatest relative width */
  double last_tone; /* of the stems */
  double mean_step;
  gboolean is_tapered;
} RomBodies;

RomBodies *rom_bodies_new (RomGrammar *grammar, const RomSettings *settings, guint64 seed,
                           const RomJob *job, GError **error);
void rom_bodies_free (RomBodies *bodies);

/* Takes @body, which places the same organs, and whose widths follow what they carry. */
void rom_bodies_replace_whole (RomBodies *bodies, RomBody *body);

/* The width, as a share of the greatest, of a stem of relative @width that carries @length. */
double rom_bodies_share (const RomBodies *bodies, double width, double length);

/* Calls @func for the corners of a box around @placing. */
void rom_bodies_visit_corners (const RomBodies *bodies, const RomBody *body,
                               const RomPlacing *placing,
                               void (*func) (RomVector corner, gpointer data), gpointer data);

/* Adds those corners to @room. */
void rom_bodies_widen (const RomBodies *bodies, const RomBody *body, const RomPlacing *placing,
                       RomRoom *room);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomBodies, rom_bodies_free)
