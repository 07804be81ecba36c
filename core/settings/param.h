/* The declaration of one parameter, from which its parsing, widgets and reference come. */
#pragma once

#include "core/base/error.h"

typedef enum
{
  ROM_PARAM_BOOL,
  ROM_PARAM_INT,
  ROM_PARAM_REAL,
  ROM_PARAM_DECIMAL, /* of any length and exponent, kept as text */
  ROM_PARAM_CHOICE,
  ROM_PARAM_COLOR,    /* #rrggbb, foreground, background or transparent */
  ROM_PARAM_COLORS,   /* #rrggbb;#rrggbb;... or a built-in gradient */
  ROM_PARAM_GRADIENT, /* colors, a built-in gradient or one of the host's */
  ROM_PARAM_TEXT,     /* read by the tool */
  ROM_PARAM_FILE,     /* the path of a file to write, or of a folder to read */
  ROM_PARAM_LIST,     /* texts under numbered keys */
} RomParamType;

typedef enum
{
  ROM_PARAM_OPTIONAL = 1 << 0,    /* may be empty, which means automatic or none */
  ROM_PARAM_LOGARITHMIC = 1 << 1, /* of its slider */
  ROM_PARAM_SEED = 1 << 2,        /* gets a button for a new value instead of a slider */
  ROM_PARAM_NO_WIDGET = 1 << 3,
  ROM_PARAM_STICKY = 1 << 4, /* belongs to the user's picture, so picking a preset keeps it */
  ROM_PARAM_ACTION = 1 << 5, /* changes the image, which settings from elsewhere must not ask for */
  ROM_PARAM_OF_ONE_PICTURE = 1 << 6, /* the dialog does not carry it over to the next */
} RomParamFlags;

typedef struct
{
  const char *value;
  const char *label;
} RomChoice;

typedef struct RomSettings RomSettings;

/* Labels, tooltips and sections are untranslated. Tables end with a NULL key. */
typedef struct
{
  const char *key;
  RomParamType type;
  const char *fallback; /* the default, as text; a list's items are separated by newlines */
  const char *label;
  const char *tooltip;
  const char *section; /* opens a folded section of the dialog, which runs to the next */
  double min, max;
  double slider_min, slider_max; /* equal where there is no slider */
  int digits;
  RomParamFlags flags;
  const char *unit;         /* shown after the number */
  const RomChoice *choices; /* ends with a NULL value */
  /* "key=a|b": it only matters with those values; "key=" is for none. Blanks join conditions. */
  const char *when;
  gboolean (*matters) (const RomSettings *settings); /* a further condition; may be NULL */
  const char *dropped_by; /* text that sets this key does not get the list's default items */
} RomParam;

#define ROM_MAX_VALUE_LENGTH 100000
#define ROM_MAX_LIST_ITEMS 1000

/* @text in the form in which it is stored, or NULL with the reason why it is refused. */
char *rom_param_check (const RomParam *param, const char *text, GError **error);
