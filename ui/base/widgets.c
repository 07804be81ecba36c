/* Small pieces that all dialogs are made of. */
#include "ui/base/widgets.h"

#include <string.h>

void
rom_widget_describe (GtkWidget *widget, const char *name, const char *tooltip)
{
  gtk_widget_set_tooltip_text (widget, tooltip);
  atk_object_set_name (gtk_widget_get_accessible (widget), name);
}

GtkWidget *
rom_button_new (const char *label, const char *icon, const char *tooltip, GCallback func,
                gpointer data)
{
  GtkWidget *button = icon != NULL ? gtk_button_new_from_icon_name (icon, GTK_ICON_SIZE_BUTTON)
                                   : gtk_button_new_with_label (label);

  rom_widget_describe (button, label, tooltip);
  gtk_widget_set_valign (button, GTK_ALIGN_CENTER);
  g_signal_connect_swapped (button, "clicked", func, data);
  return button;
}

GtkWidget *
rom_toggle_new (const char *label, const char *tooltip, GCallback func, gpointer data)
{
  GtkWidget *toggle = gtk_check_button_new_with_label (label);

  rom_widget_describe (toggle, label, tooltip);
  g_signal_connect_swapped (toggle, "toggled", func, data);
  return toggle;
}

GtkWidget *
rom_radio_new (GtkWidget *other, const char *label, const char *tooltip)
{
  GtkWidget *button = gtk_radio_button_new_with_label_from_widget (GTK_RADIO_BUTTON (other), label);

  g_object_set (button, "draw-indicator", FALSE, NULL);
  rom_widget_describe (button, label, tooltip);
  return button;
}

GtkWidget *
rom_box_new (GtkOrientation orientation, ...)
{
  GtkWidget *box = gtk_box_new (orientation, ROM_SPACING), *child;
  va_list children;

  va_start (children, orientation);
  while ((child = va_arg (children, GtkWidget *)) != NULL)
    gtk_container_add (GTK_CONTAINER (box), child);
  va_end (children);
  return box;
}

GtkWidget *
rom_box_link (GtkWidget *box)
{
  gtk_box_set_spacing (GTK_BOX (box), 0);
  rom_widget_set_class (box, "linked", TRUE);
  return box;
}

GtkWidget *
rom_scroller_new (GtkWidget *child, GtkPolicyType across, GtkPolicyType down)
{
  GtkWidget *scroller = gtk_scrolled_window_new (NULL, NULL);

  gtk_scrolled_window_set_policy (GTK_SCROLLED_WINDOW (scroller), across, down);
  gtk_scrolled_window_set_overlay_scrolling (GTK_SCROLLED_WINDOW (scroller), FALSE);
  gtk_container_add (GTK_CONTAINER (scroller), child);
  /* The page follows the keyboard's focus. */
  if (!GTK_IS_SCROLLABLE (child) && GTK_IS_CONTAINER (child))
    gtk_container_set_focus_vadjustment (
        GTK_CONTAINER (child),
        gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scroller)));
  return scroller;
}

GtkWidget *
rom_expander_new (const char *title, GtkWidget *child)
{
  GtkWidget *expander = gtk_expander_new (title);

  rom_widget_describe (gtk_expander_get_label_widget (GTK_EXPANDER (expander)), title,
                       _ ("Show or hide these controls"));
  rom_widget_set_class (gtk_expander_get_label_widget (GTK_EXPANDER (expander)), "rom-heading",
                        TRUE);
  gtk_widget_set_margin_top (expander, 4);
  gtk_widget_set_margin_top (child, ROM_SPACING);
  gtk_container_add (GTK_CONTAINER (expander), child);
  return expander;
}

GtkWidget *
rom_paragraph_new (const char *text)
{
  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                       PANGO_WRAP_WORD_CHAR, "max-width-chars", 20, "width-chars", 20, "hexpand",
                       TRUE, NULL);
}

GtkWidget *
rom_number_entry_new (void)
{
  return g_object_new (GTK_TYPE_ENTRY, "width-chars", 6, "max-width-chars", 6, "xalign", 1.0,
                       "activates-default", TRUE, NULL);
}

GtkWidget *
rom_unit_label_new (const char *unit)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", unit, "xalign", 0.0, "width-request", 16, NULL);

  rom_widget_set_class (label, "rom-small", TRUE);
  return label;
}

void
rom_widget_set_class (GtkWidget *widget, const char *name, gboolean on)
{
  (on ? gtk_style_context_add_class
      : gtk_style_context_remove_class) (gtk_widget_get_style_context (widget), name);
}

static gboolean
pass_on_wheel (GtkWidget *widget, GdkEvent *event)
{
  if (!gtk_widget_has_focus (widget))
    g_signal_stop_emission_by_name (widget, "scroll-event");
  return GDK_EVENT_PROPAGATE;
}

void
rom_widget_ignore_wheel (GtkWidget *widget)
{
  g_signal_connect (widget, "scroll-event", G_CALLBACK (pass_on_wheel), NULL);
}

gpointer
rom_widget_own (GtkWidget *widget, gpointer data, GDestroyNotify free)
{
  g_autofree char *key = g_strdup_printf ("romanesco-%p", data);

  g_object_set_data_full (G_OBJECT (widget), key, data, free);
  return data;
}

static void
collect_labels (GtkWidget *widget, gpointer labels)
{
  GtkWidget *parent = gtk_widget_get_parent (widget);

  if (GTK_IS_LABEL (widget)
      && (gtk_label_get_mnemonic_widget (GTK_LABEL (widget)) != NULL || GTK_IS_BUTTON (parent)
          || GTK_IS_NOTEBOOK (parent)))
    g_ptr_array_add (labels, widget);
  if (GTK_IS_EXPANDER (widget))
    {
      GtkWidget *title = gtk_expander_get_label_widget (GTK_EXPANDER (widget));

      if (GTK_IS_LABEL (title))
        g_ptr_array_add (labels, title);
      else
        collect_labels (title, labels);
      collect_labels (gtk_bin_get_child (GTK_BIN (widget)), labels);
    }
  else if (GTK_IS_CONTAINER (widget) && !GTK_IS_COMBO_BOX (widget))
    gtk_container_forall (GTK_CONTAINER (widget), collect_labels, labels);
}

static void
assign_mnemonic (GtkLabel *label, guint uses[128])
{
  g_autoptr (GString) text = g_string_new (gtk_label_get_text (label));
  gssize best = -1;

  g_string_replace (text, "_", "__", 0);
  for (gssize i = 0; i < (gssize) text->len; i++)
    if (g_ascii_isalnum (text->str[i])
        && (best < 0
            || uses[(int) g_ascii_tolower (text->str[i])]
                   < uses[(int) g_ascii_tolower (text->str[best])]))
      best = i;
  if (best < 0)
    return;
  uses[(int) g_ascii_tolower (text->str[best])]++;
  gtk_label_set_text_with_mnemonic (label, g_string_insert_c (text, best, '_')->str);
}

void
rom_assign_mnemonics (GtkWidget *window)
{
  g_autoptr (GPtrArray) labels = g_ptr_array_new ();
  guint uses[128] = { 0 };

  collect_labels (window, labels);
  /* The letters of OK, Cancel and the like stay theirs alone. */
  for (guint i = 0; i < labels->len; i++)
    if (gtk_label_get_mnemonic_keyval (labels->pdata[i]) < G_N_ELEMENTS (uses))
      uses[gtk_label_get_mnemonic_keyval (labels->pdata[i])] +=
          GTK_IS_BUTTON (gtk_widget_get_parent (labels->pdata[i])) ? 100 : 1;
  for (guint i = 0; i < labels->len; i++)
    if (gtk_label_get_mnemonic_keyval (labels->pdata[i]) == GDK_KEY_VoidSymbol)
      assign_mnemonic (labels->pdata[i], uses);
}

static GtkWindow *
window_of (GtkWidget *widget)
{
  return GTK_WINDOW (gtk_widget_get_toplevel (widget));
}

static char *
choose (GtkWidget *parent, const char *title, GtkFileChooserAction action, const char *name)
{
  g_autoptr (GtkFileChooserNative) native =
      gtk_file_chooser_native_new (title, window_of (parent), action, NULL, NULL);
  GtkFileChooser *chooser = GTK_FILE_CHOOSER (native);

  gtk_file_chooser_set_do_overwrite_confirmation (chooser, TRUE);
  if (name != NULL)
    gtk_file_chooser_set_current_name (chooser, name);
  /* Among the recent files, GTK takes no folder that is typed. */
  if (action == GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER)
    gtk_file_chooser_set_current_folder (chooser, g_get_home_dir ());
  return gtk_native_dialog_run (GTK_NATIVE_DIALOG (native)) == GTK_RESPONSE_ACCEPT
             ? gtk_file_chooser_get_filename (chooser)
             : NULL;
}

char *
rom_choose_file (GtkWidget *parent, const char *title, const char *name)
{
  return choose (parent, title,
                 name != NULL ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, name);
}

char *
rom_choose_folder (GtkWidget *parent, const char *title)
{
  return choose (parent, title, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, NULL);
}

static GtkDialog *
question_new (GtkWidget *parent, const char *text, const char *action)
{
  GtkDialog *dialog = GTK_DIALOG (gtk_message_dialog_new (
      window_of (parent), GTK_DIALOG_MODAL, GTK_MESSAGE_QUESTION, GTK_BUTTONS_CANCEL, "%s", text));

  gtk_window_set_title (GTK_WINDOW (dialog), "Romanesco");
  gtk_dialog_add_button (dialog, action, GTK_RESPONSE_ACCEPT);
  return dialog;
}

gboolean
rom_confirm (GtkWidget *parent, const char *question, const char *action)
{
  GtkDialog *dialog = question_new (parent, question, action);
  gboolean confirmed = gtk_dialog_run (dialog) == GTK_RESPONSE_ACCEPT;

  gtk_widget_destroy (GTK_WIDGET (dialog));
  return confirmed;
}

char *
rom_ask_text (GtkWidget *parent, const char *title, const char *initial, const char *action)
{
  GtkDialog *dialog = question_new (parent, title, action);
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "text", initial, "activates-default", TRUE,
                                   "width-chars", 28, "visible", TRUE, NULL);
  char *text;

  rom_widget_describe (entry, title, title);
  gtk_container_add (
      GTK_CONTAINER (gtk_message_dialog_get_message_area (GTK_MESSAGE_DIALOG (dialog))), entry);
  gtk_dialog_set_default_response (dialog, GTK_RESPONSE_ACCEPT);
  gtk_widget_grab_focus (entry);
  text = gtk_dialog_run (dialog) == GTK_RESPONSE_ACCEPT
             ? g_strstrip (g_strdup (gtk_entry_get_text (GTK_ENTRY (entry))))
             : NULL;
  gtk_widget_destroy (GTK_WIDGET (dialog));
  return text;
}

void
rom_widgets_load_style (void)
{
  g_autoptr (GtkCssProvider) provider = gtk_css_provider_new ();

  gtk_css_provider_load_from_resource (provider, "/org/gimp/romanesco/style.css");
  gtk_style_context_add_provider_for_screen (gdk_screen_get_default (),
                                             GTK_STYLE_PROVIDER (provider),
                                             GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}
