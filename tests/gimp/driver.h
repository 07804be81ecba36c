/* A plug-in that holds tests, so that they can call Romanesco inside a real GIMP. It reads pixels
 * through GEGL and babl, which Romanesco does not use. */
#pragma once

#include "names.h"

#include "core/dimension/pixels/scan.h"
#include "plug-in/common/api.h"
#include "tests/support/check.h"

#if GIMP_MAJOR_VERSION == 2
#define U8 GIMP_PRECISION_U8_GAMMA
#define U16 GIMP_PRECISION_U16_GAMMA
#define FLOAT GIMP_PRECISION_FLOAT_GAMMA
#define QUARTER_TURN GIMP_ROTATE_90
#else
#define U8 GIMP_PRECISION_U8_NON_LINEAR
#define U16 GIMP_PRECISION_U16_NON_LINEAR
#define FLOAT GIMP_PRECISION_FLOAT_NON_LINEAR
#define QUARTER_TURN GIMP_ROTATE_DEGREES90
#endif

typedef struct
{
  GimpPDBStatusType status;
  char *message; /* after a failure */
  double dimension, margin;
  char *text;
  GStrv names;
} Answer;

/* What differs between the two GIMPs. @name is what follows "plug-in-romanesco-". */
Answer call_on_image (const char *name, GimpRunMode mode, RomId image, RomId drawable,
                      const char *settings);
Answer call_on_file (const char *name, const char *path, const char *entry);
GArray *layers_of (RomId image); /* RomId, from the top */
RomId newest_image (void);
int n_paths_of (RomId image);
RomId selected_layer (RomId image);
void set_foreground (double r, double g, double b);
RomId new_channel (RomId image);
gboolean save_xcf (RomId image, const char *path);
RomId load_file (const char *path);

void answer_clear (Answer *answer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Answer, answer_clear)

typedef struct
{
  RomId image, layer;
} Canvas;

/* One layer, filled with the sRGB @color unless that is NULL. */
Canvas canvas_new (int width, int height, GimpImageType type, GimpPrecision precision,
                   const RomColor *color);
/* With the pixels of an RGB @scan. */
Canvas canvas_of_scan (const RomScan *scan);
void canvas_clear (Canvas *canvas);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Canvas, canvas_clear)

/* Calls a procedure as a script does, with " ;; " for line breaks. It must succeed, or fail. */
void run (const char *name, RomId image, RomId drawable, const char *settings);
void assert_fails (const char *name, RomId image, RomId drawable, const char *settings,
                   const char *part);

Picture *read_linear (RomId drawable);
/* In the drawable's own format, or in the babl format of that @name. */
GBytes *read_bytes (RomId drawable, const char *name);
void write_bytes (RomId drawable, const char *name, const void *bytes);
char *settings_kept_in (RomId item);
guint n_layers_of (RomId image);
RomId top_layer (RomId image);

/* A path in GIMP's throwaway profile. */
char *scratch_path (const char *name);

/* The process of the Romanesco that this GIMP runs, or 0. */
int find_plug_in (void);

/* The suites. */
void add_drawing_tests (void);
void add_redrawing_tests (void);
void add_planting_tests (void);
void add_color_tests (void);
void add_file_tests (void);
void add_measuring_tests (void);
void add_dialog_tests (void);
int run_benchmarks (void);
void time_deep_views (void);
int run_suite (void);

/* Fractal Explorer, with the keys and defaults of its preset files. GIMP 2.10 only. */
void run_explorer (RomId image, RomId drawable, const char *preset);
