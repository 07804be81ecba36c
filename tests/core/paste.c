/* Text as people paste it: places, tables, L-systems and formulas. */
#include "core/base/file.h"
#include "core/base/random.h"
#include "core/importers/import.h"
#include "tests/support/check.h"

#define SPOT "center-re=-0.7463 ;; center-im=0.1102"
#define ZOOMED SPOT " ;; height=0.02"
#define BOX "center-re=-0.745 ;; center-im=0.105 ;; width=0.01 ;; height=0.01"
#define PAIR "map=0.5 0 0 0.25 -1 2\n0 -0.5 0.5 0 3 4"
#define WEIGHED "map=0.5 0 0 0.25 -1 2 0.4\n0 -0.5 0.5 0 3 4 0.6"
#define GASKET "map=0.5 0 0 0.5 0 0\n0.5 0 0 0.5 0.5 0\n0.5 0 0 0.5 0.25 0.433"
#define FERN                                                                                       \
  "map=0 0 0 0.16 0 0 0.01\n0.85 0.04 -0.04 0.85 0 1.6 0.85\n0.2 -0.26 0.23 0.22 0 1.6 "           \
  "0.07\n-0.15 0.28 0.26 0.24 0 0.44 0.07"
#define BUSH "axiom=X ;; angle=25 ;; rule=X→F[+X][-X]FX\nF→FF"
#define EITHER "rule=F→F[+F]F:0.5\nF→F[-F]F:0.5"

/* What must come of @text: values, "~" and a part of a warning, or "!" and a part of the refusal. */
typedef struct
{
  const char *text, *right;
} Case;

/* Rules are compared without their blanks, and whatever their arrow. */
static char *
comparable (const char *key, const char *value)
{
  char *text = rom_text_plain (value);

  if (g_str_equal (key, "rule") || g_str_equal (key, "formula") || g_str_equal (key, "function"))
    rom_pattern_replace_each (&text, (const char *const[]){ " |\\A\\n", "", "->|=", "→", NULL });
  return text;
}

static void
assert_right (const Case *example, const GPtrArray *entries, GError *error)
{
  g_auto (RomReading) reading = { 0 };
  g_autoptr (RomSettings) settings =
      entries != NULL ? rom_entry_read (entries->pdata[0], &reading, &error) : NULL;
  g_auto (GStrv) parts = g_strsplit (example->right, " ;; ", -1);
  g_autofree char *warning = rom_reading_format (&reading, FALSE);

  g_test_message ("%.200s", example->text);
  if (*example->right != '!')
    g_assert_no_error (error);
  for (char **part = parts; *part != NULL; part++)
    if (**part == '!' || **part == '~')
      assert_contains (**part == '~' ? warning : error != NULL ? error->message : NULL, *part + 1);
    else
      {
        g_auto (GStrv) pair = g_strsplit (*part, "=", 2);
        g_autofree char *value = rom_settings_lines (settings, pair[0]);
        g_autofree char *got = comparable (pair[0], value);
        g_autofree char *wanted = comparable (pair[0], pair[1]);

        g_assert_cmpstr (got, ==, wanted);
      }
  g_clear_error (&error);
}

/* Each also in other encodings, and with other line ends and blanks. */
static void
assert_cases (const Case *cases)
{
  const char *const forms[][3] = { { "UTF-8", "\n", " " },
                                   { "UTF-16", "\r\n", "\t" },
                                   { "UTF-8", "\r", "\xc2\xa0" } };

  for (const Case *example = cases; example->text != NULL; example++)
    for (guint i = 0; i < G_N_ELEMENTS (forms); i++)
      {
        g_autoptr (GString) text = g_string_new (example->text);
        g_autofree char *bytes = NULL;
        g_autofree char *decoded = NULL;
        g_autoptr (GPtrArray) entries = NULL;
        GError *error = NULL;
        gsize length;

        g_string_replace (text, "\n", forms[i][1], 0);
        g_string_replace (text, " ", forms[i][2], 0);
        bytes = g_convert (text->str, -1, forms[i][0], "UTF-8", NULL, &length, NULL);
        decoded = rom_file_decode (bytes, length, NULL);
        entries = rom_import_text (decoded, i == 0 ? "" : "notes.txt", &error);
        assert_right (example, entries, error);
      }
}

static void
test_places (void)
{
  assert_cases (
      (const Case[]){ { "Im: 0.1102 Re: -0.7463 ZOOM: 2 × 10²", ZOOMED },
                      { "Real part = −0.7463; imaginary part = 0.1102; radius 1e-2", ZOOMED },
                      { "X = -0.7463\nY = 0.1102\nR = 0.01", ZOOMED },
                      { "Real\n-0,7463\nImag\n0,1102\nMagnification\n200x", ZOOMED },
                      { "{\"x\": -0.7463, \"y\": 0.1102, \"zoom\": 200}", ZOOMED },
                      { "Re | Im | Zoom\n-0.7463 | 0.1102 | 200", ZOOMED },
                      { "center-mag=-0.7463/0.1102/100", ZOOMED },
                      { "Seahorses at -0.7463 + 0.1102i, zoom 200", ZOOMED " ;; ~Seahorses" },
                      { "-0.7463 0.1102 200", ZOOMED " ;; ~as a zoom" },
                      { "(-0.7463, 0.1102)", SPOT },
                      { "-0,7463, 0,1102", SPOT },
                      { "z = i 0.1102 - 0.7463", SPOT },
                      { "c = -3/4", "center-re=-0.75 ;; center-im=0" },
                      { "-3/4 + i/10", "center-re=-0.75 ;; center-im=0.1" },
                      { "-0.7463 + 0.1102i (period 3)", SPOT },
                      { "-0.7463 + 0.1102i, 200x zoom", ZOOMED },
                      { "x, y = -0.7463, 0.1102", SPOT },
                      { "from -0.75+0.10i to -0.74+0.11i", BOX },
                      { "-0.75 < x < -0.74, 0.10 < y < 0.11", BOX },
                      { "c = 1 − φ", "!φ" },
                      { "Re: -1.0 Im: 0 Zoom: 10.000", "~10000" },
                      { "(-1,0)", "center-re=-1 ;; center-im=0" },
                      { "Re: -0,7463\nIm: 0,1102\nZoom: 2.000", "height=0.002" },
                      { "Re: -0.7463\nIm: 0.1102\nZoom: 2,000\nIterations: 10 000",
                        "height=0.002 ;; iterations=10000" },
                      { "Re: -1 Im: 0 Zoom: 4 million", "height=1e-6" },
                      { "-0.74364 38870 37 + 0.13182 59042 05 i",
                        "center-re=-0.743643887037 ;; center-im=0.131825904205" },
                      { "x: -0.74364388703\n71587\ny: 0.13182590420\n53119\nzoom: 1e9",
                        "center-re=-0.7436438870371587 ;; center-im=0.1318259042053119" },
                      { "xmin: -0.75\nxmax: -0.74\nymin: 0.10\nymax: 0.11", BOX },
                      { "x from -0.75 to -0.74, y from 0.10 to 0.11", BOX },
                      { "-0.75 0.10 -0.74 0.11", BOX },
                      { "-0.75-0.74i", "center-im=-0.74" },
                      { "-2 1 -1.5 1.5", "center-re=-0.5 ;; height=3" },
                      { "The Julia set of c = -0.8 + 0.156i", "plane=julia ;; c=-0.8+0.156i" },
                      { "-1.0 -0.5 0.1 0.6", "!xmin xmax ymin ymax, or" },
                      { "-0.745 0.113 200", "!may mean" },
                      { "-0.7463 0.1102 50", "!a width or a zoom" },
                      { "Re: -1 Im: 0 Zoom: 2,000", "!2.000 or 2000" },
                      { "Re: -0.75\nZoom: 100", "!both Re and Im" },
                      { "Re: 0 Im: 1\nRe: 1 Im: 0", "!twice" },
                      { "Re: 0 Im: 1 Zoom: 1.2D45", "!1.2D45" },
                      { NULL } });
}

static void
test_tables (void)
{
  assert_cases ((const Case[]){
      { "A = [0.5 0 0 1/4 -1 2; ... \n 0 -0.5 0.5 0 3 4]; % two maps", PAIR },
      { "a b c d e f\n0,5 0 0 0,25 -1 2\n0 -0,5 0,5 0 3 4\n", PAIR },
      { "{{1/2, 0, 0, 1/4, −1, 2}, {0, −1/2, 1/2, 0, 3, 4}}", PAIR },
      { "f1: .5 0 0 .25 -1 2\nf2: 0 -.5 sqrt(1/4) 0 3 4", PAIR },
      { "0.5,0,0,0.25,-1,2\n0,-0.5,0.5,0,3,4", PAIR },
      { "0,5;0;0;0,25;-1;2\n0;-0,5;0,5;0;3;4", PAIR },
      { "[(0.5, 0, 0, 0.25, -1, 2), (0, -0.5, 0.5, 0, 3, 4)]", PAIR },
      { "w  a  b  c  d  e  f\nw1  .5 0 0 .25 -1 2\nw2  0 -.5 .5 0 3 sqrt(16)", PAIR },
      { "1. ½ 0 0 ¼ -1 2\n2. 0 -½ √4/4 0 3 4", PAIR },
      { "a₁₁ a₁₂ b₁ a₂₁ a₂₂ b₂\n.5 0 -1 0 .25 2\n0 -.5 3 .5 0 4", PAIR },
      { "r s θ φ e f\n.5 .25 0 0 -1 2\n.5 .5 90° 90° 3 4", PAIR },
      { "R;S;Theta;Phi;E;F\n0,5;0,25;0;0;-1;2\n0,5;0,5;π/2;π/2;3;4", PAIR },
      { "a & b & c & d & e & f \\\\\n\\frac{1}{2} & 0 & 0 & .25 & -1 & 2 \\\\\n0 & -.5 & .5 & 0 & "
        "3 & 4",
        PAIR },
      { "a=.5 b=0 c=0 d=.25 e=-1 f=2\na=0 b=-.5 c=.5 d=0 e=3 f=4", PAIR },
      { "Table 2\nMap a b c d e f Prob. Part\nMap 1 .5 0 0 .25 -1 2 40% stem\nMap 2 0 -.5 .5 0 3 4 "
        "60% leaf",
        WEIGHED " ;; ~stem" },
      { "1 .5 0 0 .25 -1 2 left\n2 0 -.5 .5 0 3 4 center", PAIR },
      { "w a b c d e f\n.4 .5 0 0 .25 -1 2\n.6 0 -.5 .5 0 3 4", WEIGHED },
      { "p .4 .6\na .5 0\nb 0 -.5\nc 0 .5\nd .25 0\ne -1 3\nf 2 4", WEIGHED },
      { ".5 0 0 .25 -1 2 .4\n0 -.5 .5 0 3 4 1", WEIGHED " ;; ~running totals" },
      { ".5 0 0 0 .5 0\n.5 0 .5 0 .5 0\n.5 0 .25 0 .5 .433", GASKET },
      { "x' = ax + cy + e, y' = bx + dy + f\na b c d e f\n.5 0 0 .25 -1 2\n0 .5 -.5 0 3 4", PAIR },
      { "a b c d u v\n.5 0 0 .25 -1 2", "!a b c d u v" },
      { "p a b c d e f\n.5 0 0 .25 -1 2", "!names 7 columns" },
      { ".5 0 0 .5 0 0\n#DIV/0! 0 0 .5 1 0", "!Row 2" },
      { "1 2 3 4 5 6\n1 2 3", "!Row 2" },
      { ".5 0 0 .5 0 0\n.5 0 O .5 1 0", "!“O”" },
      { NULL } });
}

/* Whatever the order of the columns, the signs between them and the labels before them. */
static void
test_shuffled_tables (void)
{
  for (guint64 seed = 0; seed < 60; seed++)
    {
      const char *between = (const char *[]){ " ", "\t", ";", " | ", ", ", " & " }[seed % 6];
      g_autoptr (GString) text = g_string_new (NULL);
      g_autoptr (GString) right = g_string_new ("map=");
      int order[7] = { 0 };

      for (int k = 0; k < 7; k++)
        {
          int other = (int) (rom_random_unit (seed, k) * (k + 1));

          order[k] = order[other];
          order[other] = k;
        }
      for (int k = 0; k < 7; k++)
        g_string_append_printf (text, "%c%s", "abcdefp"[order[k]], between);
      for (int row = 1; row <= 3; row++)
        {
          g_string_append_printf (text, seed % 5 < 2 ? "\n%d%s" : "\nw%d%s", row, between);
          for (int k = 0; k < 7; k++)
            {
              g_string_append_printf (text, "0%c%d%d%s", seed % 4 == 0 ? ',' : '.', row,
                                      order[k] + 1, between);
              g_string_append_printf (right, "0.%d%d%s", row, k + 1,
                                      k < 6     ? " "
                                      : row < 3 ? "\n"
                                                : "");
            }
        }
      assert_cases ((const Case[]){ { text->str, right->str }, { NULL } });
    }
}

static void
test_lsystems (void)
{
  assert_cases ((const Case[]){
      { "variables : X F\nconstants : + − [ ]\nstart : X\nrules : (X → F[+X][−X]FX), (F → "
        "FF)\nangle : 25°",
        BUSH },
      { "n=3,δ=25◦\nX\nX →F[+X][-X]FX\nF →FF", BUSH " ;; generations=3" },
      { "δ = 25°\nω : X\np1 : X → F[+X][-X]FX /* fork */\np2 : F → FF (stretch)", BUSH },
      { "Order: 3\nLeft angle: 25\nRight angle: 25\nAxiom: X\nRules: X=F[+X][-X]FX;F=FF",
        BUSH " ;; draw=ABCDE" },
      { "Premise: X\nRule 1: X=F[+X][-X]FX\nRule 2: F=FF\nAngle: 25", BUSH },
      { "axiom = \"X\"\nrules = {\"X\": \"F[+X][-X]FX\", \"F\": \"FF\"}\nangle = 25", BUSH },
      { "Axiom: X  Rules: X=F[+X][-X]FX F=FF  Angle: 25 degrees", BUSH },
      { "Axiom:\nX\nX -> F[+X]\n[-X]FX # the tip\nF -> FF\n+ means turn left 25°",
        BUSH " ;; ~joined" },
      { "ω: F\nF .5→ F[+F]F\nF –(0.5)–> F[-F]F", "rule=F→F[+F]F:.5\nF→F[-F]F:0.5 ;; ~No angle" },
      { "Axiom: F\nF → F[+F]F (p=0.5)\nF → F[-F]F with probability 0.5", EITHER },
      { "Axiom: F\nF → F[+F]F(0.5)\nF → F[-F]F(0.5)", EITHER },
      { "Axiom: F\nF : 0.5 → F[+F]F\n(0.5) F → F[-F]F", EITHER },
      { "#define R 1.5 // ratio\nω : A(1)\np1 : A(s) : * → F(s)[+A(s/R)]",
        "constant=R = 1.5 ;; axiom=A(1)" },
      { "Axiom: F₁\nF₁ → F₂+F₁\nF₂ → F₁-F₂\nAngle: π/3",
        "axiom=L ;; rule=L→R+L\nR→L-R ;; draw=LR ;; angle=60" },
      { "ω : bud\nbud → stem[+bud]bud\nstem → stem F", "rule=B→S[+B]B\nS→SF ;; draw=" },
      { "start : A\nrules : (A → ABA), (B → BBB)\nLet A mean \"draw forward\" and B mean \"move "
        "forward\".",
        "draw=A ;; move=B" },
      { "(a) n=3, ø = 25\nX\nX → F[+X][-X]FX and F → FF\n+ = left", BUSH },
      { "Axiom: X\nX → F[+X][-X]FX\nF → FF\n25°\nStart angle: 10", BUSH },
      { "Axiom: F\nF → F[+F]F or F[-F]F", "rule=F→F[+F]F\nF→F[-F]F" },
      { "axiom: f\nf -> f+f--f+f\nangle: 60", "draw=f" },
      { "Angle 6\nAxiom F\nF=F+F--F+F", "angle=60 ;; ~Fractint" },
      { "Axiom: F\nF → F—F++F—F", "rule=F→F-F++F-F ;; ~one minus" },
      { "Axiom: F\nF → F[+F", "!Unbalanced" },
      { NULL } });
}

static void
test_formulas (void)
{
  assert_cases ((const Case[]){
      { "z_{n+1} = z_n^3 + c", "formula=z^3+c" },
      { "zₙ₊₁ = zₙ³ + c", "formula=z³+c" },
      { "z n + 1 = z n 3 + c {\\displaystyle z_{n+1}=z_{n}^{3}+c}", "formula=z^3+c" },
      { "z[n] = z[n-1]^2 + c + z[n-2]/2", "formula=z^2+c+zprev/2" },
      { "f: z ↦ λz(1−z)", "formula=cz(1-z)" },
      { "$z \\to \\frac{\\overline{z}^2}{2} + c$", "formula=((conj(z)^2)/(2))+c" },
      { "z -> z^3 + c, where z0 = 0.5", "formula=z^3+c ;; start=0.5" },
      { "f_c(z) = z^2 + c, c = (-0.8, 0.156)", "plane=julia ;; c=-0.8+0.156i" },
      { "f(z) = z² − 1", "plane=julia ;; ~no c" },
      { "z = z^3 + c    (2.1)", "formula=z^3+c ;; ~2.1" },
      { "z = pow(z, 3) + c // cubic", "formula=(z)^(3)+c" },
      { "z -> z^d + c, d = 3", "formula=z^(3)+c" },
      { "z2 + c", "formula=z^2+c ;; ~power" },
      { "x^3 - 2x + 2 = 0", "function=z^3-2z+2" },
      { "z^3 = 1", "function=z^3-(1)" },
      { "c e^iz", "~c e^(iz)" },
      { "sin z/2 + c", "~Read as sin(z)/2" },
      { "sin^-1 z + c", "!inverse" },
      { "z_{n+1} = z_{n-2} + c", "!zprev" },
      { NULL } });
}

static void
test_other_tools (void)
{
  const char *const texts[] = { "F -> F+F", "0.5 0 0 0.5 1 1", "Re: 1 Im: 0", "z^3 = 1" };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (RomSettings) present = rom_settings_new (&rom_dimension_tool);
      g_autoptr (GPtrArray) entries = rom_import_text (texts[i], "", NULL);
      g_auto (RomReading) reading = { present };
      g_autoptr (GError) error = NULL;

      g_assert_null (rom_entry_read (entries->pdata[0], &reading, &error));
      assert_contains (error->message, rom_tool_list ()[i]->title);
    }
}

static void
test_limits (void)
{
  const struct
  {
    const char *line, *right;
    int n;
  } cases[] = { { "0.5 0 0 0.5 0 0\n", "!at most 1000 maps", 1001 },
                { "F -> F+F\n", "!more than 4000", 5000 },
                { "0.1 0.2\n", "!at most 320 kB", 100000 } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) text = g_string_new (NULL);
      g_autoptr (GPtrArray) entries = NULL;

      for (int k = 0; k < cases[i].n; k++)
        g_string_append (text, cases[i].line);
      entries = rom_import_text (text->str, "", NULL);
      assert_right (&(Case){ text->str, cases[i].right }, entries, NULL);
    }
}

static void
test_shared_cases (void)
{
  const Case cases[] = {
    { "kfr-rotate.kfr", "rotation=-30" },
    { "kfr-old-rotate.kfr", "~Rotate and Ratio" },
    { "place-real-imag.txt", ZOOMED },
    { "place-x-y.txt", ZOOMED },
    { "place-magnification.txt", ZOOMED },
    { "place-value-on-next-line.txt", ZOOMED },
    { "place-equals.txt", ZOOMED },
    { "place-one-line.txt", ZOOMED },
    { "place-wrapped-digits.txt", "center-re=-0.743643887037158704752191506114774" },
    { "place-grouped-digits.txt", "center-re=-0.743643887 ;; center-im=0.131825904" },
    { "place-decimal-comma.txt", SPOT },
    { "place-c-equals.txt", SPOT },
    { "place-imaginary-first.txt", SPOT },
    { "place-third-is-zoom.txt", "~zoom" },
    { "place-four-corners.txt", BOX },
    { "place-drops-formula.txt", "formula=fold(z)^2+c" },
    { "place-thousands.txt", "height=4e-6" },
    { "table-polar.txt", "map=0.5 0 0 0.5 0 0\n0.5 0 0 0.5 0.5 0\n0.5 0 0 0.5 0 0.5" },
    { "table-weight-first.txt", FERN },
    { "table-cumulative.txt", FERN },
    { "table-numbered-rows-weight.txt", FERN },
    { "table-abecdf.txt", GASKET },
    { "table-numbered-rows.txt", GASKET },
    { "table-markdown.txt", GASKET },
    { "table-a11-heading.txt", GASKET },
    { "table-transposed.txt", GASKET },
    { "table-remarks.txt", "~left" },
    { "formula-c-over-2z.ini", "~c/(2z)" },
    { "formula-julia-constant.ini", "plane=julia" },
    { "formula-left-side.ini", "formula=z^2+c" },
    { "formula-index.ini", "formula=z^2+c" },
    { "newton-equals-zero.ini", "function=z^3-1" },
    { "julia-c-pair.ini", "c=-0.8+0.156i" },
    { "iterations-point.ini", "!10 or 10000" },
    { "lsys-comment.ini", "rule=A→F[+A][-A]" },
    { "lsys-quotes.ini", "axiom=X ;; rule=X→F[+X]F[-X]+X\nF→FF" },
    { "lsys-weight-in-parentheses.ini", EITHER },
    { "lsys-weight-before-arrow.ini", EITHER },
    { "lsys-lone-probability.ini", "rule=F→F[+F]F[-F]F:0.3\nF→F:0.7" },
    { "lsys-dash-for-two-minus.ini", "rule=F→F+F--F+F ;; ~dash" },
    { "lsys-letters-draw.ini", "draw=AB" },
    { "lsys-parentheses.ini", BUSH },
    { "lsys-semicolons.ini", BUSH },
    { "lsys-block.ini", "axiom=F+F+F+F ;; rule=F→FF+F-F+F+FF" },
    { "lsys-label-p.ini", "rule=F→F+F--F+F" },
    { "lsys-define-in-rules.ini", "constant=R = 1.5" },
    { "lsys-define-comment.ini", "constant=#define r 0.9" },
    { "lsys-houdini-condition.ini", "rule=A(i):i<5→F[+A(i+1)][-A(i+1)]" },
    { "lsys-subscripts.ini", "rule=L→L+R+\nR→-L-R ;; draw=LR" },
    { "lsys-degree-sign.ini", "angle=25.7" },
    { "wrapped-axiom.l", "axiom=f+f+f+f+f+f" },
    { "location.par", "coloring=indexed" },
  };
  g_autofree char *folder = shared_path ("pasted");

  for (guint i = 0; i < G_N_ELEMENTS (cases) && folder != NULL; i++)
    {
      g_autofree char *path = g_build_filename (folder, cases[i].text, NULL);
      GError *error = NULL;
      g_autoptr (GPtrArray) entries = rom_import_file (path, &error);

      assert_right (&cases[i], entries, error);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/paste/places", test_places);
  g_test_add_func ("/paste/tables", test_tables);
  g_test_add_func ("/paste/shuffled-tables", test_shuffled_tables);
  g_test_add_func ("/paste/lsystems", test_lsystems);
  g_test_add_func ("/paste/formulas", test_formulas);
  g_test_add_func ("/paste/other-tools", test_other_tools);
  g_test_add_func ("/paste/limits", test_limits);
  g_test_add_func ("/paste/shared-cases", test_shared_cases);
  return g_test_run ();
}
