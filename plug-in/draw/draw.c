/* Draws a generator's settings into the image, as one step of undo. */
#include "plug-in/draw/draw.h"

#include "core/catalog/keyfile.h"
#include "core/scene/spots.h"
#include "plug-in/common/paint.h"
#include "plug-in/draw/spots.h"

/* The share of the progress bar that preparing a scene takes. */
#define PREPARING 0.15

typedef struct
{
  RomId image, drawable;
  RomSettings *settings;
  const RomGenerator *generator;
  const char *title;
  RomRect area;
  RomStage *stage;
  GArray *spots;
  RomProgress progress;
  RomScene *scene;
  GError **error;
} Drawing;

static void
drawing_clear (Drawing *drawing)
{
  rom_progress_finish (&drawing->progress);
  g_clear_pointer (&drawing->scene, rom_scene_free);
  g_clear_pointer (&drawing->spots, g_array_unref);
  g_free (drawing->stage);
  rom_settings_free (drawing->settings);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Drawing, drawing_clear)

static void
make_scene (gpointer data)
{
  Drawing *drawing = data;

  drawing->scene =
      rom_scene_new (drawing->settings, drawing->stage, drawing->progress.job, drawing->error);
}

/* Leaves the progress bar in the stage of rendering, which ends at @to. */
static gboolean
prepare (Drawing *drawing, double to)
{
  g_clear_pointer (&drawing->scene, rom_scene_free);
  rom_progress_stage (&drawing->progress, rom_lerp (drawing->progress.to, to, PREPARING));
  rom_progress_run (&drawing->progress, make_scene, drawing);
  rom_progress_stage (&drawing->progress, to);
  return drawing->scene != NULL;
}

static void
attach (RomId item, const char *name, char *text)
{
  rom_target_attach (item, name, text);
  g_free (text);
}

/* Only a layer that holds nothing else is offered for redrawing by default. */
static void
remember (const Drawing *drawing, RomId item, gboolean is_all_ours)
{
  g_autoptr (RomSettings) settings = rom_settings_copy (drawing->settings);
  g_autofree char *spots = rom_spots_parasite (settings);

  rom_stage_freeze_colors (drawing->stage, settings);
  rom_settings_reset_output (settings);
  rom_settings_set (settings, "output", is_all_ours ? "redraw" : "new-layer", NULL);
  attach (item, ROM_PARASITE, rom_keyfile_format (settings));
  if (spots != NULL)
    attach (item, spots, rom_spots_format (drawing->spots));
}

static void
merge (const Drawing *drawing)
{
  gboolean sets_aside = !rom_target_is_clipped (drawing->image, drawing->settings)
                        && !gimp_selection_is_empty (drawing->image);
  RomId saved = sets_aside ? gimp_channel_copy ((RomId) gimp_image_get_selection (drawing->image))
                           : ROM_NO_ID;
  int x, y;

  if (sets_aside)
    gimp_selection_none (drawing->image);
  gimp_drawable_merge_shadow (drawing->drawable, TRUE);
  gimp_drawable_free_shadow (drawing->drawable);
  if (sets_aside)
    rom_target_select (drawing->image, saved);
  gimp_drawable_get_offsets (drawing->drawable, &x, &y);
  gimp_drawable_update (drawing->drawable, drawing->area.x - x, drawing->area.y - y,
                        drawing->area.width, drawing->area.height);
}

static gboolean
draw_on_drawable (Drawing *drawing)
{
  gboolean replace = rom_settings_is (drawing->settings, "output", "redraw");

  if (!rom_target_check_writable (drawing->drawable, drawing->error) || !prepare (drawing, 1)
      || !rom_paint_shadow (drawing->scene, drawing->image, drawing->drawable, &drawing->area,
                            replace, &drawing->progress, drawing->error))
    return FALSE;
  gimp_image_undo_group_start (drawing->image);
  merge (drawing);
  if (gimp_item_is_layer (drawing->drawable))
    remember (drawing, drawing->drawable, replace);
  gimp_image_undo_group_end (drawing->image);
  return TRUE;
}

static RomId
make_layer (Drawing *drawing, const RomSettings *whole, int step, int n_steps)
{
  /* GIMP's animation playback and GIF export read the ending. */
  g_autofree char *name = n_steps > 0 ? g_strdup_printf ("%s %d (replace)", drawing->title, step)
                                      : g_strdup (drawing->title);
  RomId layer = ROM_NO_ID;

  if (n_steps > 0)
    {
      rom_settings_free (drawing->settings);
      drawing->settings = rom_settings_copy (whole);
      drawing->generator->choose_frame (drawing->settings, step, n_steps);
    }
  if (prepare (drawing, (double) step / MAX (n_steps, 1)))
    layer = rom_paint_layer (drawing->scene, drawing->image, &drawing->area, name,
                             rom_target_is_clipped (drawing->image, drawing->settings),
                             &drawing->progress, drawing->error);
  if (layer != ROM_NO_ID)
    remember (drawing, layer, TRUE);
  return layer;
}

static gboolean
draw_on_layers (Drawing *drawing)
{
  g_autoptr (RomSettings) whole = rom_settings_copy (drawing->settings);
  int n_steps =
          drawing->generator->count_frames != NULL ? drawing->generator->count_frames (whole) : 0,
      n = 0;
  g_autofree RomId *layers = g_new0 (RomId, n_steps + 1);

  while (n < MAX (n_steps, 1)
         && (layers[n] = make_layer (drawing, whole, n + 1, n_steps)) != ROM_NO_ID)
    n++;
  if (n < MAX (n_steps, 1))
    {
      while (n > 0)
        gimp_item_delete (layers[--n]);
      return FALSE;
    }
  gimp_image_undo_group_start (drawing->image);
  for (int i = 0; i < n; i++)
    rom_paint_insert (drawing->image, i > 0 ? layers[i - 1] : drawing->drawable, layers[i]);
  gimp_image_undo_group_end (drawing->image);
  return TRUE;
}

/* A corner is an anchor between two handles that lie on it. */
static void
add_stroke (RomId path, const RomPolyline *stroke, const RomRect *area)
{
  gsize n = 3 * (gsize) stroke->points->len;
  g_autofree double *controls = g_new (double, 2 * n);

  for (gsize i = 0; i < n; i++)
    {
      controls[2 * i] = area->x + g_array_index (stroke->points, RomPoint, i / 3).x;
      controls[2 * i + 1] = area->y + g_array_index (stroke->points, RomPoint, i / 3).y;
    }
  gimp_path_stroke_new_from_points (path, GIMP_PATH_STROKE_TYPE_BEZIER, (int) (2 * n), controls,
                                    stroke->closed);
}

static gboolean
draw_as_path (Drawing *drawing)
{
  g_autoptr (GArray) strokes = prepare (drawing, 1) ? drawing->generator->make_polylines (
                                   drawing->scene, drawing->progress.job, drawing->error)
                                                    : NULL;
  RomId path;

  if (strokes == NULL)
    return FALSE;
  path = gimp_path_new (drawing->image, drawing->title);
  for (guint i = 0; i < strokes->len; i++)
    {
      add_stroke (path, &g_array_index (strokes, RomPolyline, i), &drawing->area);
      rom_job_set_progress (drawing->progress.job, (double) i / strokes->len);
      rom_progress_tick (&drawing->progress);
    }
  gimp_item_set_visible (path, TRUE);
  gimp_image_insert_path (drawing->image, path, ROM_NO_ID, 0);
  return TRUE;
}

static gboolean
draw_as_svg (Drawing *drawing)
{
  if (!rom_settings_has (drawing->settings, "file"))
    return rom_fail_key (drawing->error, "file", _ ("Name the SVG file to write."));
  return prepare (drawing, 1)
         && drawing->generator->save_svg (drawing->scene,
                                          rom_settings_text (drawing->settings, "file"),
                                          drawing->progress.job, drawing->error);
}

gboolean
rom_draw (RomId image, RomId drawable, const RomSettings *settings, GError **error)
{
  g_auto (Drawing) drawing = { image,
                               drawable,
                               rom_settings_copy (settings),
                               rom_settings_get_tool (settings)->generator,
                               _ (rom_settings_get_tool (settings)->title),
                               .error = error };
  RomPaints paints = rom_target_paints ();

  if (!rom_target_find_area (image, drawable, settings, &drawing.area, error))
    return FALSE;
  drawing.stage = rom_stage_new (settings, drawing.area.width, drawing.area.height, &paints, error);
  if (drawing.stage == NULL)
    return FALSE;
  drawing.stage->spots = drawing.spots = rom_spots_find (image, drawable, settings, &drawing.area);
  rom_progress_start (&drawing.progress, drawing.title);
  if (rom_target_uses_drawable (settings))
    return draw_on_drawable (&drawing);
  if (rom_settings_is (settings, "output", "path"))
    return draw_as_path (&drawing);
  return rom_settings_is (settings, "output", "svg") ? draw_as_svg (&drawing)
                                                     : draw_on_layers (&drawing);
}
