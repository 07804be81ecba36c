/* Where a generator's picture goes, which the preview and the drawing both ask. */
#pragma once

#include "plug-in/draw/kept.h"

typedef enum
{
  ROM_ONTO_IMAGE, /* a new layer, a path or a file, that covers the canvas or the selection */
  ROM_ONTO_NEW_IMAGE,
  ROM_ONTO_DRAWABLE, /* over what is there, or in its place, as far as the selection and the locks let it */
  ROM_ONTO_OWN_LAYER /* in place of a picture of ours, whatever is selected now */
} RomOnto;

typedef struct
{
  RomOnto onto;
  RomRect area;        /* in the image: the pixels that are written */
  gboolean is_clipped; /* by the present selection. Scattered figures only stand in it. */
  RomInlay *inlay;     /* of the picture in the area */
  GArray *spots;       /* for RomStage; NULL if nothing is scattered */
  gboolean has_kept_spots;
  RomSettings *kept; /* these two for a layer of our own */
  RomPast past;
} RomDestination;

/* A new image needs no @image and no @drawable. */
RomDestination *rom_destination_new (RomId image, RomId drawable, const RomSettings *settings,
                                     GError **error);
void rom_destination_free (RomDestination *destination);

/* From shares of the picture to the image's pixels. */
cairo_matrix_t rom_destination_to_image (const RomDestination *destination);

/* What the user should know before the drawable's pixels are replaced; NULL if nothing. */
const char *rom_destination_caution (const RomDestination *destination);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomDestination, rom_destination_free)
