/* The dialogs in the real GIMP, worked with the mouse and the keyboard by tests/gimp/user. */
#include <gio/gio.h>

#include "core/base/file.h"
#include "tests/gimp/driver.h"
#include "tests/support/atlas.h"

#define EDIT "click 1080 25; "

static const RomColor white = { 1, 1, 1, 1 };

static GSubprocess *
start_user (const char *title, const char *steps)
{
  return g_subprocess_new (G_SUBPROCESS_FLAGS_STDOUT_SILENCE, NULL, SOURCE_DIR "/tests/gimp/user",
                           title, steps, NULL);
}

static void
finish_user (GSubprocess *user)
{
  g_assert_true (g_subprocess_wait_check (user, NULL, NULL));
  g_object_unref (user);
}

static Answer
use_dialog (const RomTool *tool, RomId image, RomId drawable, const char *steps)
{
  GSubprocess *user = start_user (tool->title, steps);
  Answer answer = call_on_image (tool->name, GIMP_RUN_INTERACTIVE, image, drawable, "");

  finish_user (user);
  return answer;
}

static void
use_dialog_well (const RomTool *tool, RomId image, RomId drawable, const char *steps)
{
  g_auto (Answer) answer = use_dialog (tool, image, drawable, steps);

  g_assert_cmpstr (answer.message, ==, NULL);
  g_assert_cmpint (answer.status, ==, GIMP_PDB_SUCCESS);
}

static void
assert_names (RomId image, const char *expected)
{
  g_autoptr (GArray) layers = layers_of (image);
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < layers->len; i++)
    {
      g_autofree char *name = gimp_item_get_name (g_array_index (layers, RomId, i));

      g_string_append_printf (names, "%s;", name);
    }
  g_assert_cmpstr (names->str, ==, expected);
}

static void
remember (const RomTool *tool, const char *text)
{
  g_autofree char *name = g_strdup_printf ("romanesco/last-values/%s.ini", tool->name);
  g_autofree char *path = scratch_path (name);
  g_autoptr (RomSettings) settings = settings_of (tool, text);

  g_assert_true (rom_keyfile_save (settings, path, NULL));
}

static void
test_ok_adds_the_previewed_layer (void)
{
  for (const RomTool *const *tool = rom_tool_list (); (*tool)->generator != NULL; tool++)
    {
      g_auto (Canvas) canvas = canvas_new (320, 200, GIMP_RGB_IMAGE, U8, &white);
      g_autoptr (Picture) drawn = NULL;
      g_autoptr (Picture) expected = NULL;
      g_autoptr (Picture) repeated = NULL;
      g_auto (Answer) answer = { 0 };
      g_autoptr (GPtrArray) presets = rom_presets_list (*tool, NULL);
      g_autofree char *name = NULL;
      g_autofree char *kept = NULL;

      use_dialog_well (*tool, canvas.image, canvas.layer, "key alt+r minus; close_with alt+o");
      g_assert_cmpuint (n_layers_of (canvas.image), ==, 2);
      name = gimp_item_get_name (top_layer (canvas.image));
      kept = settings_kept_in (top_layer (canvas.image));
      drawn = read_linear (top_layer (canvas.image));
      expected = picture_of (*tool, kept, 320, 200);
      g_assert_cmpstr (name, ==, ((const RomPreset *) presets->pdata[0])->name);
      g_assert_cmpfloat (picture_cover (drawn, NULL), >, 200);
      g_assert_cmpfloat (picture_distance (drawn, expected), <, 2e-3);

      /* Each call is a new process, so this also shows that the values outlast a restart. */
      answer =
          call_on_image ((*tool)->name, GIMP_RUN_WITH_LAST_VALS, canvas.image, canvas.layer, "");
      g_assert_cmpint (answer.status, ==, GIMP_PDB_SUCCESS);
      gimp_image_remove_layer (canvas.image, top_layer (canvas.image));
      repeated = read_linear (top_layer (canvas.image));
      g_assert_cmpfloat (picture_distance (drawn, repeated), ==, 0);
    }
}

static void
test_cancel_changes_nothing (void)
{
  g_auto (Canvas) canvas = canvas_new (320, 200, GIMP_RGB_IMAGE, U8, &white);
  g_auto (Answer) answer = { 0 };

  gimp_image_clean_all (canvas.image);
  answer = use_dialog (&rom_ifs_tool, canvas.image, canvas.layer,
                       "key plus F1; await '^Help$'; close_with Escape; "
                       "await \"$title\"; close_with Escape");
  g_assert_cmpint (answer.status, ==, GIMP_PDB_CANCEL);
  g_assert_false (gimp_image_is_dirty (canvas.image));
}

static void
test_one_undo_step (void)
{
  Canvas canvas = canvas_new (321, 200, GIMP_RGB_IMAGE, U8, &white);
  RomId display = gimp_display_new (canvas.image);
  g_autoptr (Picture) undone = NULL;

  gimp_image_select_rectangle (canvas.image, GIMP_CHANNEL_OP_REPLACE, 20, 150, 200, 40);
  for (int i = 0; i < 2; i++)
    {
      run ("lsystem", canvas.image, canvas.layer,
           i == 0 ? "output=growth-layers" : "scatter=selection");
      gimp_displays_flush ();
      finish_user (start_user ("321x200", "key ctrl+z"));
      g_assert_cmpuint (n_layers_of (canvas.image), ==, 1);
      g_assert_false (gimp_selection_is_empty (canvas.image));
    }
  undone = read_linear (canvas.layer);
  for (int i = 0; i < 321 * 200; i++)
    g_assert_cmpfloat (undone->pixels[i].r, >, 0.999);
  g_assert_null (settings_kept_in (canvas.layer));
  gimp_display_delete (display);
}

static void
test_edit_is_one_undo_step (void)
{
  Canvas canvas = canvas_new (324, 200, GIMP_RGB_IMAGE, U8, &white);
  RomId display = gimp_display_new (canvas.image), layer;
  g_autoptr (GBytes) before = NULL;
  g_autoptr (GBytes) after = NULL;
  g_autofree char *kept = NULL;

  run ("lsystem", canvas.image, canvas.layer,
       "preset=Oak ;; scatter=selection ;; count=2 ;; output=new-layer");
  layer = top_layer (canvas.image);
  gimp_layer_set_lock_alpha (layer, TRUE);
  gimp_image_select_rectangle (canvas.image, GIMP_CHANNEL_OP_REPLACE, 20, 150, 200, 40);
  before = read_bytes (layer, NULL);
  run ("lsystem", canvas.image, layer, "preset=Palm ;; output=redraw");
  gimp_displays_flush ();
  finish_user (start_user ("324x200", "key ctrl+z ctrl+y ctrl+z"));
  after = read_bytes (layer, NULL);
  kept = settings_kept_in (layer);
  g_assert_true (g_bytes_equal (before, after));
  g_assert_true (gimp_layer_get_lock_alpha (layer) && !gimp_selection_is_empty (canvas.image));
  assert_names (canvas.image, "Oak;Art;");
  assert_contains (kept, "name=Oak\n");
  /* Its ground and its record are back too, so there is nothing to redraw. */
  gimp_image_clean_all (canvas.image);
  run ("render", canvas.image, layer, kept);
  g_assert_false (gimp_image_is_dirty (canvas.image));
  gimp_display_delete (display);
}

static void
test_image_closed_under_the_dialog (void)
{
  Canvas canvas = canvas_new (322, 200, GIMP_RGB_IMAGE, U8, &white);
  g_autofree char *path = scratch_path ("romanesco/last-values/newton.ini");
  g_autofree char *remembered = NULL;
  g_auto (Answer) answer = { 0 };

  gimp_display_new (canvas.image);
  gimp_image_clean_all (canvas.image);
  remember (&rom_newton_tool, "width=8");
  answer = use_dialog (&rom_newton_tool, canvas.image, canvas.layer,
                       "key plus; await 322x200; key ctrl+w; "
                       "await \"$title\"; key plus; close_with alt+o");
  remembered = rom_file_read_text (path, NULL);
  g_assert_false (gimp_image_is_valid (canvas.image));
  /* GIMP 3 keeps a closed image alive until the call ends, so the plug-in never learns of it. */
  if (GIMP_MAJOR_VERSION < 3)
    assert_contains (answer.message, "has been closed");
  else
    g_assert_cmpint (answer.status, ==, GIMP_PDB_SUCCESS);
  assert_contains (remembered, "\nwidth=2\n");
}

static void
test_layer_undone_under_the_dialog (void)
{
  Canvas canvas = canvas_new (323, 200, GIMP_RGB_IMAGE, U8, &white);
  RomId display = gimp_display_new (canvas.image);
  g_auto (Answer) answer = { 0 };

  run ("newton", canvas.image, canvas.layer, "output=new-layer");
  answer = use_dialog (&rom_newton_tool, canvas.image, top_layer (canvas.image),
                       "await 323x200; key ctrl+z; await \"$title\"; " EDIT
                       "key plus; close_with alt+o");
  assert_contains (answer.message, "no longer in the image");
  g_assert_cmpuint (n_layers_of (canvas.image), ==, 1);
  gimp_display_delete (display);
}

static void
test_job_of_the_explorer (void)
{
  g_auto (Canvas) canvas = canvas_new (320, 200, GIMP_RGB_IMAGE, U8, &white);
  g_autoptr (RomSettings) settings = NULL;
  g_autoptr (Picture) drawn = NULL;
  g_autofree char *kept = NULL;
  int changes = 0;

  remember (&rom_escape_tool, "center-re=0 ;; center-im=1 ;; output=new-layer");
  use_dialog_well (&rom_escape_tool, canvas.image, canvas.layer,
                   "key --repeat 70 plus; key ctrl+z ctrl+y; wheel 400 250 3; close_with alt+o");
  kept = settings_kept_in (top_layer (canvas.image));
  settings = settings_of (NULL, kept);
  assert_near (rom_settings_real (settings, "width") * 0x1p70 * pow (1.4, 3), 4.4, 1e-6);
  drawn = read_linear (top_layer (canvas.image));
  for (int i = 1; i < 320 * 200; i++)
    changes += drawn->pixels[i].b != drawn->pixels[i - 1].b;
  g_assert_cmpint (changes, >, 320 * 200 / 3);
}

static void
test_job_of_the_researcher (void)
{
  g_autoptr (AtlasPage) page = atlas_draw (ATLAS_TINTS, 2, 1, 0);
  g_auto (Canvas) canvas = canvas_of_scan (page->scan);
  g_auto (Canvas) other = canvas_of_scan (page->scan);
  g_autofree char *plot = scratch_path ("coast.svg");
  g_autofree char *xcf = scratch_path ("marked.xcf");
  g_autofree char *steps = g_strdup_printf (
      "click 170 -80; drag 330 280 420 300; click 148 22; drag 660 150 660 400; "
      "click 610 22; key Down Down Return; await 'Save the Plot'; key ctrl+a; write '%s'; "
      "close_with Return; await \"$title\"; close_with alt+o",
      plot);
  g_auto (Answer) scripted =
      call_on_image ("dimension", GIMP_RUN_NONINTERACTIVE, canvas.image, canvas.layer, page->marks);
  g_auto (Answer) answer = use_dialog (&rom_dimension_tool, canvas.image, canvas.layer, steps);
  g_auto (Answer) elsewhere =
      call_on_image ("dimension", GIMP_RUN_WITH_LAST_VALS, other.image, other.layer, "");
  g_auto (Answer) reopened = { 0 };
  g_auto (Canvas) loaded = { 0 };
  g_autofree char *svg = rom_file_read_text (plot, NULL);

  assert_near (answer.dimension, scripted.dimension, 0.01);
  assert_contains (answer.text, "found from 2 marks");
  assert_contains (svg, "</svg>");
  /* The marks stay with their layer, and with no other. */
  assert_contains (elsewhere.text, "found without marks");
  g_assert_true (save_xcf (canvas.image, xcf));
  loaded.image = load_file (xcf);
  reopened =
      use_dialog (&rom_dimension_tool, loaded.image, top_layer (loaded.image), "close_with alt+o");
  g_assert_cmpstr (reopened.text, ==, answer.text);
}

#ifdef ROM_EMBREE
#define PLANTED "Japanese Maple;Silver Birch;European Beech;Art;"
#else
#define PLANTED "Weeping Willow;Birch;Oak;Art;"
#endif

static void
test_job_of_the_artist (void)
{
  const char *const plantings[] = {
    "click 170 -140; key minus; drag 400 250 250 250; close_with alt+o",
    "key ctrl+f; write birch; key Return; drag 250 250 550 250; close_with alt+o",
    "key ctrl+g; click 100 250; drag 550 250 400 250; close_with alt+o"
  };
  g_auto (Canvas) canvas = canvas_new (480, 300, GIMP_RGB_IMAGE, U8, &white);
  g_auto (Canvas) reopened = { ROM_NO_ID };
  g_autofree char *path = scratch_path ("garden.xcf");
  g_autoptr (GArray) layers = NULL;
  g_autoptr (Picture) before = NULL;
  g_autoptr (Picture) after = NULL;
  RomId second;
  RomBox box;

  /* None of this fits the new picture. */
  remember (&rom_lsystem_tool, "output=drawable ;; scatter=path ;; offset-x=300 ;; scale=900");
  for (guint i = 0; i < G_N_ELEMENTS (plantings); i++)
    use_dialog_well (&rom_lsystem_tool, canvas.image, top_layer (canvas.image), plantings[i]);
  assert_names (canvas.image, PLANTED);
  g_assert_true (save_xcf (canvas.image, path));
  reopened.image = load_file (path);
  layers = layers_of (reopened.image);
  second = g_array_index (layers, RomId, 1);
  before = read_linear (second);
  use_dialog_well (&rom_lsystem_tool, reopened.image, second, EDIT "key minus; close_with alt+o");
  after = read_linear (second);
  assert_names (reopened.image, PLANTED);
  assert_near (picture_cover (after, NULL) / picture_cover (before, &box), 0.28, 0.08);
  g_assert_cmpfloat (rom_box_center (&box).x, >, 300);
}

static void
test_second_map_starts_afresh (void)
{
  g_autoptr (AtlasPage) page = atlas_draw (ATLAS_TINTS, 3, 1, 0);
  g_auto (Canvas) canvas = canvas_of_scan (page->scan);
  g_auto (Answer) scripted = call_on_image ("dimension", GIMP_RUN_NONINTERACTIVE, canvas.image,
                                            canvas.layer, "preset=Coastline");
  g_auto (Answer) answer = { 0 };

  remember (&rom_dimension_tool,
            "preset=Coastline ;; scale=7 ;; range-min=2 ;; range-max=9 ;; ink-color=#123456");
  answer = use_dialog (&rom_dimension_tool, canvas.image, canvas.layer, "close_with alt+o");
  assert_contains (answer.text, "found without marks");
  g_assert_cmpstr (answer.text, ==, scripted.text);
}

static void
test_painted_layer_is_asked_about (void)
{
  g_auto (Canvas) canvas = canvas_new (300, 200, GIMP_RGB_IMAGE, U8, &white);
  g_autoptr (GBytes) before = NULL;
  g_autoptr (GBytes) after = NULL;
  g_auto (Answer) answer = { 0 };
  g_autoptr (Picture) replaced = NULL;
  RomId layer;

  run ("ifs", canvas.image, canvas.layer, "output=new-layer");
  layer = top_layer (canvas.image);
  gimp_image_select_rectangle (canvas.image, GIMP_CHANNEL_OP_REPLACE, 3, 3, 2, 2);
  gimp_drawable_edit_fill (layer, GIMP_FILL_WHITE);
  before = read_bytes (layer, NULL);
  answer = use_dialog (
      &rom_ifs_tool, canvas.image, layer,
      EDIT
      "key alt+o; await '^Romanesco$'; close_with Escape; await \"$title\"; close_with Escape");
  after = read_bytes (layer, NULL);
  g_assert_cmpint (answer.status, ==, GIMP_PDB_CANCEL);
  g_assert_true (g_bytes_equal (before, after));
  use_dialog_well (&rom_ifs_tool, canvas.image, layer,
                   EDIT "key alt+o; await '^Romanesco$'; close_with alt+r");
  replaced = read_linear (layer);
  g_assert_cmpfloat (PIXEL (replaced, 3, 3).a, ==, 0);
}

static void
test_crash_loses_nothing (void)
{
  g_auto (Canvas) canvas = canvas_new (320, 200, GIMP_RGB_IMAGE, U8, &white);
  g_auto (Answer) answer = { 0 };
  g_autofree char *kept = NULL;

  remember (&rom_escape_tool, "plane=julia ;; width=4 ;; output=new-layer");
  answer = use_dialog (&rom_escape_tool, canvas.image, canvas.layer,
                       "key --repeat 3 plus; sleep 2; settle; kill -9 $program");
  g_assert_cmpint (answer.status, !=, GIMP_PDB_SUCCESS);
  use_dialog_well (&rom_escape_tool, canvas.image, canvas.layer,
                   "key ctrl+r; click 100 80; close_with alt+o");
  kept = settings_kept_in (top_layer (canvas.image));
  assert_contains (kept, "\nwidth=0.5\n");
}

/* A flat color goes between two layers, in an image with a profile. The upper one is a veil. */
static void
test_preview_is_the_result (void)
{
  for (int linear = 0; linear < 2; linear++)
    {
      g_auto (Canvas) canvas =
          canvas_new (300, 200, GIMP_RGB_IMAGE, linear ? GIMP_PRECISION_FLOAT_LINEAR : U8, &white);
      g_autoptr (GObject) adobe = G_OBJECT (gimp_color_profile_new_rgb_adobe ());
      g_autofree char *path = scratch_path ("seen");
      g_autofree char *steps = g_strdup_printf (
          "color_at 400 230 >'%s'; color_at 200 60 >>'%s'; close_with alt+o", path, path);
      g_autofree char *seen = NULL;
      g_autoptr (GBytes) result = NULL;
      RomId veil = gimp_layer_copy (canvas.layer);
      const guint8 *pixels;
      char *cursor;

      gimp_image_set_color_profile (canvas.image, GIMP_COLOR_PROFILE (adobe));
      gimp_image_insert_layer (canvas.image, veil, ROM_NO_ID, 0);
      set_foreground (0.3, 0.6, 0.4);
      gimp_drawable_edit_fill (canvas.layer, GIMP_FILL_FOREGROUND);
      gimp_layer_set_opacity (veil, 30);
      gimp_image_select_ellipse (canvas.image, GIMP_CHANNEL_OP_REPLACE, 90, 50, 120, 100);
      remember (&rom_lsystem_tool,
                "axiom=@S ;; coloring=plain ;; color=#c86432 ;; output=new-layer");
      use_dialog_well (&rom_lsystem_tool, canvas.image, canvas.layer, steps);
      gimp_image_convert_precision (canvas.image, U16);
      g_clear_object (&adobe);
      adobe = G_OBJECT (gimp_color_profile_new_rgb_srgb ());
      gimp_image_flatten (canvas.image);
      gimp_image_convert_color_profile (canvas.image, GIMP_COLOR_PROFILE (adobe),
                                        GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, FALSE);
      result = read_bytes (top_layer (canvas.image), "R'G'B' u8");
      pixels = g_bytes_get_data (result, NULL);
      seen = rom_file_read_text (path, NULL);
      cursor = seen;
      for (int k = 0; k < 6; k++)
        assert_near (g_ascii_strtod (cursor, &cursor),
                     pixels[k < 3 ? 3 * (100 * 300 + 150) + k : k], 3);
    }
}

/* A red square is shrunk to nothing. What is red in the window then would be the old layer. */
static void
test_redraw_hides_the_old_figure (void)
{
  g_auto (Canvas) canvas = canvas_new (300, 300, GIMP_RGB_IMAGE, U8, &white);

  /* This leaves a gap in the layers' tattoos, which a copy of the image would not have. */
  run ("ifs", canvas.image, canvas.layer, "output=new-layer");
  gimp_image_remove_layer (canvas.image, top_layer (canvas.image));
  run ("lsystem", canvas.image, canvas.layer,
       "axiom={F+F+F+F} ;; angle=90 ;; coloring=plain ;; color=#ff0000 ;; output=new-layer");
  use_dialog_well (&rom_lsystem_tool, canvas.image, top_layer (canvas.image),
                   EDIT "[ $(count_pixels red) -gt 100000 ]; key --repeat 4 minus; "
                        "[ $(count_pixels red) -lt 5000 ]; close_with alt+o");
}

static void
test_layer_of_ifs_compose (void)
{
  g_autofree char *path = data_path ("compose.xcf");
  g_auto (Canvas) canvas = { load_file (path) };
  g_autofree char *kept = NULL;

  use_dialog_well (&rom_ifs_tool, canvas.image, top_layer (canvas.image), "close_with alt+o");
  kept = settings_kept_in (top_layer (canvas.image));
  assert_contains (kept, "frame=0 -0.75 1 0\n");
}

static void
test_layer_names_no_file (void)
{
  g_auto (Canvas) canvas = canvas_new (200, 200, GIMP_RGB_IMAGE, U8, &white);
  g_autofree char *path = scratch_path ("unasked.svg");
  g_autofree char *text = g_strconcat ("[lsystem]\noutput=svg\nfile=", path, NULL);
  GimpParasite *parasite = gimp_parasite_new ("romanesco-settings", 0, strlen (text) + 1, text);

  gimp_item_attach_parasite (canvas.layer, parasite);
  gimp_parasite_free (parasite);
  use_dialog_well (&rom_lsystem_tool, canvas.image, canvas.layer, "close_with alt+o");
  g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));
  g_assert_cmpuint (n_layers_of (canvas.image), ==, 2);
}

void
add_dialog_tests (void)
{
  g_test_add_func ("/dialogs/layer-names-no-file", test_layer_names_no_file);
  g_test_add_func ("/dialogs/ok-adds-the-previewed-layer", test_ok_adds_the_previewed_layer);
  g_test_add_func ("/dialogs/cancel-changes-nothing", test_cancel_changes_nothing);
  g_test_add_func ("/dialogs/one-undo-step", test_one_undo_step);
  g_test_add_func ("/dialogs/edit-is-one-undo-step", test_edit_is_one_undo_step);
  g_test_add_func ("/dialogs/image-closed-under-the-dialog", test_image_closed_under_the_dialog);
  g_test_add_func ("/dialogs/layer-undone-under-the-dialog", test_layer_undone_under_the_dialog);
  g_test_add_func ("/dialogs/job-of-the-explorer", test_job_of_the_explorer);
  g_test_add_func ("/dialogs/job-of-the-researcher", test_job_of_the_researcher);
  g_test_add_func ("/dialogs/second-map-starts-afresh", test_second_map_starts_afresh);
  g_test_add_func ("/dialogs/painted-layer-is-asked-about", test_painted_layer_is_asked_about);
  g_test_add_func ("/dialogs/crash-loses-nothing", test_crash_loses_nothing);
  g_test_add_func ("/dialogs/preview-is-the-result", test_preview_is_the_result);
  g_test_add_func ("/dialogs/job-of-the-artist", test_job_of_the_artist);
  g_test_add_func ("/dialogs/redraw-hides-the-old-figure", test_redraw_hides_the_old_figure);
  g_test_add_func ("/dialogs/layer-of-ifs-compose", test_layer_of_ifs_compose);
}
