/* What most tests need. */
#pragma once

#include <string.h>

#include "core/catalog/keyfile.h"
#include "core/catalog/tools.h"
#include "core/scene/scene.h"

#define assert_near(a, b, tolerance)                                                               \
  g_assert_cmpfloat (fabs ((double) (a) - (double) (b)), <=, (tolerance))

#define assert_contains(text, part)                                                                \
  G_STMT_START                                                                                     \
  {                                                                                                \
    const char *whole_ = (text);                                                                   \
    if (whole_ == NULL || strstr (whole_, (part)) == NULL)                                         \
      g_assertion_message_cmpstr (G_LOG_DOMAIN, __FILE__, __LINE__, G_STRFUNC, "contains", whole_, \
                                  "contains", (part));                                             \
  }                                                                                                \
  G_STMT_END

typedef struct
{
  int width, height;
  RomColor *pixels;
} Picture;

#define PIXEL(picture, x, y) ((picture)->pixels[(y) * (picture)->width + (x)])

/* As a script's. In @text, " ;; " stands for a line break. It must be valid. */
RomSettings *settings_of (const RomTool *tool, const char *text);

/* Renders on two threads, with the best kernels. Each must succeed. */
RomScene *scene_of (const RomSettings *settings, int width, int height,
                    const struct RomKernels *kernels);
Picture *picture_of_scene (const RomScene *scene);
Picture *picture_of (const RomTool *tool, const char *text, int width, int height);
void picture_free (Picture *picture);

/* The message with which settings are refused, in reading or in preparing; NULL if they are not. */
char *refusal_of (const RomTool *tool, const char *text);
#define assert_refused(tool, text, part)                                                           \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *message_ = refusal_of ((tool), (text));                                       \
    assert_contains (message_, (part));                                                            \
  }                                                                                                \
  G_STMT_END

/* The sum of the alphas, and the box around those above one half. */
double picture_cover (const Picture *picture, RomBox *bounds);
/* The mean absolute difference of the channels, weighted by alpha. */
double picture_distance (const Picture *a, const Picture *b);

/* A path in the folder "shared" beside the checkout. Skips the test, with NULL, if it is absent. */
char *shared_path (const char *name);
/* A path in tests/data. */
char *data_path (const char *name);

/* An empty folder that lasts until the end of the current test. */
const char *scratch_folder (void);
void remove_tree (const char *path);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Picture, picture_free)
