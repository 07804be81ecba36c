/* Draws a generator's settings into the image, as one step of undo. */
#include "plug-in/draw/draw.h"

#include "core/base/file.h"
#include "core/catalog/origin.h"
#include "core/scene/picture.h"
#include "core/scene/reel.h"
#include "plug-in/common/colors.h"
#include "plug-in/common/paint.h"
#include "plug-in/draw/destination.h"
#include "plug-in/draw/name.h"

/* The share of the progress bar that preparing a scene takes. */
#define PREPARING 0.15

typedef struct
{
  RomId image, drawable;
  RomSettings *settings;
  const RomGenerator *generator;
  char *title;
  RomDestination *to;
  RomStage *stage;
  RomProgress progress;
  RomScene *scene;
  RomReel *reel; /* NULL unless the output is frames */
  int frame;
  GError **error;
} Drawing;

static void
drawing_clear (Drawing *drawing)
{
  rom_progress_finish (&drawing->progress);
  g_clear_pointer (&drawing->scene, rom_scene_free);
  g_clear_pointer (&drawing->reel, rom_reel_free);
  g_clear_pointer (&drawing->to, rom_destination_free);
  g_free (drawing->title);
  g_free (drawing->stage);
  rom_settings_free (drawing->settings);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Drawing, drawing_clear)

static void
make_scene (gpointer data)
{
  Drawing *drawing = data;

  drawing->scene = drawing->reel != NULL ? rom_reel_prepare (drawing->reel, drawing->frame,
                                                             drawing->progress.job, drawing->error)
                                         : rom_scene_new (drawing->settings, drawing->stage,
                                                          drawing->progress.job, drawing->error);
}

static void
make_reel (gpointer data)
{
  Drawing *drawing = data;

  drawing->reel = drawing->generator->make_reel (drawing->settings, drawing->stage,
                                                 drawing->progress.job, drawing->error);
}

/* Returns where the progress bar is when that frame is done. */
static double
turn_to (Drawing *drawing, int frame)
{
  if (drawing->reel == NULL)
    return 1;
  drawing->frame = frame;
  rom_settings_free (drawing->settings);
  drawing->settings = rom_reel_get_settings (drawing->reel, frame);
  return (double) frame / drawing->reel->n_frames;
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

/* The settings as a layer keeps them. */
static RomSettings *
frozen_settings (const Drawing *drawing)
{
  RomSettings *settings = rom_settings_copy (drawing->settings);

  rom_stage_freeze_colors (drawing->stage, settings);
  /* The estimate is in the settings, and a redraw must not depend on what lies under it then. */
  if (drawing->generator->match != NULL)
    rom_settings_reset (settings, "match");
  rom_settings_reset_output (settings);
  rom_settings_set (settings, "output", "redraw", NULL);
  return settings;
}

static void
remember (const Drawing *drawing, RomId layer, const RomFingerprint *print)
{
  g_autoptr (RomSettings) settings = frozen_settings (drawing);

  rom_kept_store (layer, settings, drawing->to->spots, drawing->to->inlay, print);
}

/* Whether the layer has this very picture already. */
static gboolean
is_drawn (const Drawing *drawing)
{
  const RomDestination *to = drawing->to;
  g_autofree char *part = rom_kept_part (drawing->drawable);
  g_autoptr (RomSettings) settings = NULL;
  g_autoptr (RomSettings) kept = NULL;

  if (to->onto != ROM_ONTO_OWN_LAYER || to->past > ROM_PAST_CROPPED
      || (to->spots != NULL && !to->has_kept_spots))
    return FALSE;
  settings = frozen_settings (drawing);
  kept = rom_settings_copy (to->kept);
  if (part != NULL)
    rom_settings_set (kept, "part", part, NULL);
  return rom_settings_equal (kept, settings);
}

/* Pixels need the scene as it lies in the layer. */
static gboolean
prepare_pixels (Drawing *drawing, double to)
{
  if (!prepare (drawing, to))
    return FALSE;
  drawing->scene = rom_inlay_apply (drawing->to->inlay, drawing->scene, drawing->to->area.width,
                                    drawing->to->area.height);
  return TRUE;
}

static void
merge (const Drawing *drawing)
{
  RomId image = drawing->image, drawable = drawing->drawable;
  const RomRect *area = &drawing->to->area;
  gboolean sets_aside = !drawing->to->is_clipped && !gimp_selection_is_empty (image);
  gboolean unlocks =
      drawing->to->onto == ROM_ONTO_OWN_LAYER && rom_target_has_locked_alpha (drawable);
  RomId saved =
      sets_aside ? gimp_channel_copy ((RomId) gimp_image_get_selection (image)) : ROM_NO_ID;
  RomRect bounds = rom_target_bounds (drawable);

  if (sets_aside)
    gimp_selection_none (image);
  if (unlocks)
    gimp_layer_set_lock_alpha (drawable, FALSE);
  gimp_drawable_merge_shadow (drawable, TRUE);
  gimp_drawable_free_shadow (drawable);
  if (unlocks)
    gimp_layer_set_lock_alpha (drawable, TRUE);
  if (sets_aside)
    rom_target_select (image, saved);
  if (sets_aside && gimp_item_is_layer (drawable) && !gimp_layer_is_floating_sel (drawable))
    rom_api_select_layer (image, drawable);
  gimp_drawable_update (drawable, area->x - bounds.x, area->y - bounds.y, area->width,
                        area->height);
}

static gboolean
draw_on_drawable (Drawing *drawing)
{
  RomId image = drawing->image, drawable = drawing->drawable;
  const RomDestination *to = drawing->to;
  gboolean replaces = rom_settings_is (drawing->settings, "output", "redraw");
  g_autoptr (RomFingerprint) print = NULL;

  if (!rom_target_check_writable (drawable, drawing->error))
    return FALSE;
  if (is_drawn (drawing))
    return TRUE;
  if (!prepare_pixels (drawing, 1)
      || !rom_paint_shadow (drawing->scene, image, drawable, &to->area, replaces,
                            &drawing->progress, drawing->error))
    return FALSE;
  gimp_image_undo_group_start (image);
  merge (drawing);
  if (gimp_item_is_layer (drawable))
    {
      /* Merging may round, so the pixels are read back. */
      print = replaces && !to->is_clipped ? rom_kept_take_fingerprint (image, drawable) : NULL;
      remember (drawing, drawable, print);
    }
  if (to->onto == ROM_ONTO_OWN_LAYER)
    rom_name_follow (drawable, to->kept, drawing->settings);
  gimp_image_undo_group_end (image);
  return TRUE;
}

static RomId
paint_layer (Drawing *drawing, const char *name, double progress)
{
  g_autoptr (RomFingerprint) print =
      rom_fingerprint_new (drawing->to->area.width, drawing->to->area.height);
  RomId layer = ROM_NO_ID;

  if (prepare_pixels (drawing, progress))
    layer = rom_paint_layer (drawing->scene, drawing->image, &drawing->to->area, name, print,
                             &drawing->progress, drawing->error);
  if (layer != ROM_NO_ID)
    remember (drawing, layer, print);
  return layer;
}

static gboolean
discard (const GArray *layers)
{
  for (guint i = 0; i < layers->len; i++)
    gimp_item_delete (g_array_index (layers, RomId, i));
  return FALSE;
}

static gboolean
draw_on_layers (Drawing *drawing)
{
  g_autoptr (GArray) layers = g_array_new (FALSE, FALSE, sizeof (RomId));
  int n_steps = drawing->reel != NULL ? drawing->reel->n_frames : 0;

  for (int step = 1; step <= MAX (n_steps, 1); step++)
    {
      /* GIMP's animation playback and GIF export read the ending. */
      g_autofree char *name = n_steps > 0
                                  ? g_strdup_printf ("%s %d (replace)", drawing->title, step)
                                  : g_strdup (drawing->title);
      RomId layer;

      if ((layer = paint_layer (drawing, name, turn_to (drawing, step))) == ROM_NO_ID)
        return discard (layers);
      g_array_append_val (layers, layer);
    }
  gimp_image_undo_group_start (drawing->image);
  for (guint i = 0; i < layers->len; i++)
    rom_paint_insert (drawing->image,
                      i > 0 ? g_array_index (layers, RomId, i - 1)
                            : rom_kept_whole (drawing->drawable),
                      g_array_index (layers, RomId, i));
  gimp_image_undo_group_end (drawing->image);
  return TRUE;
}

static void
write_frame (gpointer data)
{
  const Drawing *drawing = data;
  g_autoptr (cairo_surface_t) picture =
      rom_picture_render (drawing->scene, NULL, drawing->progress.job);
  g_autofree char *path = rom_output_get_path (drawing->settings, drawing->frame);

  if (rom_job_check (drawing->progress.job, drawing->error))
    rom_file_write_png (picture, path, drawing->error);
}

static gboolean
draw_as_frames (Drawing *drawing)
{
  for (int frame = 1; frame <= drawing->reel->n_frames && *drawing->error == NULL; frame++)
    if (prepare_pixels (drawing, turn_to (drawing, frame)))
      rom_progress_run (&drawing->progress, write_frame, drawing);
  return *drawing->error == NULL;
}

/* From the bottom up. The depth is hidden, and comes only where it is asked for. */
static gboolean
draw_as_group (Drawing *drawing)
{
  const RomChoice *parts =
      rom_tool_find_param (rom_settings_get_tool (drawing->settings), "part")->choices + 1;
  g_autoptr (GArray) layers = g_array_new (FALSE, FALSE, sizeof (RomId));
  int n = rom_settings_bool (drawing->settings, "depth-layer") ? 0 : -1;
  RomId group;

  for (const RomChoice *part = parts; part->value != NULL; part++)
    n++;
  for (int i = 0; i < n; i++)
    {
      RomId layer;

      rom_settings_set (drawing->settings, "part", parts[i].value, NULL);
      if ((layer = paint_layer (drawing, _ (parts[i].label), (i + 1.0) / n)) == ROM_NO_ID)
        return discard (layers);
      gimp_item_set_visible (layer, !g_str_equal (parts[i].value, "depth"));
      g_array_append_val (layers, layer);
    }
  group = rom_api_group_new (drawing->image);
  gimp_item_set_name (group, drawing->title);
  rom_target_attach (group, ROM_GROUP_PARASITE, "1");
  gimp_image_undo_group_start (drawing->image);
  rom_paint_insert (drawing->image, rom_kept_whole (drawing->drawable), group);
  for (guint i = 0; i < layers->len; i++)
    gimp_image_insert_layer (drawing->image, g_array_index (layers, RomId, i), group, 0);
  rom_api_select_layer (drawing->image, group);
  gimp_image_undo_group_end (drawing->image);
  return TRUE;
}

/* Without a display, as in a batch, the image is only in GIMP's list. */
static gboolean
draw_new_image (Drawing *drawing)
{
  const RomRect *area = &drawing->to->area;
  g_autoptr (RomFingerprint) print = rom_fingerprint_new (area->width, area->height);
  RomId image, layer;

  if (!prepare_pixels (drawing, 1))
    return FALSE;
  image = rom_api_image_new (area->width, area->height, drawing->scene->max_count > 0);
  gimp_image_undo_disable (image);
  layer = rom_paint_layer (drawing->scene, image, area, drawing->title, print, &drawing->progress,
                           drawing->error);
  if (layer == ROM_NO_ID)
    {
      gimp_image_delete (image);
      return FALSE;
    }
  remember (drawing, layer, print);
  rom_paint_insert (image, ROM_NO_ID, layer);
  gimp_image_undo_enable (image);
  if (gimp_display_name () != NULL && *gimp_display_name () != '\0')
    gimp_display_new (image);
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
      add_stroke (path, &g_array_index (strokes, RomPolyline, i), &drawing->to->area);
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

static void
tell_of_lost_work (RomId layer)
{
  g_autofree char *name = gimp_item_get_name (layer);
  g_autofree char *text = g_strdup_printf (
      _ ("“%s” had been changed since it was drawn. The redraw has replaced that work."), name);

  gimp_message (text);
}

static gboolean
draw (Drawing *drawing)
{
  if (drawing->to->onto == ROM_ONTO_NEW_IMAGE)
    return draw_new_image (drawing);
  if (drawing->to->onto != ROM_ONTO_IMAGE)
    return draw_on_drawable (drawing);
  if (rom_settings_is (drawing->settings, "output", "path"))
    return draw_as_path (drawing);
  if (rom_settings_is (drawing->settings, "output", "layer-group"))
    return draw_as_group (drawing);
  if (rom_settings_is (drawing->settings, "output", "svg"))
    return draw_as_svg (drawing);
  if (drawing->generator->make_reel != NULL)
    rom_progress_run (&drawing->progress, make_reel, drawing);
  if (*drawing->error != NULL)
    return FALSE;
  return rom_output_is_files (drawing->settings) ? draw_as_frames (drawing)
                                                 : draw_on_layers (drawing);
}

static gboolean
draw_one (RomId image, RomId drawable, const RomSettings *settings, gboolean was_asked,
          GError **error)
{
  g_auto (Drawing) drawing = { image,
                               drawable,
                               rom_settings_copy (settings),
                               rom_settings_get_tool (settings)->generator,
                               rom_origin_title (settings),
                               rom_destination_new (image, drawable, settings, error),
                               .error = error };
  const RomDestination *to = drawing.to;
  RomPaints paints = rom_paints_of_gimp ();
  int width, height;

  drawing.stage =
      to != NULL ? rom_stage_new (settings, to->inlay->width, to->inlay->height, &paints, error)
                 : NULL;
  if (drawing.stage == NULL)
    return FALSE;
  rom_inlay_get_render_size (to->inlay, &width, &height);
  rom_stage_resize (drawing.stage, width, height);
  drawing.stage->spots = to->spots;
  rom_progress_start (&drawing.progress, drawing.title);
  if (!draw (&drawing))
    return FALSE;
  if (!was_asked && drawing.scene != NULL && drawing.scene->warning != NULL)
    gimp_message (drawing.scene->warning);
  if (!was_asked && to->onto == ROM_ONTO_OWN_LAYER && rom_past_holds_work (to->past))
    tell_of_lost_work (drawable);
  return TRUE;
}

/* An edit of one part of a group is an edit of all. */
gboolean
rom_draw (RomId image, RomId drawable, const RomSettings *settings, gboolean was_asked,
          GError **error)
{
  gboolean edits = rom_settings_is (settings, "output", "redraw")
                   && rom_target_check_alive (image, drawable, NULL)
                   && rom_kept_has_parts (settings),
           ok = TRUE;
  RomId whole = edits ? rom_kept_whole (drawable) : drawable, layer;
  g_autoptr (RomSettings) kept = NULL;

  if (whole == drawable)
    return draw_one (image, drawable, settings, was_asked, error);
  for (int i = 0; (layer = rom_api_layer_at (image, whole, i)) != ROM_NO_ID; i++)
    if (rom_kept_whole (layer) != layer && !rom_target_check_writable (layer, error))
      return FALSE;
  kept = rom_kept_settings (rom_settings_get_tool (settings), drawable, NULL);
  gimp_image_undo_group_start (image);
  for (int i = 0; ok && (layer = rom_api_layer_at (image, whole, i)) != ROM_NO_ID; i++)
    {
      g_autofree char *part = rom_kept_part (layer);
      g_autoptr (RomSettings) own = rom_settings_copy (settings);

      if (part != NULL && rom_settings_set (own, "part", part, NULL))
        ok = draw_one (image, layer, own, was_asked && layer == drawable, error);
    }
  if (ok && kept != NULL)
    rom_name_follow (whole, kept, settings);
  gimp_image_undo_group_end (image);
  return ok;
}
