/* The dialog's keys, and the list that shows them. */
#include "ui/frame/shortcuts.h"

typedef struct
{
  const char *keys, *meaning;
  RomKeyScope scope;
  GCallback func;
  gpointer data;
} Shortcut;

void
rom_shortcut_add (RomFrame *frame, const char *keys, RomKeyScope scope, const char *meaning,
                  GCallback func, gpointer data)
{
  if (frame->shortcuts == NULL)
    frame->shortcuts = g_array_new (FALSE, FALSE, sizeof (Shortcut));
  g_array_append_vals (frame->shortcuts, &(Shortcut){ keys, meaning, scope, func, data }, 1);
}

/* Keyboards differ in the signs that need Shift, so it counts only with letters. On macOS, an event
 * has Command as both Mod2 and Meta, and <Primary> is Meta alone. */
static gboolean
matches (const char *keys, const GdkEventKey *event)
{
  g_auto (GStrv) names = g_strsplit (keys, " ", -1);
  guint pressed = gdk_keyval_to_lower (event->keyval), key;
  guint mask = gtk_accelerator_get_default_mod_mask () & ~GDK_MOD2_MASK
               & ~(pressed == gdk_keyval_to_upper (pressed) ? GDK_SHIFT_MASK : 0);
  GdkModifierType modifiers;

  for (char **name = names; *name != NULL; name++)
    {
      gtk_accelerator_parse (*name, &key, &modifiers);
      if (key == pressed && modifiers == (event->state & mask))
        return TRUE;
    }
  return FALSE;
}

/* Of the keys that the control with the focus can do without. */
static RomKeyScope
widest_scope (const RomFrame *frame, GtkWidget *focus)
{
  /* The others work on the preview. */
  if (!gtk_widget_get_mapped (frame->canvas->widget))
    return ROM_KEY_ANYWHERE;
  if (focus == NULL || focus == frame->canvas->widget)
    return ROM_KEY_ON_PREVIEW;

  if (GTK_IS_EDITABLE (focus) || GTK_IS_TEXT_VIEW (focus))
    return ROM_KEY_ANYWHERE;
  return GTK_IS_DRAWING_AREA (focus) || GTK_IS_RANGE (focus) || GTK_IS_SCROLLABLE (focus)
                 || GTK_IS_NOTEBOOK (focus) || GTK_IS_RADIO_BUTTON (focus)
                 || gtk_widget_get_ancestor (focus, GTK_TYPE_COMBO_BOX) != NULL
                 || gtk_widget_get_ancestor (focus, GTK_TYPE_POPOVER) != NULL
             ? ROM_KEY_OUTSIDE_TEXT
             : ROM_KEY_IF_UNUSED;
}

static gboolean
on_key (RomFrame *frame, GdkEventKey *event)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (frame->window));

  /* What is typed into a table's cell is no step of undo yet. */
  if (GTK_IS_ENTRY (focus) && GTK_IS_TREE_VIEW (gtk_widget_get_parent (focus)))
    return GDK_EVENT_PROPAGATE;
  for (guint i = 0; i < frame->shortcuts->len; i++)
    {
      const Shortcut *shortcut = &g_array_index (frame->shortcuts, Shortcut, i);

      if (!matches (shortcut->keys, event))
        continue;
      if (shortcut->scope > widest_scope (frame, focus))
        return GDK_EVENT_PROPAGATE;
      /* On the plot, Home sets where the fit starts. */
      if (GTK_IS_DRAWING_AREA (focus) && event->keyval == GDK_KEY_Home
          && focus != frame->canvas->widget)
        return GDK_EVENT_PROPAGATE;
      ((GFreeFunc) shortcut->func) (shortcut->data);
      return GDK_EVENT_STOP;
    }
  return GDK_EVENT_PROPAGATE;
}

char *
rom_shortcut_label (const char *keys)
{
  const char *const arrows[] = { "←", "↑", "→", "↓" };
  g_autofree char *first = g_strndup (keys, strcspn (keys, " "));
  g_autofree char *name = NULL;
  GString *label;
  GdkModifierType modifiers;
  guint key;

  gtk_accelerator_parse (first, &key, &modifiers);
  if (key < GDK_KEY_Left || key > GDK_KEY_Down)
    return gtk_accelerator_get_label (key, modifiers);
  name = gtk_accelerator_get_label (GDK_KEY_F1, modifiers);
  label = g_string_new (name);
  g_string_replace (label, "F1", arrows[key - GDK_KEY_Left], 1);
  return g_string_free (label, FALSE);
}

static void
click (GtkWidget *button)
{
  if (gtk_widget_is_sensitive (button))
    gtk_button_clicked (GTK_BUTTON (button));
}

GtkWidget *
rom_shortcut_add_button (RomFrame *frame, const char *keys, RomKeyScope scope, GtkWidget *button)
{
  g_autofree char *label = rom_shortcut_label (keys);
  g_autofree char *purpose = gtk_widget_get_tooltip_text (button);
  g_autofree char *tooltip = g_strdup_printf ("%s (%s)", purpose, label);

  gtk_widget_set_tooltip_text (button, tooltip);
  rom_shortcut_add (frame, keys, scope, atk_object_get_name (gtk_widget_get_accessible (button)),
                    G_CALLBACK (click), button);
  return button;
}

/* The panels add theirs after the button is made. */
static void
fill_list (GtkWidget *grid, const RomFrame *frame)
{
  GtkLabel *keys = NULL;

  g_signal_handlers_disconnect_by_data (grid, (gpointer) frame);
  for (guint i = 0, row = 0; i < frame->shortcuts->len; i++)
    {
      const Shortcut *shortcut = &g_array_index (frame->shortcuts, Shortcut, i);
      /* Keys that join a line share its modifiers. */
      const char *modifiers_end = shortcut->meaning == NULL ? strrchr (shortcut->keys, '>') : NULL;
      g_autofree char *label =
          rom_shortcut_label (modifiers_end != NULL ? modifiers_end + 1 : shortcut->keys);
      g_autofree char *joined = NULL;

      if (shortcut->meaning != NULL)
        {
          keys = g_object_new (GTK_TYPE_LABEL, "xalign", 1.0, "visible", TRUE, NULL);
          rom_widget_set_class (GTK_WIDGET (keys), "rom-key", TRUE);
          gtk_grid_attach (GTK_GRID (grid), GTK_WIDGET (keys), 0, (int) row, 1, 1);
          gtk_grid_attach (GTK_GRID (grid),
                           g_object_new (GTK_TYPE_LABEL, "label", shortcut->meaning, "xalign", 0.0,
                                         "visible", TRUE, NULL),
                           1, (int) row++, 1, 1);
        }
      joined = g_strjoin ("  ", gtk_label_get_text (keys), label, NULL);
      gtk_label_set_text (keys, g_strchug (joined));
    }
}

GtkWidget *
rom_shortcuts_attach (RomFrame *frame)
{
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 14, "margin",
                                  12, "visible", TRUE, "name", "shortcuts", NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_MENU_BUTTON, "popover",
                                    g_object_new (GTK_TYPE_POPOVER, "child", grid, NULL),
                                    "direction", GTK_ARROW_UP, "valign", GTK_ALIGN_CENTER, NULL);

  gtk_button_set_image (GTK_BUTTON (button), gtk_image_new_from_icon_name (
                                                 "input-keyboard-symbolic", GTK_ICON_SIZE_BUTTON));
  rom_widget_describe (button, _ ("Shortcuts"), _ ("Show the keyboard shortcuts"));
  rom_shortcut_add_button (frame, "question", ROM_KEY_OUTSIDE_TEXT, button);
  g_signal_connect (grid, "map", G_CALLBACK (fill_list), frame);
  g_signal_connect_swapped (frame->window, "key-press-event", G_CALLBACK (on_key), frame);
  return button;
}
