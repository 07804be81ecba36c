/* The page on which a formula of several statements is written, with a control for each parameter. */
#include "ui/escape/statements.h"

#include "core/escape/loop.h"
#include "core/formulas/fractint.h"

#define EXAMPLE "z = 0, c = pixel:\nz = fn2(z) + c + p1*z\n|z| <= 100"

/* One of p1... or fn1... */
typedef struct
{
  RomModel *model;
  char key[4];
  guint index;
  GtkWidget *row, *editor;
  gboolean is_showing;
} Slot;

static void
show_slot (Slot *slot)
{
  const RomSettings *settings = rom_model_get (slot->model);
  const GPtrArray *values = rom_settings_list (settings, "p");

  gtk_widget_set_visible (slot->row, rom_loop_mentions (settings, slot->key));
  if (rom_model_get_source (slot->model) == slot)
    return;
  slot->is_showing = TRUE;
  if (GTK_IS_ENTRY (slot->editor))
    gtk_entry_set_text (GTK_ENTRY (slot->editor),
                        slot->index < values->len ? values->pdata[slot->index] : "");
  else
    gtk_combo_box_set_active_id (GTK_COMBO_BOX (slot->editor),
                                 rom_loop_function (settings, slot->index));
  slot->is_showing = FALSE;
}

static void
mark_slot (Slot *slot)
{
  const GError *problem = rom_model_get_problem (slot->model);

  rom_widget_set_class (
      slot->editor, "error",
      rom_error_get_item (problem) == slot->index + 1
          && g_strcmp0 (rom_error_get_key (problem), *slot->key == 'p' ? "p" : "fn") == 0);
}

static void
on_edited (Slot *slot)
{
  if (!slot->is_showing)
    rom_model_set (slot->model, slot->key,
                   GTK_IS_ENTRY (slot->editor)
                       ? gtk_entry_get_text (GTK_ENTRY (slot->editor))
                       : gtk_combo_box_get_active_id (GTK_COMBO_BOX (slot->editor)),
                   slot);
}

static GtkWidget *
functions_new (void)
{
  GtkWidget *box = gtk_combo_box_text_new ();

  for (const char *const *name = rom_fractint_function_names (); *name != NULL; name++)
    gtk_combo_box_text_append (GTK_COMBO_BOX_TEXT (box), *name, *name);
  gtk_combo_box_set_wrap_width (GTK_COMBO_BOX (box), 3);
  return box;
}

static GtkWidget *
slot_new (RomFrame *frame, const char *list, guint index)
{
  Slot *slot = rom_widget_own (frame->window, g_new0 (Slot, 1), g_free);

  *slot = (Slot){ frame->model, .index = index };
  g_snprintf (slot->key, sizeof slot->key, "%s%u", list, index + 1);
  slot->editor = *list == 'p' ? g_object_new (GTK_TYPE_ENTRY, "placeholder-text", "0",
                                              "activates-default", TRUE, NULL)
                              : functions_new ();
  slot->row = rom_form_labelled (&frame->form, slot->key, slot->editor, slot->editor);
  rom_widget_describe (slot->editor, slot->key,
                       _ (rom_tool_find_param (frame->tool, list)->tooltip));
  gtk_widget_set_name (slot->editor, slot->key);
  gtk_widget_show_all (slot->row);
  gtk_widget_set_no_show_all (slot->row, TRUE);
  g_signal_connect_swapped (slot->editor, "changed", G_CALLBACK (on_edited), slot);
  g_signal_connect_swapped (frame->model, "changed", G_CALLBACK (show_slot), slot);
  g_signal_connect_swapped (frame->model, "problem", G_CALLBACK (mark_slot), slot);
  show_slot (slot);
  return slot->row;
}

static void
on_example (RomFrame *frame)
{
  rom_model_set (frame->model, "statement", EXAMPLE, NULL);
}

static void
on_clear (RomFrame *frame)
{
  rom_model_set (frame->model, "statement", "", NULL);
}

void
rom_statements_page_attach (RomFrame *frame)
{
  GtkWidget *page = rom_frame_add_page (frame, _ ("Look"), _ ("Statements"));

  gtk_container_add (GTK_CONTAINER (page), rom_form_row (&frame->form, "statement"));
  for (guint i = 0; i < ROM_N_LOOP_PARAMETERS; i++)
    gtk_container_add (GTK_CONTAINER (page), slot_new (frame, "p", i));
  for (guint i = 0; i < ROM_N_FUNCTION_SLOTS; i++)
    gtk_container_add (GTK_CONTAINER (page), slot_new (frame, "fn", i));
  gtk_container_add (
      GTK_CONTAINER (page),
      rom_box_new (GTK_ORIENTATION_HORIZONTAL,
                   rom_button_new (_ ("Example"), NULL, _ ("Start from a simple formula"),
                                   G_CALLBACK (on_example), frame),
                   rom_button_new (_ ("Back to One Line"), NULL,
                                   _ ("Remove the statements, and use the formula of one line"),
                                   G_CALLBACK (on_clear), frame),
                   NULL));
}
