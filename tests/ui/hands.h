/* Finds a dialog's controls by the names that a screen reader says, and works them. */
#pragma once

#include "tests/ui/desk.h"

/* All that is in @root, folded away or in a popover too, but not the parts of GTK's own controls. */
GPtrArray *widgets_in (GtkWidget *root);
/* Never NULL. */
const char *name_of (GtkWidget *widget);
/* The first of that type and name, which must exist. A NULL @name stands for any. */
gpointer find_in (GtkWidget *root, GType type, const char *name);
gpointer find (const Desk *desk, GType type, const char *name);
/* By the name that the style sheet would use. */
gpointer find_named (GtkWidget *root, const char *name);
/* The editor of a parameter. */
RomField *field_of (const Desk *desk, const char *key);
gboolean has_class (GtkWidget *widget, const char *name);
gboolean is_control (GtkWidget *widget);

/* Opens all sections. */
void unfold (const Desk *desk);
void click (const Desk *desk, const char *name);
/* Replaces the text in a parameter's editor. */
void type (const Desk *desk, const char *key, const char *text);
/* With the keyboard's focus on the preview. */
void press (const Desk *desk, guint key, GdkModifierType modifiers);
/* With the focus on @focus, or where it is if that is NULL. */
void press_on (const Desk *desk, GtkWidget *focus, guint key, GdkModifierType modifiers);
/* Until this, another press of @key is the keyboard repeating it. */
void let_go (const Desk *desk, guint key);
/* Points are on the picture, as for a RomOverlay. */
void mouse (const Desk *desk, GdkEventType what, guint button, RomPoint at);
void drag (const Desk *desk, RomPoint from, RomPoint to);
void copy_to_clipboard (const char *text);

/* The answer to a question that is yet to be asked. Several are used in the order given. */
typedef struct
{
  int response;
  const char *text; /* for the entry; may be NULL */
  char asked[200];  /* receives the question */
} Reply;

/* @replies ends with a zeroed one, and must outlive the questions. */
void will_reply (Reply *replies);
