/* Other programs' files. */
#ifndef _WIN32
#include <sys/resource.h>
#endif

#include "core/base/file.h"
#include "core/importers/import.h"
#include "tests/support/check.h"

#define GASKET_ROWS ".5 0 0 .5 0 0 .33\n.5 0 0 .5 1 0 .33\n.5 0 0 .5 0 1 .34\n"

/* The settings text of an entry, or else the message. */
static char *
import (const char *text, const char *file, const char *name)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) entries = rom_import_text (text, file, &error);
  const RomEntry *entry = entries != NULL ? rom_import_find (entries, name, &error) : NULL;
  g_autoptr (RomSettings) settings = entry != NULL ? rom_entry_read (entry, NULL, &error) : NULL;

  return settings != NULL ? rom_keyfile_format (settings) : g_strdup (error->message);
}

#define assert_imports(text, file, name, part)                                                     \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *result_ = import ((text), (file), (name));                                    \
    assert_contains (result_, (part));                                                             \
  }                                                                                                \
  G_STMT_END

static void
test_container (void)
{
  const char *text = "{ prose\n}\ncomment { more }\n; Hidden { }\nA&B(xaxis) ignored { ; }\n "
                     "angle=8 {\n Axiom F\n AXIOM x\n x=F+x\n X=-F\n}\nOpen {\n Angle 4\nBad {\n "
                     "Angle 4\n Axiom F\n Foo bar\n}\nLast {\nAngle 4\nAxiom F}";
  g_autoptr (GPtrArray) entries = rom_import_text (text, "a.l", NULL);

  g_assert_cmpuint (entries->len, ==, 4);
  assert_imports (text, "a.l", "", "angle=45\n");
  assert_imports (text, "a.l", "a&b", "axiom=x\nrule1=x=F+x\nrule2=X=-F\n");
  assert_imports (text, "a.l", "Open", "Entry “Open”: The “{” on line 12 is never closed");
  assert_imports (text, "a.l", "Bad", "Entry “Bad”: Line 17: “Foo bar”");
  assert_imports (text, "a.l", "Last", "angle=90\n");
  assert_imports (text, "a.l", "Lost", "Did you mean “Last”");
}

static void
test_order_shows_the_figure (void)
{
  g_autofree char *text = import ("Koch {\nAngle 6\nAxiom F\nF=F+F--F+F\n}", "k.l", "");
  g_autoptr (Picture) picture = picture_of (NULL, text, 400, 200);
  RomBox box;

  assert_contains (text, "generations=7\n");
  picture_cover (picture, &box);
  assert_near ((box.y1 - box.y0) / (box.x1 - box.x0), sqrt (3) / 6, 0.01);
  /* The default pen, white in Fractint, shows on white and on black. */
  for (int i = 0; i < 400 * 200; i++)
    g_assert_true (picture->pixels[i].a == 0
                   || (picture->pixels[i].g > 0.05f && picture->pixels[i].g < 0.3f));
}

static void
test_explorer_is_not_taken_for_kalles (void)
{
  assert_imports ("Fractal\302\240Explorer Plug-In Version 2\nfractaltype: 1\n", "a", "",
                  "formula=z^2+c\nplane=julia\n");
  assert_imports ("fractaltype: 1\nxmin: -1\n", "a", "", "formula=z^2+c\nplane=julia\n");
}

static void
test_ifs_forms (void)
{
  assert_imports ("g {\n" GASKET_ROWS "}", "a.ifs", "", "map3=0.5 0 0 0.5 0 1 0.34\n");
  assert_imports (GASKET_ROWS, "old.ifs", "old", "map3=0.5 0 0 0.5 0 1 0.34\n");
  assert_imports ("g {\n.5 0 0 .5\n0 0 .5 .5 0 0 .5 1 0 .5 }", "a.ifs", "",
                  "map2=0.5 0 0 0.5 1 0 0.5\n");
  assert_imports ("g {\n0,5 0 0 0,5 0 0\n0,5 0 0 0,5 1 −1\n}", "a.ifs", "",
                  "map2=0.5 0 0 0.5 1 -1\n");
  assert_imports ("g {\n.1 0 0 .1 1 0\n.1 0 0 .1 2 0\n.1 0 0 .1 3 0\n.1 0 0 .1 4 0\n.1 0 0 .1 5 "
                  "0\n.1 0 0 .1 6 0\n.1 0 0 .1 7 0\n}",
                  "a.ifs", "", "map7=0.1 0 0 0.1 7 0\n");
  assert_imports ("t (3d) {\n.5 0 0 0 .5 0 0 0 .5\n0 0 1 .5\n.5 0 0 0 .5 0 0 0 .5 1 0 0 .5\n}",
                  "a.ifs", "t", "map2=0.5 0 0 0 0.5 0 0 0 0.5 1 0 0 0.5\n");
  /* A negative weight is never reached, and the last map gets what is missing. */
  assert_imports ("g {\n.5 0 0 .5 0 0 -.25\n.5 0 0 .5 1 0 .75\n.5 0 0 .5 0 1 .1\n}", "a.ifs", "",
                  "0 0 0\nmap2=0.5 0 0 0.5 1 0 0.5\nmap3=0.5 0 0 0.5 0 1 0.5\n");
}

static void
test_other_ifs_files_are_refused (void)
{
  assert_imports ("3\n.5 0 0 .5 0 0 33\n.5 0 0 .5 1 0 66\n.5 0 0 .5 0 1 100\n", "a.ifs", "",
                  "not in Fractint’s form");
  assert_imports ("Tree 2\n.5 .5 0 0 1\n.5 .5 30 1 1\n", "a.ifs", "", "holds no fractal");
  assert_imports ("x = 0.5*x + 1\ny = 0.5*y\n", "a.ifs", "", "holds no fractal");
  assert_imports ("", "empty.l", "", "holds no fractal");
}

static void
test_palettes (void)
{
  assert_imports ("0 0 0 black\n\t255  128\t1\n256 0 16 ;x\n\n", "a.map", "",
                  "gradient=#000000;#ff8001;#ff0010\n");
  assert_imports ("hello\n", "a.MAP", "", "three numbers");
}

static void
test_kalles_fraktaler (void)
{
  g_autofree char *text = import ("Re: 0\nIm: 0.5\nZoom: 2\nIterations: 50\n", "a.kfr", "");
  g_autofree char *counted = g_strconcat (text, "coloring=count\n", NULL);
  g_autoptr (Picture) imported = picture_of (NULL, counted, 30, 40);
  g_autoptr (Picture) expected = picture_of (
      &rom_escape_tool,
      "center-re=0 ;; center-im=-0.5 ;; width=1.5 ;; iterations=50 ;; coloring=count", 30, 40);

  g_assert_cmpfloat (picture_distance (imported, expected), ==, 0);
  assert_imports ("Zoom: 8.00E1086\nColors: 1,2,3,4,5,6,\nIterDiv: 0.5", "a", "",
                  "gradient=#030201;#060504;#030201\n");
  assert_imports ("Zoom: 8.00E1086", "a", "", "height=5e-1087\n");
  assert_imports ("FractalType: 3\nPower: 4", "a", "", "formula=foldre(z^4)+c\n");
  assert_imports (
      "FractalType: 1\nUseHybridFormula: 1\nHybridFormula: 0/1|1,1,0,0,2,1,0;0,0,0,0,0,0,0;0", "a",
      "", "formula=fold(z)^2+c\n");
  assert_imports ("FractalType: 42\nPower: 3", "a", "",
                  "FractalType 42 with Power 3 is not supported");
  assert_imports ("FractalType: 0\nUseHybridFormula: 1\nHybridFormula: "
                  "0/1|0,0,0,0,2,1,0;0,0,0,0,0,0,0;0/1|1,1,0,0,2,1,0;0,0,0,0,0,0,0;0",
                  "a", "", "not supported");
  assert_imports ("Zoom: 0", "a", "", "Zoom:");
}

static void
test_hybrid_terms (void)
{
  /* x - abs (y) i, squared, times 2i, and then times z again. */
  g_autofree char *text = import ("FractalType: 0\nImagPointsUp: 1\nUseHybridFormula: "
                                  "1\nHybridFormula: 0/1|0,1,0,1,2,0,2;0,0,0,0,1,1,0;2",
                                  "a.kfr", "");
  g_autofree char *counted = g_strconcat (text, "coloring=count\niterations=20\nstart=0\n", NULL);
  g_autoptr (Picture) imported = picture_of (NULL, counted, 30, 30);
  g_autoptr (Picture) expected = picture_of (&rom_escape_tool,
                                             "formula=2i(re(z)-i abs(im(z)))^2 z+c ;; center-re=0 "
                                             ";; width=4 ;; iterations=20 ;; coloring=count",
                                             30, 30);

  g_assert_cmpfloat (picture_distance (imported, expected), <, 0.02);
}

static void
test_fractal_explorer (void)
{
  const char *text = "Fractal Explorer Plug-In Version 2\nfractaltype: 7\nxmin: 1,5\nxmax: "
                     "-0,5\ncx: 0,25\ncy: -1\niter: 49,9\n<EOF>\niter: 7\n";

  assert_imports (text, "Mine", "Mine", "formula=lambda\nplane=julia\nc=0.25-1i\n");
  assert_imports (text, "Mine", "",
                  "center-re=0.5\ncenter-im=0\nwidth=2\nrotation=180\nflip=false\nheight=3\n");
  assert_imports (text, "Mine", "", "iterations=49\n");
  assert_imports ("Fractal Explorer Plug-In Version 2\nfractaltype: 9\n", "Mine", "",
                  "fractaltype:");
}

static void
import_folder (const char *folder, int *n, int *failed)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  for (const char *name; (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);
      g_autoptr (GPtrArray) entries = rom_import_file (path, NULL);

      for (guint i = 0; i < entries->len; i++, ++*n)
        {
          g_autoptr (RomSettings) settings = rom_entry_read (entries->pdata[i], NULL, NULL);
          g_autoptr (RomScene) scene = settings != NULL ? scene_of (settings, 24, 24, NULL) : NULL;
          g_autoptr (Picture) picture =
              scene != NULL && !scene->opaque ? picture_of_scene (scene) : NULL;

          *failed += scene == NULL || (picture != NULL && picture_cover (picture, NULL) == 0);
        }
    }
}

static void
test_shared_files (void)
{
  int n = 0, failed = 0;

  for (const char *const *kind =
           (const char *const[]){ "files/l", "files/ifs", "files/kfr", "files/map", NULL };
       *kind != NULL; kind++)
    {
      g_autofree char *folder = shared_path (*kind);

      if (folder == NULL)
        return;
      import_folder (folder, &n, &failed);
    }
  g_test_message ("%d entries", n);
  g_assert_cmpint (n, >, 500);
  g_assert_cmpint (failed, ==, 0);
}

static char *
repeated (const char *head, const char *part, int n, const char *tail)
{
  GString *text = g_string_new (head);

  while (n-- > 0)
    g_string_append (text, part);
  return g_string_free (g_string_append (text, tail), FALSE);
}

static void
refuse_oversized (void)
{
  g_autofree char *entries = repeated ("", "a { }\n", ROM_MAX_ENTRIES + 5, "");
  g_autofree char *maps = repeated ("a {\n", GASKET_ROWS, 100000, "}");
  g_autofree char *rules = repeated ("a {\nAngle 4\nAxiom F\n", "F=F\n", 100000, "}");
  g_autofree char *rule = repeated ("rule1=F -> ", "F", 5000000, "");
  g_autofree char *digits = repeated ("center-re=0.", "3", 200000, "");
  g_autofree char *formula = repeated ("formula=z", "+z", 20000, "");
  g_autofree char *large = g_strnfill (ROM_MAX_FILE_BYTES + 1, '\n');

  assert_imports (entries, "a.l", "", "more than 50000 entries");
  assert_imports (maps, "a.ifs", "", "from 1 to 1000");
  assert_imports (rules, "a.l", "", "from 1 to 1000");
  assert_refused (&rom_lsystem_tool, rule, "longer than 100000");
  assert_refused (&rom_escape_tool, digits, "longer than 100000");
  assert_refused (&rom_escape_tool, formula, "too long");
  assert_refused (&rom_escape_tool, large, "limit of 16 MB");
  assert_refused (&rom_lsystem_tool, "generations=1000", "highest generation");
  assert_refused (&rom_lsystem_tool, "generations=1000 ;; rule1=F -> FF : 1", "highest generation");
#ifndef _WIN32
  g_assert_null (rom_import_file ("/dev/zero", NULL));
#endif
}

static void
test_limits_under_caps (void)
{
#ifdef _WIN32
  refuse_oversized ();
#else
  if (g_test_subprocess ())
    {
      /* The sanitizers reserve more addresses than any cap allows. */
#ifndef __SANITIZE_ADDRESS__
      setrlimit (RLIMIT_DATA, &(struct rlimit){ 600 << 20, 600 << 20 });
#endif
      setrlimit (RLIMIT_CPU, &(struct rlimit){ 60, 60 });
      refuse_oversized ();
      return;
    }
  g_test_trap_subprocess (NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
  g_test_trap_assert_passed ();
#endif
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/importers/container", test_container);
  g_test_add_func ("/importers/order-shows-the-figure", test_order_shows_the_figure);
  g_test_add_func ("/importers/ifs-forms", test_ifs_forms);
  g_test_add_func ("/importers/other-ifs-files-are-refused", test_other_ifs_files_are_refused);
  g_test_add_func ("/importers/palettes", test_palettes);
  g_test_add_func ("/importers/kalles-fraktaler", test_kalles_fraktaler);
  g_test_add_func ("/importers/hybrid-terms", test_hybrid_terms);
  g_test_add_func ("/importers/fractal-explorer", test_fractal_explorer);
  g_test_add_func ("/importers/shared-files", test_shared_files);
  g_test_add_func ("/importers/limits-under-caps", test_limits_under_caps);
  g_test_add_func ("/importers/explorer-is-not-taken-for-kalles",
                   test_explorer_is_not_taken_for_kalles);
  return g_test_run ();
}
