/* What the generators share: how they are prepared, what they need, and what they can put out. */
#pragma once

#include "core/base/geometry.h"
#include "core/jobs/job.h"
#include "core/settings/settings.h"

typedef struct RomStage RomStage;
typedef struct RomScene RomScene;
typedef struct RomReel RomReel;
struct RomBackdrop;

/* Magnify by @zoom around @anchor, then move by @shift. Both points are fractions of the
 * target's width and height, from its top left. */
typedef struct
{
  RomPoint anchor;
  double zoom;
  RomPoint shift;
} RomGesture;

/* Where the stage's spots come from. */
typedef enum
{
  ROM_SPOTS_NONE,
  ROM_SPOTS_SELECTION, /* which then does not clip */
  ROM_SPOTS_PATH,
  ROM_SPOTS_SHAPE /* the selection, which does not clip; without one, a band along the path */
} RomSpotSource;

typedef struct
{
  GArray *points; /* RomPoint, in pixels */
  gboolean closed;
} RomPolyline;

/* All but the first four members may be NULL. */
struct RomGenerator
{
  /* Checks everything, so that rendering cannot fail. */
  RomScene *(*prepare) (const RomSettings *settings, const RomStage *stage, RomJob *job,
                        GError **error);
  /* Changes the framing. FALSE where it can go no further. */
  gboolean (*navigate) (RomSettings *settings, const RomStage *stage, const RomGesture *gesture);
  const char *const *framing_keys; /* those that navigate() changes */
  int draft_shrink; /* the first preview has this many times fewer pixels a side; 0 for no drafts */

  /* What it needs from the host. */
  RomSpotSource (*spot_source) (const RomSettings *settings);
  const char *const *spot_keys;                  /* those that decide it */
  void (*give_up_spots) (RomSettings *settings); /* where the host has none */
  void (*fit_to_spots) (RomSettings *preset);    /* where it has some, as the preset is picked */
  const char *new_spots_key; /* with that: a switch that makes a layer give up the spots it has */

  /* With a switch "match": sets the @matched_keys to suit the artwork. @width is the target's. */
  void (*match) (RomSettings *settings, const struct RomBackdrop *backdrop, int width);
  const char *const *matched_keys;
  /* With that, in a dialog: picks a "style" for the artwork. Returns what to tell the user, or NULL. */
  const char *(*match_medium) (RomSettings *settings, const struct RomBackdrop *backdrop);

  /* What it can put out beside pixels: for output=path, an array of RomPolyline... */
  GArray *(*make_polylines) (const RomScene *scene, const RomJob *job, GError **error);
  /* ...for output=svg, a file... */
  gboolean (*save_svg) (const RomScene *scene, const char *path, const RomJob *job, GError **error);
  /* ...for output=layer-group, each of the choices of "part" after the first... */
  /* ...and frames. NULL without an error, unless the output asks for them. */
  RomReel *(*make_reel) (const RomSettings *settings, const RomStage *stage, RomJob *job,
                         GError **error);

  /* What the picture shows, in a few words. */
  char *(*describe) (const RomSettings *settings);
  /* Whether the framing leaves most of any figure on any target. */
  gboolean (*is_in_view) (const RomSettings *settings);
  const char *const *carried_keys; /* keep their values where a new preset has the default */
  /* Has the last word on @settings, which come from picking @preset in place of @present. */
  void (*adopt) (RomSettings *settings, const RomSettings *preset, const RomSettings *present);
  const char *gradient_rival; /* a key that takes the place of "gradient" while it is set */
  /* Another program's parasite, from which its layers can be imported, and that program's name. */
  const char *foreign_parasite, *foreign_name;
};

static inline gboolean
rom_spots_use_selection (RomSpotSource source)
{
  return source == ROM_SPOTS_SELECTION || source == ROM_SPOTS_SHAPE;
}

static inline RomSpotSource
rom_spot_source_of (const RomSettings *settings)
{
  const RomGenerator *generator = rom_settings_get_tool (settings)->generator;

  return generator != NULL && generator->spot_source != NULL ? generator->spot_source (settings)
                                                             : ROM_SPOTS_NONE;
}
