/* The drawable that a procedure was called on, and the part of it that counts. */
#pragma once

#include "core/color/profile.h"
#include "plug-in/common/api.h"

typedef struct
{
  RomId image, drawable;
  RomPoint offset; /* of the drawable in the image */
  RomRect area;    /* in the drawable */
  gboolean has_selection;
} RomTarget;

/* Whether the image and the drawable still exist. */
gboolean rom_target_check_alive (RomId image, RomId drawable, GError **error);
/* Whether the drawable's pixels may change. */
gboolean rom_target_check_writable (RomId drawable, GError **error);

/* The part of @drawable within the selection's bounds. */
gboolean rom_target_init (RomTarget *target, RomId image, RomId drawable, GError **error);

/* The layer of a mask. Anything else is its own. */
RomId rom_target_owner (RomId drawable);
/* In the image. */
RomRect rom_target_bounds (RomId drawable);
gboolean rom_target_has_locked_alpha (RomId drawable);

/* The drawable's format, and a profile unless that is sRGB or the drawable is a mask. */
gboolean rom_target_get_colors (RomId image, RomId drawable, RomFormat *format,
                                RomProfile **profile, GError **error);

/* A mask's values or a layer's alpha over @area, which is in its own coordinates, sampled @width
 * by @height times as bytes. */
guint8 *rom_target_sample (RomId drawable, const RomRect *area, int width, int height);

/* The layer of @copy that stands where @layer does in @image. */
RomId rom_target_twin (RomId image, RomId layer, RomId copy);

/* Keeps @text with @item, in its XCF file too. NULL takes it away. */
void rom_target_attach (RomId item, const char *name, const char *text);
/* Makes the selection that of @channel, which is not yet in the image, and is used up. */
void rom_target_select (RomId image, RomId channel);

guint rom_target_n_threads (void);
