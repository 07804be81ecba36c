/* Small pieces that all dialogs are made of. */
#pragma once

#include <gtk/gtk.h>

#include "core/base/error.h"

#define ROM_SPACING 6

/* Both call @func with @data first. A button has a symbolic icon, or else its label. */
GtkWidget *rom_button_new (const char *label, const char *icon, const char *tooltip, GCallback func,
                           gpointer data);
GtkWidget *rom_toggle_new (const char *label, const char *tooltip, GCallback func, gpointer data);

/* A button of which one in a group is down. @other is one of that group, or NULL. */
GtkWidget *rom_radio_new (GtkWidget *other, const char *label, const char *tooltip);

/* Takes the NULL-terminated children, at their own sizes. */
GtkWidget *rom_box_new (GtkOrientation orientation, ...) G_GNUC_NULL_TERMINATED;
/* Joins the buttons in @box, and returns it. */
GtkWidget *rom_box_link (GtkWidget *box);
GtkWidget *rom_scroller_new (GtkWidget *child, GtkPolicyType across, GtkPolicyType down);
GtkWidget *rom_expander_new (const char *title, GtkWidget *child);
/* Left-aligned, and wrapping instead of widening its dialog. */
GtkWidget *rom_paragraph_new (const char *text);
/* The narrow entry beside a slider. */
GtkWidget *rom_number_entry_new (void);
/* What stands after it. Without a @unit it only keeps the entries in line. */
GtkWidget *rom_unit_label_new (const char *unit);

void rom_widget_set_class (GtkWidget *widget, const char *name, gboolean on);
/* Gives the tooltip, and the name that a screen reader says. */
void rom_widget_describe (GtkWidget *widget, const char *name, const char *tooltip);
/* Lets the wheel scroll the page, instead of changing a value on its way. */
void rom_widget_ignore_wheel (GtkWidget *widget);
/* Frees @data with the widget. */
gpointer rom_widget_own (GtkWidget *widget, gpointer data, GDestroyNotify free);

/* Gives each label and button that has none the least used of its letters. No translation can
 * then leave a control without a mnemonic. */
void rom_assign_mnemonics (GtkWidget *window);

/* A path, or NULL. With a @name the file is to be saved. */
char *rom_choose_file (GtkWidget *parent, const char *title, const char *name);
char *rom_choose_folder (GtkWidget *parent, const char *title);
/* Whether the user chose @action. */
gboolean rom_confirm (GtkWidget *parent, const char *question, const char *action);
/* A text, or NULL. */
char *rom_ask_text (GtkWidget *parent, const char *title, const char *initial, const char *action);

void rom_widgets_load_style (void);
