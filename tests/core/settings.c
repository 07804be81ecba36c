/* Settings as text, and presets. */
#include <glib/gstdio.h>
#include <locale.h>

#include "core/base/file.h"
#include "core/base/language.h"
#include "core/catalog/keyfile.h"
#include "core/catalog/presets.h"
#include "tests/support/check.h"

static void
test_defaults_are_valid (void)
{
  for (const RomTool *const *tool = rom_tool_list (); *tool != NULL; tool++)
    ROM_FOR_EACH_PARAM (param, *tool)
      {
        g_autofree char *checked = rom_param_check (param, rom_tool_default (*tool, param), NULL);

        g_assert_nonnull (checked);
        g_assert_true (rom_tool_find_param (*tool, param->key) == param);
        g_assert_null (strpbrk (param->key, "0123456789_ ABCDEFGHIJKLMNOPQRSTUVWXYZ"));
        g_assert_true (param->label != NULL && param->tooltip != NULL);
      }
}

static void
test_syntax (void)
{
  g_autoptr (RomSettings) settings = settings_of (
      NULL,
      "# note\r\n[lsystem]\r\n angle = 10 \r\naxiom=F\\nF\nangle=oops\nAngle=2,5\nrule3=F -> FF");

  g_assert_true (rom_settings_get_tool (settings) == &rom_lsystem_tool);
  g_assert_cmpfloat (rom_settings_real (settings, "angle"), ==, 2.5);
  g_assert_cmpstr (rom_settings_text (settings, "axiom"), ==, "F\\nF");
  g_assert_cmpuint (rom_settings_list (settings, "rule")->len, ==, 3);
  g_assert_cmpstr (rom_settings_list (settings, "rule")->pdata[0], ==, "");
}

static void
test_given_lists_replace_the_default (void)
{
  g_autoptr (RomSettings) maps =
      settings_of (&rom_ifs_tool, "map1=.5 0 0 .5 0 0 ;; map2=.5 0 0 .5 1 0");
  g_autoptr (RomSettings) bare = settings_of (&rom_lsystem_tool, "axiom=F+F");
  g_autoptr (RomSettings) preset =
      settings_of (&rom_ifs_tool, "map3=.4 0 0 .4 0 9 ;; preset=sierpinski-gasket");

  g_assert_cmpuint (rom_settings_list (maps, "map")->len, ==, 2);
  g_assert_cmpuint (rom_settings_list (bare, "rule")->len, ==, 0);
  g_assert_cmpstr (rom_settings_list (preset, "map")->pdata[1], ==, ".5 0 0 .5 50 0");
  g_assert_cmpstr (rom_settings_list (preset, "map")->pdata[2], ==, ".4 0 0 .4 0 9");
}

static void
test_errors (void)
{
  assert_refused (&rom_escape_tool, "iteratons=5", "Did you mean “iterations”");
  assert_refused (&rom_lsystem_tool, "rule=F -> FF", "Did you mean “rule1”");
  assert_refused (&rom_lsystem_tool, "rule1001=F -> FF", "from 1 to 1000");
  assert_refused (&rom_lsystem_tool, "angle=60 ;; nonsense", "Line 2");
  assert_refused (&rom_lsystem_tool, "[ifs]", "not for [lsystem]");
  assert_refused (NULL, "angle=60", "names the tool");
  assert_refused (&rom_newton_tool, "version=3 ;; novelty=1", "newer Romanesco");
  assert_refused (&rom_newton_tool, "preset=thre roots", "Did you mean “Three Roots”");
  assert_refused (&rom_newton_tool, "coloring=pink", "shaded, glow");
  assert_refused (&rom_newton_tool, "iterations=1,000", "iterations:");
  assert_refused (&rom_newton_tool, "gradient=Gone", "no gradient called “Gone”");
  for (const char *const *bad =
           (const char *const[]){ "nan", "inf", "0", "-1", "1e999999999999", "", "0x10", NULL };
       *bad != NULL; bad++)
    {
      g_autofree char *width = g_strconcat ("width=", *bad, NULL);
      g_autofree char *antialias = g_strconcat ("antialias=", *bad, NULL);

      assert_refused (&rom_escape_tool, width, "width:");
      assert_refused (&rom_escape_tool, antialias, "antialias:");
    }
}

static void
test_presets_can_be_read (void)
{
  for (const RomTool *const *tool = rom_tool_list (); *tool != NULL; tool++)
    {
      g_autofree char *path =
          g_strconcat (SOURCE_DIR "/data/presets/", (*tool)->name, ".ini", NULL);
      g_autofree char *text = rom_file_read_text (path, NULL);
      g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
      g_autoptr (GPtrArray) presets = rom_presets_list (*tool, NULL);

      for (int i = 0; lines[i] != NULL; i++)
        g_assert_true (g_utf8_strlen (lines[i], -1) < 120
                       || g_str_has_prefix (lines[i], "center-"));
      for (guint i = 0; i < presets->len; i++)
        g_assert_cmpstr (((RomPreset *) presets->pdata[i])->group, !=, "");
    }
}

static void
test_presets_round_trip (void)
{
  for (const RomTool *const *tool = rom_tool_list (); *tool != NULL; tool++)
    {
      g_autoptr (GPtrArray) presets = rom_presets_list (*tool, NULL);

      for (guint i = 0; i < presets->len; i++)
        {
          const RomPreset *preset = presets->pdata[i];
          g_autoptr (RomSettings) settings = rom_preset_load (preset, *tool, NULL);
          g_autoptr (RomSettings) named = rom_presets_load (*tool, preset->name, NULL, NULL);
          g_autofree char *text = rom_keyfile_format (settings);
          g_autoptr (RomSettings) again = rom_keyfile_parse (NULL, text, NULL, NULL);
          g_autofree char *text_again = rom_keyfile_format (again);
          g_autofree char *text_named = rom_keyfile_format (named);

          assert_contains (text, "\nversion=2\n");
          g_assert_cmpstr (text, ==, text_again);
          g_assert_cmpstr (text, ==, text_named);
        }
    }
}

static void
test_user_presets (void)
{
  const char *name = "../Büsche <b> & 50%", *folder = scratch_folder ();
  g_autoptr (RomSettings) settings = settings_of (&rom_newton_tool, "function=z^9-2");
  g_autofree char *path = rom_presets_path (&rom_newton_tool, name, folder, NULL);
  g_autofree char *blocked = g_build_filename (path, "below-a-file.ini", NULL);
  g_autofree char *text = g_strconcat ("preset=", name, NULL);
  g_autoptr (RomSettings) loaded = NULL;
  g_autoptr (GPtrArray) presets = NULL;
  g_autoptr (GError) error = NULL;

  g_assert_true (rom_keyfile_save (settings, path, NULL));
  presets = rom_presets_list (&rom_newton_tool, folder);
  g_assert_cmpstr (((RomPreset *) presets->pdata[presets->len - 1])->name, ==, name);
  loaded = rom_keyfile_parse (&rom_newton_tool, text, folder, NULL);
  g_assert_cmpstr (rom_settings_text (loaded, "function"), ==, "z^9-2");
  g_assert_false (rom_keyfile_save (settings, blocked, &error));
  assert_contains (error->message, "cannot be made");
}

/* On Windows these would be devices, drives and folders. */
static void
test_any_name_is_a_file (void)
{
  const char *const names[] = {
    "Aux", "con", "NUL.2", "COM1", "a:b", "C:\\x", "why?", "dot.", "木"
  };
  g_autofree char *folder = g_build_filename (scratch_folder (), "Jürgen 木", NULL);
  g_autoptr (RomSettings) settings = settings_of (&rom_newton_tool, "");

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    for (int order = 7; order <= 8; order++)
      {
        g_autofree char *path = rom_presets_path (&rom_newton_tool, names[i], folder, NULL);
        g_autofree char *function = g_strdup_printf ("z^%d-%u", order, i + 1);
        g_autoptr (RomSettings) loaded = NULL;

        rom_settings_set (settings, "function", function, NULL);
        g_assert_true (rom_keyfile_save (settings, path, NULL));
        loaded = rom_presets_load (&rom_newton_tool, names[i], folder, NULL);
        g_assert_nonnull (loaded);
        g_assert_cmpstr (rom_settings_text (loaded, "function"), ==, function);
      }
}

/* These files are what each version wrote. They must never change, and always open whole. */
static void
test_stored_presets (gconstpointer folder)
{
  for (const RomTool *const *tool = rom_tool_list (); *tool != NULL; tool++)
    {
      g_autofree char *name = g_strdup_printf ("%s/%s.ini", (const char *) folder, (*tool)->name);
      g_autofree char *path = data_path (name);
      g_autofree char *stored = NULL;
      g_autoptr (RomSettings) settings = NULL;
      g_autofree char *written = NULL;
      g_auto (GStrv) lines = NULL;
      g_auto (GStrv) kept = NULL;

      /* That version had no flames. */
      if (g_str_equal (name, "version-1/flame.ini"))
        continue;
      stored = rom_file_read_text (path, NULL);
      settings = rom_keyfile_load (*tool, path, NULL);
      written = rom_keyfile_format (settings);
      lines = g_strsplit (stored, "\n", -1);
      kept = g_strsplit (written, "\n", -1);
      g_assert_cmpuint (g_strv_length (lines), >, 15);
      for (int i = 2; lines[i] != NULL; i++)
        g_assert_true (g_strv_contains ((const char *const *) kept, lines[i]));
      g_assert_null (refusal_of (*tool, stored));
    }
}

static void
test_encodings (void)
{
  const char *const encodings[] = {
    "UTF-16", "UTF-16LE", "UTF-16BE", "ISO-8859-1", "CP437", "UTF-8"
  };
  g_autofree char *marked = rom_file_decode ("\xef\xbb\xbfx\ry\x1a\0junk", 12, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (encodings); i++)
    {
      gsize length;
      g_autofree char *bytes =
          g_convert ("Blätter\r\nCésaro\r\n", -1, encodings[i], "UTF-8", NULL, &length, NULL);
      g_autofree char *text = rom_file_decode (bytes, length, NULL);

      g_assert_cmpstr (text, ==, "Blätter\nCésaro\n");
    }
  g_assert_cmpstr (marked, ==, "x\ny");
  g_assert_null (rom_file_decode ("\x89PNG\0\0\0", 7, NULL));
}

static void
test_german_locale (void)
{
  g_autoptr (RomSettings) settings = settings_of (&rom_escape_tool, "width=1e-30");
  g_autofree RomStage *stage = rom_stage_new (settings, 100, 100, NULL, NULL);
  g_autofree char *text = NULL;

  /* The second name is Windows' own. */
  if (setlocale (LC_NUMERIC, "de_DE.UTF-8") == NULL && setlocale (LC_NUMERIC, "German") == NULL)
    {
      g_test_skip ("There is no German locale.");
      return;
    }
  rom_settings_set_number (settings, "density", 1.25);
  rom_escape_tool.generator->navigate (settings, stage, &(RomGesture){ { 1, 0.5 }, 4 });
  text = rom_keyfile_format (settings);
  setlocale (LC_NUMERIC, "C");
  assert_contains (text, "density=1.25\n");
  assert_contains (text, "width=2.5e-31\n");
  assert_contains (text, "center-re=-0.599999999999999999999999999999625\n");
}

static void
test_translations_are_beside_the_program (gconstpointer started_as)
{
  g_autofree char *folder = rom_language_folder (started_as);
  g_autofree char *name = g_path_get_basename (started_as), *parent = g_path_get_dirname (folder);
  g_autofree char *program = g_build_filename (parent, name, NULL);

  g_assert_true (g_str_has_suffix (folder, G_DIR_SEPARATOR_S "locale"));
  g_assert_true (g_file_test (program, G_FILE_TEST_IS_REGULAR));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/settings/defaults-are-valid", test_defaults_are_valid);
  g_test_add_func ("/settings/syntax", test_syntax);
  g_test_add_func ("/settings/given-lists-replace-the-default",
                   test_given_lists_replace_the_default);
  g_test_add_func ("/settings/errors", test_errors);
  g_test_add_func ("/settings/presets-can-be-read", test_presets_can_be_read);
  g_test_add_func ("/settings/presets-round-trip", test_presets_round_trip);
  g_test_add_func ("/settings/user-presets", test_user_presets);
  g_test_add_func ("/settings/any-name-is-a-file", test_any_name_is_a_file);
  g_test_add_data_func ("/settings/version-1-presets", "version-1", test_stored_presets);
  g_test_add_data_func ("/settings/version-2-presets", "version-2", test_stored_presets);
  g_test_add_func ("/settings/encodings", test_encodings);
  g_test_add_func ("/settings/german-locale", test_german_locale);
  g_test_add_data_func ("/settings/translations-are-beside-the-program", argv[0],
                        test_translations_are_beside_the_program);
  return g_test_run ();
}
