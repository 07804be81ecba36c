/* The procedures, as far as both GIMPs have them in common. */
#pragma once

#include "plug-in/common/target.h"

#define ROM_MENU_PATH "<Image>/Filters/Render/Fractals"
#define ROM_AUTHORS "The Romanesco authors"
#define ROM_YEAR "2026"

/* What the procedure browser says of the arguments and results. */
#define ROM_SETTINGS_HELP "Lines of key=value"
#define ROM_FILENAME_HELP "The file to read"
#define ROM_ENTRY_HELP "The name of an entry, or an empty string for the first"
#define ROM_DIMENSION_HELP "The fractal dimension"
#define ROM_MARGIN_HELP "Half of its 95% interval"
#define ROM_REPORT_HELP "CSV whose first two columns are size,count"
#define ROM_COUNT_HELP "The number of entries"
#define ROM_NAMES_HELP "Their names"

typedef enum
{
  ROM_PROCEDURE_DRAW,    /* image, drawable, settings */
  ROM_PROCEDURE_MEASURE, /* the same; returns dimension, margin, report */
  ROM_PROCEDURE_LIST,    /* filename; returns count, names */
  ROM_PROCEDURE_IMPORT,  /* filename, entry; returns settings */
} RomProcedureKind;

typedef struct
{
  const char *name;
  RomProcedureKind kind;
  const RomTool *tool; /* those with one have a menu entry */
  const char *blurb;   /* of the others */
} RomProcedure;

typedef struct
{
  GimpRunMode mode;
  RomId image, drawable;
  const char *texts[2]; /* the string arguments; NULL counts as empty */

  double dimension, margin;
  char *text; /* the report, or the settings */
  GStrv names;
} RomCall;

/* Ends with a NULL name. */
const RomProcedure *rom_procedures (void);
const RomProcedure *rom_procedure_find (const char *name);

const char *rom_procedure_help (const RomProcedure *procedure);

/* Where the translations are: beside the plug-in, wherever that has been put. */
char *rom_locale_folder (void);
void rom_init_translations (void);

GimpPDBStatusType rom_procedure_run (const RomProcedure *procedure, RomCall *call, GError **error);
