/* Fits a figure into its target, and lets the user move, scale and turn it from there. */
#pragma once

#include "core/scene/stage.h"

#define ROM_PARAMS_PLACEMENT                                                                       \
  { "scale",                                                                                       \
    ROM_PARAM_REAL,                                                                                \
    "100",                                                                                         \
    N_ ("Size"),                                                                                   \
    N_ ("The size of the figure, in percent of the size that fits the target"),                    \
    .section = N_ ("Placement"),                                                                   \
    .min = 0.01,                                                                                   \
    .max = 1e10,                                                                                   \
    .slider_min = 5,                                                                               \
    .slider_max = 400,                                                                             \
    .digits = 1,                                                                                   \
    .flags = ROM_PARAM_LOGARITHMIC },                                                              \
      { "offset-x",                                                                                \
        ROM_PARAM_REAL,                                                                            \
        "0",                                                                                       \
        N_ ("Move right"),                                                                         \
        N_ ("How far the figure is moved to the right, in percent of the target’s width"),         \
        .min = -1e11,                                                                              \
        .max = 1e11,                                                                               \
        .slider_min = -50,                                                                         \
        .slider_max = 50,                                                                          \
        .digits = 1 },                                                                             \
      { "offset-y",                                                                                \
        ROM_PARAM_REAL,                                                                            \
        "0",                                                                                       \
        N_ ("Move down"),                                                                          \
        N_ ("How far the figure is moved down, in percent of the target’s height"),                \
        .min = -1e11,                                                                              \
        .max = 1e11,                                                                               \
        .slider_min = -50,                                                                         \
        .slider_max = 50,                                                                          \
        .digits = 1 },                                                                             \
  {                                                                                                \
    "rotation", ROM_PARAM_REAL, "0", N_ ("Rotation"),                                              \
        N_ ("How far the figure leans or turns clockwise, in degrees"),                            \
        .min = -360, .max = 360, .slider_min = -180, .slider_max = 180, .digits = 1                \
  }

/* On each side, as a share of the target's shorter side. */
#define ROM_PLACEMENT_MARGIN 0.04

/* For figures in space. */
#define ROM_PARAMS_VIEWPOINT                                                                       \
  { "view-turn",                                                                                   \
    ROM_PARAM_REAL,                                                                                \
    "0",                                                                                           \
    N_ ("Walk around"),                                                                            \
    N_ ("Turns a figure in space on its upright axis, in degrees"),                                \
    .min = -360,                                                                                   \
    .max = 360,                                                                                    \
    .slider_min = -180,                                                                            \
    .slider_max = 180 },                                                                           \
  {                                                                                                \
    "view-tilt", ROM_PARAM_REAL, "0", N_ ("Look down"),                                            \
        N_ ("From how far above a figure in space is seen, in degrees"),                           \
        .min = -90, .max = 90, .slider_min = -90, .slider_max = 90                                 \
  }

extern const char *const rom_placement_keys[];

/* The map from a figure's coordinates (y up) to the stage's pixels (y down). At its default
 * size the figure leaves a small margin, and at least @clearance pixels. It turns on @pivot. */
cairo_matrix_t rom_placement_matrix (const RomSettings *settings, const RomStage *stage,
                                     const RomBox *bounds, RomPoint pivot, double clearance);

gboolean rom_placement_navigate (RomSettings *settings, const RomStage *stage,
                                 const RomGesture *gesture);
