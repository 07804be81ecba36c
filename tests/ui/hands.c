/* Finds a dialog's controls by the names that a screen reader says, and works them. */
#include "tests/ui/hands.h"

static void
collect (GtkWidget *widget, gpointer widgets)
{
  if (g_ptr_array_find (widgets, widget, NULL))
    return;
  g_ptr_array_add (widgets, widget);
  if (GTK_IS_EXPANDER (widget))
    collect (gtk_bin_get_child (GTK_BIN (widget)), widgets);
  if (GTK_IS_MENU_BUTTON (widget) && gtk_menu_button_get_popup (GTK_MENU_BUTTON (widget)) != NULL)
    collect (GTK_WIDGET (gtk_menu_button_get_popup (GTK_MENU_BUTTON (widget))), widgets);
  if (GTK_IS_CONTAINER (widget) && !GTK_IS_COMBO_BOX (widget) && !GTK_IS_TREE_VIEW (widget))
    gtk_container_forall (GTK_CONTAINER (widget), collect, widgets);
}

GPtrArray *
widgets_in (GtkWidget *root)
{
  GPtrArray *widgets = g_ptr_array_new ();

  collect (root, widgets);
  return widgets;
}

const char *
name_of (GtkWidget *widget)
{
  const char *name = atk_object_get_name (gtk_widget_get_accessible (widget));

  return name != NULL ? name : "";
}

gpointer
find_in (GtkWidget *root, GType type, const char *name)
{
  g_autoptr (GPtrArray) widgets = widgets_in (root);

  for (guint i = 0; i < widgets->len; i++)
    if (g_type_is_a (G_OBJECT_TYPE (widgets->pdata[i]), type)
        && (name == NULL || g_str_equal (name_of (widgets->pdata[i]), name)))
      return widgets->pdata[i];
  g_error ("There is no %s called “%s”", g_type_name (type), name != NULL ? name : "anything");
}

gpointer
find (const Desk *desk, GType type, const char *name)
{
  return find_in (desk->frame->window, type, name);
}

gpointer
find_named (GtkWidget *root, const char *name)
{
  g_autoptr (GPtrArray) widgets = widgets_in (root);

  for (guint i = 0; i < widgets->len; i++)
    if (g_str_equal (gtk_widget_get_name (widgets->pdata[i]), name))
      return widgets->pdata[i];
  g_error ("There is no widget named “%s”", name);
}

RomField *
field_of (const Desk *desk, const char *key)
{
  return rom_form_find (desk->frame->window, key);
}

gboolean
has_class (GtkWidget *widget, const char *name)
{
  return gtk_style_context_has_class (gtk_widget_get_style_context (widget), name);
}

gboolean
is_control (GtkWidget *widget)
{
  return GTK_IS_BUTTON (widget) || GTK_IS_ENTRY (widget) || GTK_IS_SCALE (widget)
         || GTK_IS_COMBO_BOX (widget) || GTK_IS_TEXT_VIEW (widget) || GTK_IS_TREE_VIEW (widget)
         || GTK_IS_ICON_VIEW (widget);
}

void
unfold (const Desk *desk)
{
  g_autoptr (GPtrArray) widgets = widgets_in (desk->frame->window);

  for (guint i = 0; i < widgets->len; i++)
    if (GTK_IS_EXPANDER (widgets->pdata[i]))
      gtk_expander_set_expanded (widgets->pdata[i], TRUE);
}

void
click (const Desk *desk, const char *name)
{
  GtkWidget *button = find (desk, GTK_TYPE_BUTTON, name);

  g_assert_true (gtk_widget_is_sensitive (button));
  gtk_button_clicked (GTK_BUTTON (button));
}

void
type (const Desk *desk, const char *key, const char *text)
{
  GtkWidget *editor = field_of (desk, key)->focus;

  if (GTK_IS_ENTRY (editor))
    gtk_entry_set_text (GTK_ENTRY (editor), text);
  else
    gtk_text_buffer_set_text (gtk_text_view_get_buffer (GTK_TEXT_VIEW (editor)), text, -1);
}

static void
deliver (GtkWidget *widget, GdkEvent *event, GdkDevice *(*get_device) (GdkSeat *) )
{
  event->any.window = g_object_ref (gtk_widget_get_window (widget));
  gdk_event_set_device (event,
                        get_device (gdk_display_get_default_seat (gdk_display_get_default ())));
  gtk_widget_event (widget, event);
  gdk_event_free (event);
}

void
press_on (const Desk *desk, GtkWidget *focus, guint key, GdkModifierType modifiers)
{
  GdkEvent *event = gdk_event_new (GDK_KEY_PRESS);

  event->key.keyval = key;
  event->key.state = modifiers;
  if (focus != NULL && !gtk_widget_is_focus (focus))
    gtk_widget_grab_focus (focus);
  deliver (desk->frame->window, event, gdk_seat_get_keyboard);
}

void
press (const Desk *desk, guint key, GdkModifierType modifiers)
{
  press_on (desk, desk->frame->canvas->widget, key, modifiers);
}

void
let_go (const Desk *desk, guint key)
{
  GdkEvent *event = gdk_event_new (GDK_KEY_RELEASE);

  event->key.keyval = key;
  deliver (desk->frame->window, event, gdk_seat_get_keyboard);
}

void
mouse (const Desk *desk, GdkEventType what, guint button, RomPoint at)
{
  const RomCanvas *canvas = desk->frame->canvas;
  double x = rom_point_transform (at, &canvas->to_widget).x,
         y = rom_point_transform (at, &canvas->to_widget).y;
  GdkEvent *event = gdk_event_new (what);

  if (what == GDK_MOTION_NOTIFY)
    event->motion = (GdkEventMotion){ what, .x = x, .y = y };
  else
    event->button = (GdkEventButton){ what, .x = x, .y = y, .button = button };
  deliver (canvas->widget, event, gdk_seat_get_pointer);
}

void
drag (const Desk *desk, RomPoint from, RomPoint to)
{
  mouse (desk, GDK_MOTION_NOTIFY, 0, from);
  mouse (desk, GDK_BUTTON_PRESS, GDK_BUTTON_PRIMARY, from);
  mouse (desk, GDK_MOTION_NOTIFY, 0, to);
  mouse (desk, GDK_BUTTON_RELEASE, GDK_BUTTON_PRIMARY, to);
}

void
copy_to_clipboard (const char *text)
{
  gtk_clipboard_set_text (gtk_clipboard_get (GDK_SELECTION_CLIPBOARD), text, -1);
}

static gboolean
give_reply (gpointer data)
{
  GtkWidget *question = gtk_grab_get_current ();
  g_autofree char *asked = NULL;
  Reply *reply = data;

  if (!GTK_IS_MESSAGE_DIALOG (question))
    return G_SOURCE_CONTINUE;
  g_object_get (question, "text", &asked, NULL);
  g_strlcpy (reply->asked, asked, sizeof reply->asked);
  if (reply->text != NULL)
    gtk_entry_set_text (find_in (question, GTK_TYPE_ENTRY, NULL), reply->text);
  gtk_dialog_response (GTK_DIALOG (question), reply->response);
  will_reply (reply + 1);
  return G_SOURCE_REMOVE;
}

void
will_reply (Reply *replies)
{
  if (replies->response != 0)
    g_timeout_add (10, give_reply, replies);
}
