/* A grid of variations of a system. Picking one makes it the parent of the next. */
#include "core/base/random.h"
#include "ui/gallery/thumbnail-list.h"
#include "ui/maps/editor.h"

/* The grid is as wide as the controls, which it covers in place of the preview. */
#define COLUMNS 3
#define N_VARIATIONS 12
#define THUMBNAIL_WIDTH 104

typedef struct
{
  RomMapEditor *editor;
  RomThumbnailList *list;
  GtkWidget *amount;
  RomSettings *parent;
  RomBox bounds;
  guint64 seed;
} Mutation;

static RomSettings *
load (guint index, gpointer data, GError **error)
{
  const Mutation *mutation = data;
  RomSettings *settings = rom_settings_copy (mutation->parent);

  mutation->editor->kind->mutate (settings, &mutation->bounds,
                                  gtk_range_get_value (GTK_RANGE (mutation->amount)),
                                  rom_random_mix (mutation->seed, index));
  return settings;
}

static void
breed (Mutation *mutation)
{
  cairo_matrix_t to_canvas;

  g_clear_pointer (&mutation->parent, rom_settings_free);
  mutation->parent = rom_settings_copy (rom_model_get (mutation->editor->frame->model));
  if (!rom_map_editor_locate (mutation->editor, &mutation->bounds, &to_canvas))
    mutation->bounds = (RomBox){ 0, 0, 1, 1 };
  mutation->seed = g_random_int ();
  rom_thumbnail_list_fill (mutation->list, NULL, N_VARIATIONS);
}

/* The grid stays, so that several variations can be compared on the preview. */
static void
pick (guint index, gpointer data)
{
  g_autoptr (RomSettings) settings = load (index, data, NULL);

  rom_model_replace (((Mutation *) data)->editor->frame->model, settings, NULL);
}

static void
mutation_free (gpointer data)
{
  g_clear_pointer (&((Mutation *) data)->parent, rom_settings_free);
  g_free (data);
}

static GtkWidget *
content_new (Mutation *mutation)
{
  GtkWidget *grid = rom_thumbnail_list_get_widget (mutation->list);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", _ ("Strength"), "mnemonic-widget",
                                   mutation->amount, NULL);
  GtkWidget *again = rom_button_new (_ ("More Like This"), NULL,
                                     _ ("Make new variations of the figure on the preview"),
                                     G_CALLBACK (breed), mutation);
  GtkWidget *content = rom_box_new (
      GTK_ORIENTATION_VERTICAL, grid,
      rom_box_new (GTK_ORIENTATION_HORIZONTAL, label, mutation->amount, NULL), again, NULL);

  gtk_widget_set_size_request (grid, COLUMNS * (THUMBNAIL_WIDTH + 6) + 6,
                               N_VARIATIONS / COLUMNS * (THUMBNAIL_WIDTH * 3 / 4 + 6) + 6);
  g_object_set (content, "margin", ROM_SPACING, NULL);
  gtk_widget_show_all (content);
  return content;
}

GtkWidget *
rom_mutate_button_new (RomMapEditor *editor)
{
  Mutation *mutation = rom_widget_own (editor->frame->window, g_new0 (Mutation, 1), mutation_free);
  GtkWidget *button = g_object_new (GTK_TYPE_MENU_BUTTON, "label", _ ("Mutate"), "valign",
                                    GTK_ALIGN_CENTER, "name", "mutate", NULL);
  GtkWidget *popover;

  mutation->editor = editor;
  mutation->list = rom_thumbnail_list_new (
      editor->frame, &(RomThumbnailSource){ load, pick, mutation }, COLUMNS, THUMBNAIL_WIDTH);
  mutation->amount = gtk_scale_new_with_range (GTK_ORIENTATION_HORIZONTAL, 0.03, 0.5, 0.01);
  g_object_set (mutation->amount, "draw-value", FALSE, "hexpand", TRUE, NULL);
  gtk_range_set_value (GTK_RANGE (mutation->amount), 0.16);
  rom_widget_describe (mutation->amount, _ ("Strength"), _ ("How far the variations stray"));
  popover = g_object_new (GTK_TYPE_POPOVER, "child", content_new (mutation), NULL);
  gtk_menu_button_set_popover (GTK_MENU_BUTTON (button), popover);
  gtk_popover_set_position (GTK_POPOVER (popover), GTK_POS_RIGHT);
  rom_widget_describe (button, _ ("Mutate"), _ ("Pick from a grid of variations"));
  g_signal_connect_swapped (popover, "show", G_CALLBACK (breed), mutation);
  g_signal_connect_swapped (mutation->amount, "value-changed", G_CALLBACK (breed), mutation);
  return button;
}
