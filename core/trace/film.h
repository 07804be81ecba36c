/* Turns the rays of a rectangle of pixels into their colors. */
#pragma once

#include "core/color/color.h"
#include "core/jobs/job.h"
#include "core/trace/block.h"

typedef struct
{
  RomCamera camera;
  int rounds;     /* each gives a pixel ROM_CELL_RAYS rays */
  float exposure; /* a factor */
  RomColor haze;  /* laid over the solids */
} RomFilm;

/* Finds the camera's boxes, once the rest of it is set. */
void rom_camera_settle (RomCamera *camera);

/* Except in a draft, a pixel does not depend on the rectangle that it is in. */
void rom_film_expose (const RomFilm *film, const RomRect *rect, RomColor *pixels,
                      const RomJob *job);
