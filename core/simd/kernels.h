/* The inner loops, compiled once for each processor level and chosen at run time. */
#pragma once

#include "core/jobs/job.h"

typedef struct RomEscapeTask RomEscapeTask;
typedef struct RomNewtonTask RomNewtonTask;
typedef struct RomBatch RomBatch;
typedef struct RomSwarm RomSwarm;

typedef void RomEscapeKernel (const RomEscapeTask *task, RomBatch *batch, const RomJob *job);
typedef void RomNewtonKernel (const RomNewtonTask *task, RomBatch *batch, const RomJob *job);
typedef void RomFlameKernel (RomSwarm *swarm);
/* Replaces @n positive values by their logarithms. The array is padded like a batch's. */
typedef void RomLogKernel (double *values, int n);

typedef struct RomKernels
{
  const char *name;
  gboolean fused; /* multiplies and adds with one rounding */
  RomEscapeKernel *quadratic;
  RomEscapeKernel *formula;
  RomEscapeKernel *loop;
  RomEscapeKernel *perturb;
  RomEscapeKernel *series;
  RomNewtonKernel *newton;
  RomFlameKernel *flame;
  RomLogKernel *log;
} RomKernels;

#define ROM_BATCH_SIZE 1024
/* Kernels may read and write this far beyond a batch's last point. */
#define ROM_BATCH_PADDING 40
#define ROM_BATCH_ROOM (ROM_BATCH_SIZE + ROM_BATCH_PADDING)

/* Points, and how their orbits end. */
struct RomBatch
{
  int n;
  double re[ROM_BATCH_ROOM],
      im[ROM_BATCH_ROOM];    /* Newton's and the loop's kernels leave the last z here */
  int count[ROM_BATCH_ROOM]; /* 0 where the limit was reached */
  /* A squared size at the last iterate and at the one before: of z, or of Newton's step. */
  double last[ROM_BATCH_ROOM], before[ROM_BATCH_ROOM];
  /* Likewise for the statistic of the orbit, where one is asked for. */
  float statistic[ROM_BATCH_ROOM], statistic_before[ROM_BATCH_ROOM];
};

/* The levels that this processor runs, the best at 0; NULL beyond the last. */
const RomKernels *rom_kernels_get (guint rank);

#ifdef KERNEL
RomEscapeKernel KERNEL (rom_kernel_quadratic);
RomEscapeKernel KERNEL (rom_kernel_formula);
RomEscapeKernel KERNEL (rom_kernel_loop);
RomEscapeKernel KERNEL (rom_kernel_perturb);
RomEscapeKernel KERNEL (rom_kernel_series);
RomNewtonKernel KERNEL (rom_kernel_newton);
RomFlameKernel KERNEL (rom_kernel_flame);
#endif
