/* The notations: which symbol gives the turtle which command. */
#include "core/lsystem/grammar/notation.h"

const RomChoice rom_notation_choices[] = {
  { "standard", N_ ("Standard") }, { "color-digits", N_ ("Color digits") },
  { "letters", N_ ("Letters") },   { "depth-scaled", N_ ("Depth-scaled") },
  { "fractint", N_ ("Fractint") }, { NULL, NULL },
};

#define BRACKETS                                                                                   \
  { "[", ROM_TURTLE_PUSH, N_ ("start a branch") }, { "]", ROM_TURTLE_POP, N_ ("end the branch") }
#define TURNS(left, right)                                                                         \
  { left, ROM_TURTLE_LEFT, N_ ("turn left") }, { right, ROM_TURTLE_RIGHT, N_ ("turn right") }

static const RomLegendEntry standard[] = {
  { "F", ROM_TURTLE_DRAW, N_ ("draw a step; F(2) draws two") },
  { "G", ROM_TURTLE_DRAW_NO_VERTEX, N_ ("like F, but no corner of a polygon") },
  { "f", ROM_TURTLE_MOVE, N_ ("move without drawing") },
  TURNS ("+", "-"),
  { "&", ROM_TURTLE_PITCH_DOWN, N_ ("pitch down") },
  { "^", ROM_TURTLE_PITCH_UP, N_ ("pitch up") },
  { "\\", ROM_TURTLE_ROLL_LEFT, N_ ("roll left") },
  { "/", ROM_TURTLE_ROLL_RIGHT, N_ ("roll right") },
  { "|", ROM_TURTLE_AROUND, N_ ("turn around") },
  { "$", ROM_TURTLE_LEVEL, N_ ("roll to horizontal") },
  BRACKETS,
  { "%", ROM_TURTLE_CUT, N_ ("cut off the rest of the branch") },
  { "!", ROM_TURTLE_WIDTH, N_ ("thinner lines; !(w) sets the width") },
  { "\"", ROM_TURTLE_STEP, N_ ("shorter steps; \"(k) multiplies them by k") },
  { "'", ROM_TURTLE_PEN, N_ ("next pen; '(n) takes pen n, '(0) none") },
  { "{", ROM_TURTLE_POLYGON, N_ ("start a filled polygon") },
  { ".", ROM_TURTLE_VERTEX, N_ ("mark a corner of the polygon") },
  { "}", ROM_TURTLE_FILL, N_ ("end the polygon") },
  { "~L", ROM_TURTLE_LEAF, N_ ("leaf (length, breadth, bend)") },
  { "~P", ROM_TURTLE_PETAL, N_ ("petal (length, breadth, bend)") },
  { "~F", ROM_TURTLE_FRUIT, N_ ("fruit (radius, stretch)") },
  { "~A", ROM_TURTLE_ORGAN, N_ ("an organ (scale): any other letter after ~ that has a rule") },
  { "@o", ROM_TURTLE_CIRCLE, N_ ("circle (radius)") },
  { "@O", ROM_TURTLE_DISC, N_ ("filled circle (radius)") },
  { "@s", ROM_TURTLE_SQUARE, N_ ("square (side)") },
  { "@S", ROM_TURTLE_BLOCK, N_ ("filled square (side)") },
  { "@T", ROM_TURTLE_TROPISM, N_ ("@T(e) sets how much this branch droops") },
  { "@W", ROM_TURTLE_PLIANCY, N_ ("@W(k) sets how much it yields to the wind") },
  { "@G", ROM_TURTLE_GROUND, N_ ("the ground is here") },
  { NULL },
};

static const RomLegendEntry color_digits[] = {
  { "F G", ROM_TURTLE_DRAW, N_ ("draw a step") },
  { "f g", ROM_TURTLE_MOVE, N_ ("move without drawing") },
  TURNS ("-", "+"),
  { "<", ROM_TURTLE_LEFT_90, N_ ("turn 90° left") },
  { ">", ROM_TURTLE_RIGHT_90, N_ ("turn 90° right") },
  BRACKETS,
  { "1 2 3 4 5 6 7 8", ROM_TURTLE_PEN_DIGIT, N_ ("take that pen") },
  { NULL },
};

static const RomLegendEntry letters[] = {
  { "f", ROM_TURTLE_DRAW, N_ ("draw a step") },
  TURNS ("p", "m"),
  { "v", ROM_TURTLE_PUSH, N_ ("start a branch") },
  { "e", ROM_TURTLE_POP, N_ ("end the branch") },
  { NULL },
};

static const RomLegendEntry depth_scaled[] = {
  { "F", ROM_TURTLE_DRAW, N_ ("draw a step") },
  { "|", ROM_TURTLE_DRAW_BY_AGE, N_ ("draw a line, the shorter the later it was produced") },
  TURNS ("-", "+"),
  BRACKETS,
  { NULL },
};

static const RomLegendEntry fractint[] = {
  { "f", ROM_TURTLE_DRAW, N_ ("draw a step") },
  { "g", ROM_TURTLE_MOVE, N_ ("move without drawing") },
  TURNS ("+", "-"),
  { "|", ROM_TURTLE_AROUND_BY_STEPS, N_ ("turn around") },
  { "d", ROM_TURTLE_DRAW_FREE, N_ ("draw a step along the second heading") },
  { "m", ROM_TURTLE_MOVE_FREE, N_ ("move along the second heading") },
  { "\\", ROM_TURTLE_LEFT_FREE, N_ ("\\30 turns the second heading 30° left") },
  { "/", ROM_TURTLE_RIGHT_FREE, N_ ("/30 turns it 30° right") },
  { "!", ROM_TURTLE_SWAP_TURNS, N_ ("exchange left and right") },
  { "@", ROM_TURTLE_STEP, N_ ("@2 doubles the step; @i2 halves it, @q2 takes the root") },
  { "c", ROM_TURTLE_PEN, N_ ("c4 takes pen 4") },
  { "<", ROM_TURTLE_PEN_UP, N_ ("<1 goes one pen up") },
  { ">", ROM_TURTLE_PEN_DOWN, N_ (">1 goes one pen down") },
  BRACKETS,
  { NULL },
};

#define PENS "#666680;#ff0000;#ff8000;#ffff00;#008000;#00c0c0;#0000ff;#c000c0"
/* The hues of the VGA colors 1 to 16, dark enough to show on white and light enough for black. */
#define VGA_PENS                                                                                   \
  "#2f4bc0;#1e9a32;#14999b;#b82828;#a530a5;#a9661c;#8a8a8a;#5e5e5e;#5b6ff0;#46b846;#2cb4c4;#"      \
  "ef5350;#dc55dc;#d8ad14;#4a6078;#303030"

static const RomNotation notations[] = {
  { ROM_NOTATION_STANDARD, 0, standard, " ", 90, PENS,
    "F -> F[+F]F\nF -> F[-F]F : 0.3\nA(x) : x>1 -> F(x)A(x/2)\nA < B > C -> D\n"
    "A : light<0.2 -> %\n~S -> F[+~L][-~L]" },
  { ROM_NOTATION_COLOR_DIGITS, 1, color_digits, " ", 0, PENS, "F:1F-2F++3F-4F" },
  { ROM_NOTATION_LETTERS, 0, letters, " [],", 0, PENS, "f -> fpfmmfpf\nf -> [f,p,f]" },
  { ROM_NOTATION_DEPTH_SCALED, 0, depth_scaled, " ", 90, PENS, "F -> |[+F]|[-F]+F" },
  { ROM_NOTATION_FRACTINT, 15, fractint, " ", 0, VGA_PENS, "f=f+f--f+f" },
};

const RomNotation *
rom_notation_get (RomNotationId id)
{
  return &notations[id];
}

RomCommand
rom_notation_command (const RomNotation *notation, const char *symbol)
{
  for (const RomLegendEntry *entry = notation->legend; entry->symbols != NULL; entry++)
    {
      g_auto (GStrv) symbols = g_strsplit (entry->symbols, " ", -1);

      if (g_strv_contains ((const char *const *) symbols, symbol))
        return entry->command;
    }
  return ROM_TURTLE_NOTHING;
}

int
rom_command_n_shapes (RomCommand command)
{
  switch (command)
    {
    case ROM_TURTLE_CIRCLE:
      return ROM_CIRCLE_SEGMENTS;
    case ROM_TURTLE_SQUARE:
      return 4;
    case ROM_TURTLE_LEAF:
    case ROM_TURTLE_PETAL:
      return 2;
    case ROM_TURTLE_MOVE:
    case ROM_TURTLE_MOVE_FREE:
      return 0;
    default:
      return (command >= ROM_TURTLE_DRAW && command <= ROM_TURTLE_BLOCK)
             || command == ROM_TURTLE_FILL;
    }
}
