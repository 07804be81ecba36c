/* What can be told of a picture's light and its camera from its pixels. */
#pragma once

#include "core/scene/picture.h"

#define ROM_SURVEY_COLUMNS 64
#define ROM_SURVEY_ROWS 48
#define ROM_SURVEY_COLORS 12

/* Places are in shares of the picture, lengths in its pixels, and colors in linear light. */
typedef struct
{
  RomColor cells[ROM_SURVEY_ROWS]
                [ROM_SURVEY_COLUMNS]; /* mean colors, with alpha for how far each is sky */
  double trust;                       /* 0 for a blank canvas, and 1 for a picture */
  RomColor sky,
      skyline; /* the second is its color low down. The first's alpha is its share of the picture. */
  double horizon;
  double sky_slope; /* by how many stops its right half is brighter than its left */
  RomPoint brightest;
  double glare; /* in stops: that place over the rest of the sky */
  double land;  /* the median luminance of all else */
  double shade; /* in stops: that over the land's deepest shadows */
  RomColor black, white;
  double chroma; /* of the more colorful parts, from 0 to 1 */
  double paper;  /* how surely it is drawn or painted on paper, from 0 to 1 */
  double blur,
      grain; /* standard deviations: of the sharpest edges, and of the lightness in smooth places */
  RomColor palette[ROM_SURVEY_COLORS];
} RomSurvey;

/* Of an ARGB32 surface, which keeps the survey, and must not change. */
const RomSurvey *rom_survey_of (cairo_surface_t *artwork);
