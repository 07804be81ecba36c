/* The third dimension of a map in space. */
#include "core/ifs/depth.h"

void
rom_depth_turn (cairo_matrix_t *matrix, RomDepth *depth, double turn, double tilt)
{
  double cu = cos (ROM_RADIANS (turn)), su = sin (ROM_RADIANS (turn)),
         ct = cos (ROM_RADIANS (tilt)), st = sin (ROM_RADIANS (tilt));
  const double r[3][3] = { { cu, 0, su }, { su * st, ct, -cu * st }, { -su * ct, st, cu * ct } };
  double *cells[3][4] = { { &matrix->xx, &matrix->xy, &depth->xz, &matrix->x0 },
                          { &matrix->yx, &matrix->yy, &depth->yz, &matrix->y0 },
                          { &depth->zx, &depth->zy, &depth->zz, &depth->z0 } };
  double turned[3][4] = { 0 };

  /* R M R^T, and R times the shift. */
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 4; j++)
      for (int k = 0; k < 3; k++)
        turned[i][j] +=
            r[i][k]
            * (j == 3 ? *cells[k][3]
                      : *cells[k][0] * r[j][0] + *cells[k][1] * r[j][1] + *cells[k][2] * r[j][2]);
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 4; j++)
      *cells[i][j] = turned[i][j];
}
