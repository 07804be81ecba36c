/* What a camera and the air make of the light that the rays found. */
#pragma once

#include "core/scene/stage.h"
#include "core/trace/film.h"

/* In the order of the choices of "part". The plant's three are those of a RomSight, from 0. */
typedef enum
{
  ROM_SHOW_ALL,
  ROM_SHOW_SHADOW,
  ROM_SHOW_WOOD,
  ROM_SHOW_FOLIAGE,
  ROM_SHOW_FLOWERS,
  ROM_SHOW_DEPTH
} RomShow;

typedef struct
{
  RomShow show;
  float exposure; /* a factor */
  float saturation;
  RomColor black;
  RomColor haze;     /* its alpha veils all plants alike */
  float distance;    /* the optical depth of the air before the farthest plant */
  float front, back; /* the depths of the nearest root and the farthest, in pixels */
  float near, far;   /* and those of all that there is */
  float blur, grain; /* standard deviations: in pixels, and of the lightness */
  guint64 seed;
} RomGrade;

/* Leaves the depths to the caller. */
void rom_grade_init (RomGrade *grade, const RomSettings *settings, const RomStage *stage);

/* The share of haze in a plant at @depth. */
float rom_grade_veil (const RomGrade *grade, float depth);

/* Of the plant's @color and the @shadow under it, what the layer of grade->show holds. Laid over
 * each other in their order, the layers look like the whole. */
RomColor rom_grade_select (const RomGrade *grade, const RomSight *sight, RomColor color,
                           RomColor shadow);

void rom_grade_render (const RomGrade *grade, const RomFilm *film, const RomRect *rect,
                       RomColor *pixels, const RomJob *job);
