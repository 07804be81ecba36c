/* The row under the preview: undo, zoom and the status line, and their keys. */
#include "ui/frame/toolbar.h"

#include "ui/frame/crosshair.h"
#include "ui/frame/shortcuts.h"

static void
on_undo (RomFrame *frame)
{
  rom_model_step (frame->model, -1);
}

static void
on_redo (RomFrame *frame)
{
  rom_model_step (frame->model, 1);
}

static void
on_zoom_out (RomFrame *frame)
{
  rom_canvas_zoom (frame->canvas, 0.5);
}

static void
on_zoom_in (RomFrame *frame)
{
  rom_canvas_zoom (frame->canvas, 2);
}

static void
on_home (RomFrame *frame)
{
  frame->canvas->on_home (frame->canvas->data);
}

static void
show_undo (RomModel *model, GtkWidget *button)
{
  gtk_widget_set_sensitive (button, rom_model_can_step (model, -1));
}

static void
show_redo (RomModel *model, GtkWidget *button)
{
  gtk_widget_set_sensitive (button, rom_model_can_step (model, 1));
}

static void
on_left (RomCanvas *canvas)
{
  rom_canvas_nudge (canvas, 1, 0);
}

static void
on_right (RomCanvas *canvas)
{
  rom_canvas_nudge (canvas, -1, 0);
}

static void
on_up (RomCanvas *canvas)
{
  rom_canvas_nudge (canvas, 0, 1);
}

static void
on_down (RomCanvas *canvas)
{
  rom_canvas_nudge (canvas, 0, -1);
}

static void
add_arrows (RomFrame *frame)
{
  const struct
  {
    const char *key, *with_modifier;
    void (*func) (RomCanvas *canvas);
  } arrows[] = { { "Left", "<Primary>Left", on_left },
                 { "Up", "<Primary>Up", on_up },
                 { "Right", "<Primary>Right", on_right },
                 { "Down", "<Primary>Down", on_down } };

  for (guint i = 0; i < G_N_ELEMENTS (arrows); i++)
    rom_shortcut_add (frame, arrows[i].key, ROM_KEY_IF_UNUSED, i == 0 ? _ ("Move the view") : NULL,
                      G_CALLBACK (arrows[i].func), frame->canvas);
  for (guint i = 0; i < G_N_ELEMENTS (arrows); i++)
    rom_shortcut_add (frame, arrows[i].with_modifier, ROM_KEY_OUTSIDE_TEXT,
                      i == 0 ? _ ("Move it from a slider or a list") : NULL,
                      G_CALLBACK (arrows[i].func), frame->canvas);
}

GtkWidget *
rom_toolbar_new (RomFrame *frame)
{
  GtkWidget *undo = rom_shortcut_add_button (
      frame, "<Primary>z", ROM_KEY_ANYWHERE,
      rom_button_new (_ ("Undo"), "edit-undo-symbolic", _ ("Undo"), G_CALLBACK (on_undo), frame));
  GtkWidget *redo = rom_shortcut_add_button (
      frame, "<Primary>y <Primary><Shift>z", ROM_KEY_ANYWHERE,
      rom_button_new (_ ("Redo"), "edit-redo-symbolic", _ ("Redo"), G_CALLBACK (on_redo), frame));
  GtkWidget *in =
      rom_shortcut_add_button (frame, "plus equal KP_Add", ROM_KEY_OUTSIDE_TEXT,
                               rom_button_new (_ ("Zoom In"), "zoom-in-symbolic", _ ("Zoom In"),
                                               G_CALLBACK (on_zoom_in), frame));
  GtkWidget *out =
      rom_shortcut_add_button (frame, "minus KP_Subtract", ROM_KEY_OUTSIDE_TEXT,
                               rom_button_new (_ ("Zoom Out"), "zoom-out-symbolic", _ ("Zoom Out"),
                                               G_CALLBACK (on_zoom_out), frame));
  GtkWidget *fit = rom_shortcut_add_button (frame, "Home", ROM_KEY_OUTSIDE_TEXT,
                                            rom_button_new (_ ("Fit"), "zoom-fit-best-symbolic",
                                                            _ ("Back to the first framing"),
                                                            G_CALLBACK (on_home), frame));
  GtkWidget *zoom = rom_box_new (GTK_ORIENTATION_HORIZONTAL, out, fit, in, NULL);

  gtk_widget_set_sensitive (undo, FALSE);
  gtk_widget_set_sensitive (redo, FALSE);
  g_signal_connect_object (frame->model, "problem", G_CALLBACK (show_undo), undo, 0);
  g_signal_connect_object (frame->model, "problem", G_CALLBACK (show_redo), redo, 0);
  add_arrows (frame);
  rom_crosshair_attach (frame);
  frame->tools = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, ROM_SPACING);
  frame->spinner = gtk_spinner_new ();
  frame->status = rom_paragraph_new (NULL);
  g_object_set (frame->status, "lines", 2, "ellipsize", PANGO_ELLIPSIZE_END, "height-request", 36,
                "name", "status", NULL);
  rom_widget_set_class (frame->status, "rom-small", TRUE);
  atk_object_set_role (gtk_widget_get_accessible (frame->status), ATK_ROLE_STATUSBAR);
  return rom_box_new (GTK_ORIENTATION_HORIZONTAL,
                      rom_box_link (rom_box_new (GTK_ORIENTATION_HORIZONTAL, undo, redo, NULL)),
                      rom_box_link (zoom), frame->spinner, frame->status, frame->tools,
                      rom_shortcuts_attach (frame), NULL);
}
