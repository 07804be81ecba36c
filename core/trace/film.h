/* Turns the rays of a rectangle of pixels into their colors. */
#pragma once

#include "core/jobs/job.h"
#include "core/trace/block.h"
#include "core/trace/sight.h"

typedef struct
{
  RomCamera camera;
  int rounds; /* each gives a pixel ROM_CELL_RAYS rays */
} RomFilm;

/* Finds the camera's boxes, once the rest of it is set. */
void rom_camera_settle (RomCamera *camera);

/* Except in a draft, a pixel does not depend on the rectangle that it is in. */
void rom_film_expose (const RomFilm *film, const RomRect *rect, RomSight *sights,
                      const RomJob *job);
