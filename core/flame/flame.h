/* A flame's maps, as its settings give them, and which of them follows which. */
#pragma once

#include "core/flame/xform.h"
#include "core/settings/settings.h"

#define ROM_XFORM(xforms, index) (&g_array_index ((xforms), RomXform, (index)))

/* Arrays of RomXform: those of the key "map". */
GArray *rom_xforms_from_settings (const RomSettings *settings, GError **error);
void rom_xforms_store (const GArray *xforms, RomSettings *settings);

/* Walker's alias method: a draw picks an entry evenly, and then it or its other. */
typedef struct
{
  guint32 keep; /* below this, the entry itself */
  int other;
} RomAlias;

typedef struct
{
  GArray *xforms; /* with those of the symmetry */
  gboolean has_final;
  RomXform final;
  RomAlias *choices; /* a row for each map, and a last for orbits that begin */
} RomFlame;

RomFlame *rom_flame_new (const RomSettings *settings, GError **error);
void rom_flame_free (RomFlame *flame);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomFlame, rom_flame_free)
