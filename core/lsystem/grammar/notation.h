/* The notations: which symbol gives the turtle which command. */
#pragma once

#include "core/settings/param.h"

typedef enum
{
  ROM_TURTLE_NOTHING,
  /* Commands with a length or size, which grows in with the generation. */
  ROM_TURTLE_DRAW,
  ROM_TURTLE_DRAW_NO_VERTEX,
  ROM_TURTLE_DRAW_BY_AGE,
  ROM_TURTLE_DRAW_FREE,
  ROM_TURTLE_MOVE,
  ROM_TURTLE_MOVE_FREE,
  ROM_TURTLE_LEAF,
  ROM_TURTLE_PETAL,
  ROM_TURTLE_FRUIT,
  ROM_TURTLE_ORGAN, /* one that the rules define */
  ROM_TURTLE_CIRCLE,
  ROM_TURTLE_DISC,
  ROM_TURTLE_SQUARE,
  ROM_TURTLE_BLOCK,
  /* Commands with an angle. */
  ROM_TURTLE_LEFT,
  ROM_TURTLE_RIGHT,
  ROM_TURTLE_PITCH_DOWN,
  ROM_TURTLE_PITCH_UP,
  ROM_TURTLE_ROLL_LEFT,
  ROM_TURTLE_ROLL_RIGHT,
  ROM_TURTLE_LEFT_90,
  ROM_TURTLE_RIGHT_90,
  ROM_TURTLE_LEFT_FREE,
  ROM_TURTLE_RIGHT_FREE,
  /* The rest. */
  ROM_TURTLE_AROUND,
  ROM_TURTLE_AROUND_BY_STEPS,
  ROM_TURTLE_LEVEL,
  ROM_TURTLE_PUSH,
  ROM_TURTLE_POP,
  ROM_TURTLE_CUT,
  ROM_TURTLE_WIDTH,
  ROM_TURTLE_STEP,
  ROM_TURTLE_TROPISM,
  ROM_TURTLE_PLIANCY,
  ROM_TURTLE_GROUND,
  ROM_TURTLE_SWAP_TURNS,
  ROM_TURTLE_PEN,
  ROM_TURTLE_PEN_DIGIT,
  ROM_TURTLE_PEN_UP,
  ROM_TURTLE_PEN_DOWN,
  ROM_TURTLE_POLYGON,
  ROM_TURTLE_VERTEX,
  ROM_TURTLE_FILL,
} RomCommand;

typedef struct
{
  const char *symbols; /* separated by blanks */
  RomCommand command;
  const char *meaning; /* untranslated */
} RomLegendEntry;

/* In the order of rom_notation_choices. */
typedef enum
{
  ROM_NOTATION_STANDARD,
  ROM_NOTATION_COLOR_DIGITS,
  ROM_NOTATION_LETTERS,
  ROM_NOTATION_DEPTH_SCALED,
  ROM_NOTATION_FRACTINT
} RomNotationId;

typedef struct
{
  RomNotationId id;
  int first_pen;                /* 0 for no pen */
  const RomLegendEntry *legend; /* ends with NULL symbols */
  const char *ignored;          /* punctuation that is no symbol */
  double heading;
  const char *pens;
  const char *examples; /* of rules, one a line */
} RomNotation;

extern const RomChoice rom_notation_choices[];

const RomNotation *rom_notation_get (RomNotationId id);
RomCommand rom_notation_command (const RomNotation *notation, const char *symbol);

#define ROM_CIRCLE_SEGMENTS 64

/* How many shapes a command leaves. */
int rom_command_n_shapes (RomCommand command);
