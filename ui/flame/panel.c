/* What the flame dialog adds: a page on which the maps are edited, random flames, and saving as .flame. */
#include "core/catalog/origin.h"
#include "core/flame/breed.h"
#include "core/flame/camera.h"
#include "core/flame/file.h"
#include "ui/flame/terms.h"
#include "ui/frame/panels.h"

static GArray *
read_maps (const RomSettings *settings, GError **error)
{
  g_autoptr (GArray) xforms = rom_xforms_from_settings (settings, error);
  GArray *maps = xforms != NULL ? g_array_new (FALSE, FALSE, sizeof (RomMap)) : NULL;

  for (guint i = 0; maps != NULL && i < xforms->len; i++)
    {
      RomMap map = { ROM_XFORM (xforms, i)->matrix, ROM_XFORM (xforms, i)->weight, i + 1 };

      g_array_append_val (maps, map);
    }
  return maps;
}

/* Each map keeps the rest of the one that it came from, and the chaos follows the maps to their new places. */
static void
store_maps (const GArray *maps, RomSettings *settings)
{
  g_autoptr (GArray) old = rom_xforms_from_settings (settings, NULL);
  g_autoptr (GArray) xforms = g_array_new (FALSE, FALSE, sizeof (RomXform));
  guint n = MIN (maps->len, ROM_MAX_XFORMS), n_old = old != NULL ? old->len : 0;

  for (guint i = 0; i < n; i++)
    {
      const RomMap *map = ROM_MAP (maps, i);
      RomXform xform;

      rom_xform_parse (&xform, "linear color=0.5", NULL);
      if (map->item > 0 && map->item <= n_old)
        {
          const RomXform *from = ROM_XFORM (old, map->item - 1);

          xform = *from;
          for (guint k = 0; k < ROM_MAX_XFORMS; k++)
            xform.chaos[k] = k < n && ROM_MAP (maps, k)->item - 1 < n_old
                                 ? from->chaos[ROM_MAP (maps, k)->item - 1]
                                 : 1;
        }
      xform.matrix = map->matrix;
      xform.weight = isnan (map->weight) ? 0.5 : MAX (map->weight, 0);
      g_array_append_val (xforms, xform);
    }
  rom_xforms_store (xforms, settings);
}

/* The handles show what each map's matrix makes of a unit square. */
static gboolean
locate (const RomSettings *settings, const RomStage *stage, RomBox *frame,
        cairo_matrix_t *to_canvas, GError **error)
{
  *frame = (RomBox){ -0.5, -0.5, 0.5, 0.5 };
  *to_canvas = rom_camera_matrix (settings, stage->width, stage->height);
  return TRUE;
}

static void
mutate (RomSettings *settings, const RomBox *frame, double amount, guint64 seed)
{
  rom_flame_mutate (settings, amount, seed);
}

static void
on_random (RomFrame *frame)
{
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (frame->model));

  rom_flame_invent (settings, g_random_int ());
  rom_model_leap (frame->model, settings, NULL);
}

static void
on_save (RomFrame *frame)
{
  const RomSettings *settings = rom_model_get (frame->model);
  g_autofree char *path = rom_choose_file (frame->status, _ ("Save as .flame"), "romanesco.flame");
  g_autofree char *name = rom_origin_title (settings);
  g_autoptr (GError) error = NULL;
  g_autofree RomStage *stage = path != NULL ? rom_frame_stage (frame, settings, &error) : NULL;
  g_autofree char *xml = stage != NULL ? rom_flame_to_xml (settings, stage, name, &error) : NULL;

  if (xml != NULL)
    g_file_set_contents (path, xml, -1, &error);
  if (error != NULL)
    rom_frame_say (frame, error->message, TRUE);
}

void
rom_flame_panel_attach (RomFrame *frame)
{
  static const RomMapKind kind = { read_maps, store_maps, locate, mutate, .table_height = 130 };
  GtkWidget *page = rom_frame_add_page (frame, _ ("Look"), _ ("Maps"));
  RomMapEditor *editor = rom_map_editor_new (frame, &kind);

  gtk_container_add (GTK_CONTAINER (page), editor->flat_tools);
  gtk_container_add (GTK_CONTAINER (page), rom_terms_new (editor));
  gtk_container_add (
      GTK_CONTAINER (page),
      rom_expander_new (_ ("As Text"),
                        rom_box_new (GTK_ORIENTATION_VERTICAL, rom_form_row (&frame->form, "map"),
                                     rom_form_row (&frame->form, "final"), NULL)));
  gtk_container_add (GTK_CONTAINER (frame->tools),
                     rom_button_new (_ ("Random"), NULL,
                                     _ ("Make up a new flame, in the present colors"),
                                     G_CALLBACK (on_random), frame));
  gtk_container_add (GTK_CONTAINER (editor->buttons),
                     rom_button_new (_ ("Save as .flame"), NULL,
                                     _ ("Write a file that other flame programs open"),
                                     G_CALLBACK (on_save), frame));
  rom_map_editor_select (editor, 0);
}
