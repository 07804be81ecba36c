/* What the common code needs from either GIMP, beyond the functions that both have.
 *
 * It is written with GIMP 3's names. Each folder's names.h maps those to its own libgimp, and
 * defines RomId for images, drawables and paths, and ROM_NO_ID. */
#pragma once

#include "names.h"

#include "core/color/format.h"
#include "core/scene/stage.h"

/* Moves a drawable's pixels in its own format. Rectangles must be inside it. */
typedef struct RomPixels RomPixels;

RomPixels *rom_pixels_open (RomId drawable, gboolean shadow);
void rom_pixels_read (RomPixels *pixels, const RomRect *rect, guint8 *to, gsize stride);
void rom_pixels_write (RomPixels *pixels, const RomRect *rect, const guint8 *from);
void rom_pixels_close (RomPixels *pixels);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomPixels, rom_pixels_close)

/* The drawable's encoding as babl names it. Not for indexed drawables. */
char *rom_api_encoding (RomId drawable);
/* Three bytes of sRGB for each index. */
GBytes *rom_api_colormap (RomId image);
/* An RGB image without layers, of 8 bits or of floats. */
RomId rom_api_image_new (int width, int height, gboolean has_floats);

/* Without a dialog or a display. ROM_NO_ID if GIMP cannot open it. */
RomId rom_api_load (const char *path, GError **error);

/* The layer at @position in the group @parent, or in @image if that is ROM_NO_ID. After the last
 * comes ROM_NO_ID. */
RomId rom_api_layer_at (RomId image, RomId parent, int position);
/* Not yet in the image. */
RomId rom_api_group_new (RomId image);
/* Makes @layer the one that GIMP's commands act on. */
void rom_api_select_layer (RomId image, RomId layer);

/* Whether filters change how the layer looks without changing its pixels, as in GIMP 3. */
gboolean rom_api_has_filters (RomId layer);
/* Makes them a part of @layer in the throwaway @image, and returns what is left in its place, with
 * the bounds of @original unless that is ROM_NO_ID. */
RomId rom_api_merge_filters (RomId image, RomId layer, RomId original);

RomColor rom_api_foreground (void);
RomColor rom_api_background (void);
GStrv rom_api_list_gradients (void);
/* A NULL @name stands for the active gradient. */
gboolean rom_api_load_gradient (const char *name, RomGradient *gradient);

/* A GArray of RomPoint for each stroke of the active path, in the image's coordinates. A closed one
 * ends where it starts. */
GPtrArray *rom_api_active_path (RomId image);

/* The text of a parasite, or NULL. */
char *rom_api_parasite (RomId item, const char *name);

/* Sets up GTK, and returns FALSE if there is no display. */
gboolean rom_api_init_ui (void);
/* Keeps the GtkWindow @window above the image's. */
void rom_api_adopt_window (gpointer window);
