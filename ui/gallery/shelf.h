/* What the gallery has on show: presets, the entries of an opened file, or recent states. */
#pragma once

#include "core/catalog/presets.h"
#include "ui/frame/frame.h"

/* The group of the user's own presets. */
#define ROM_OWN_GROUP N_ ("Your Presets")

typedef enum
{
  ROM_SHELF_PRESETS,
  ROM_SHELF_ENTRIES,
  ROM_SHELF_RECENTS
} RomShelfKind;

typedef struct
{
  RomFrame *frame;
  RomShelfKind kind;
  GPtrArray *all;    /* RomPreset, RomEntry or RomRecent */
  GPtrArray *items;  /* those of them that are on show */
  GPtrArray *labels; /* theirs */
} RomShelf;

/* Each puts all of its kind on the shelf. Filter it then. */
void rom_shelf_stock_presets (RomShelf *shelf);
void rom_shelf_stock_entries (RomShelf *shelf, GPtrArray *entries);
void rom_shelf_stock_recents (RomShelf *shelf);
/* Shows those that have all the words of @search. @group may be NULL, and counts only for presets. */
void rom_shelf_filter (RomShelf *shelf, const char *group, const char *search);
void rom_shelf_clear (RomShelf *shelf);

/* These take the number of an item on show. */
RomSettings *rom_shelf_load (const RomShelf *shelf, guint index, GError **error);
/* The picture that is kept with it, or NULL. */
cairo_surface_t *rom_shelf_get_picture (const RomShelf *shelf, guint index);
/* Puts it into the dialog, or says why not. */
void rom_shelf_pick (const RomShelf *shelf, guint index);

/* The number of the item that the settings started from, or -1. */
int rom_shelf_find_origin (const RomShelf *shelf);
