/* What the two dialogs on the complex plane share. */
#include "ui/plane/location.h"

#include "core/base/text.h"
#include "core/catalog/keyfile.h"
#include "core/catalog/tools.h"
#include "core/importers/import.h"
#include "ui/frame/shortcuts.h"

gboolean
rom_location_view (const RomFrame *frame, RomView *view)
{
  return rom_view_init (view, rom_model_get (frame->model), MAX (frame->canvas->width, 1),
                        MAX (frame->canvas->height, 1), NULL);
}

static GtkClipboard *
clipboard_of (const RomFrame *frame)
{
  return gtk_widget_get_clipboard (frame->window, GDK_SELECTION_CLIPBOARD);
}

static void
on_copy (RomFrame *frame)
{
  const RomSettings *settings = rom_model_get (frame->model);
  g_autoptr (GString) text = g_string_new (NULL);

  for (const char *const *key = rom_view_keys; *key != NULL; key++)
    if (key - rom_view_keys < 3 || !rom_settings_is_default (settings, *key))
      g_string_append_printf (text, "%s=%s\n", *key, rom_settings_text (settings, *key));
  if (frame->tool == &rom_escape_tool)
    g_string_append_printf (text, "plane=%s\n", rom_settings_text (settings, "plane"));
  if (frame->tool == &rom_escape_tool && rom_settings_is (settings, "plane", "julia"))
    g_string_append_printf (text, "c=%s\n", rom_settings_text (settings, "c"));
  gtk_clipboard_set_text (clipboard_of (frame), text->str, -1);
  gtk_clipboard_set_can_store (clipboard_of (frame), NULL, 0);
  rom_frame_say (frame, _ ("The coordinates are on the clipboard."), FALSE);
}

/* Such as "-0.75 0.1 1e-5", "(-0.75, 0.1)" or "-0.75 + 0.1i". */
static gboolean
parse_numbers (RomSettings *settings, const char *text, GError **error)
{
  const char *const keys[] = { "center-re", "center-im", "width" };
  g_autofree char *plain = rom_text_plain (text);
  int n = 0;

  for (const char *at = plain + strspn (plain, " \r\n(["); *at != '\0' && n < 3;
       at += strspn (at, " \r\n,;ij)]"))
    {
      gboolean minus = *at == '-';
      const char *digits = at + strspn (at, "+- ");
      g_autofree char *number = g_strdup_printf ("%s%.*s", minus ? "-" : "",
                                                 (int) rom_text_number_length (digits), digits);

      if (rom_text_number_length (digits) == 0
          || !rom_settings_set (settings, keys[n++], number, NULL))
        {
          n = 0;
          break;
        }
      at = digits + rom_text_number_length (digits);
    }
  return n >= 2
         || rom_fail (
             error, ROM_ERROR_INVALID,
             _ ("The clipboard holds no coordinates, such as -0.75 0.1 or center-re=-0.75."));
}

gboolean
rom_location_parse (RomSettings *settings, const char *text, GError **error)
{
  g_autoptr (GPtrArray) entries =
      strchr (text, ':') != NULL ? rom_import_text (text, "", NULL) : NULL;
  const RomTool *tool = rom_settings_get_tool (settings);
  gboolean names_plane = entries != NULL || strstr (text, "plane=") != NULL;
  g_autoptr (RomSettings) read = NULL;

  if (entries == NULL && strchr (text, '=') == NULL)
    return parse_numbers (settings, text, error);
  /* Newton's dialog takes the other one's places too. */
  read = entries != NULL
             ? rom_entry_read (entries->pdata[0], error)
             : rom_keyfile_parse (names_plane ? &rom_escape_tool : tool, text, NULL, error);
  if (read == NULL)
    return FALSE;
  if (rom_tool_find_param (rom_settings_get_tool (read), "center-re") == NULL)
    return parse_numbers (settings, "", error);
  for (const char *const *key = rom_view_keys; *key != NULL; key++)
    rom_settings_take (settings, read, *key);
  /* A place means nothing in the other plane. */
  if (!names_plane || tool != &rom_escape_tool || rom_settings_get_tool (read) != tool)
    return TRUE;
  rom_settings_take (settings, read, "plane");
  if (rom_settings_is (read, "plane", "julia"))
    rom_settings_take (settings, read, "c");
  return TRUE;
}

static void
on_paste (RomFrame *frame)
{
  g_autofree char *text = gtk_clipboard_wait_for_text (clipboard_of (frame));
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (frame->model));
  g_autoptr (GError) error = NULL;

  if (rom_location_parse (settings, text != NULL ? text : "", &error))
    rom_model_leap (frame->model, settings, NULL);
  else
    rom_frame_say (frame, error->message, TRUE);
}

void
rom_location_attach (RomFrame *frame)
{
  gtk_container_add (GTK_CONTAINER (frame->tools),
                     rom_button_new (_ ("Copy"), "edit-copy-symbolic",
                                     _ ("Copy the coordinates (Ctrl+C)"), G_CALLBACK (on_copy),
                                     frame));
  gtk_container_add (GTK_CONTAINER (frame->tools),
                     rom_button_new (_ ("Paste"), "edit-paste-symbolic",
                                     _ ("Go to the coordinates on the clipboard (Ctrl+V)"),
                                     G_CALLBACK (on_paste), frame));
  rom_shortcut_add (frame, "<Control>c", ROM_KEY_OUTSIDE_TEXT, _ ("Copy the coordinates"),
                    G_CALLBACK (on_copy), frame);
  rom_shortcut_add (frame, "<Control>v", ROM_KEY_OUTSIDE_TEXT, _ ("Paste coordinates"),
                    G_CALLBACK (on_paste), frame);
}
