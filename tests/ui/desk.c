/* A dialog on the screen, with a mock in the place of GIMP. */
#include "tests/ui/desk.h"

#include "core/base/language.h"
#include "core/dimension/pixels/scan.h"

#include <locale.h>

#define PATIENCE_SECONDS 120
#define SCAN_SIZE 512

void
desk_init (int *argc, char ***argv)
{
  g_setenv ("GSETTINGS_BACKEND", "memory", TRUE);
  g_setenv ("GIO_USE_VFS", "local", TRUE);
  g_setenv ("LANGUAGE", "en", TRUE);
  g_unsetenv ("GTK_MODULES");
  g_test_init (argc, argv, NULL);
#ifdef G_OS_WIN32
  /* GDK complains that Wine has no files of keyboard layouts, and of its system font. */
  g_log_set_always_fatal (G_LOG_LEVEL_ERROR);
  g_log_set_fatal_mask (G_LOG_DOMAIN, G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  g_log_set_fatal_mask ("Gtk", G_LOG_LEVEL_CRITICAL);
  g_log_set_fatal_mask ("GLib-GObject", G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
#endif
  gtk_disable_setlocale ();
  setlocale (LC_ALL, "C.UTF-8");
  rom_language_bind (GETTEXT_PACKAGE, LOCALE_DIR);
  gtk_init (argc, argv);
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, "gtk-theme-name",
                "Adwaita", "gtk-font-name", "DejaVu Sans 10", NULL);
}

static const RomSite *
get_site (const RomSettings *settings, gpointer data)
{
  return &((Desk *) data)->site;
}

static gboolean
offers_output (const char *output, gpointer data)
{
  return !g_str_equal (output, "redraw");
}

static GStrv
list_gradients (gpointer data)
{
  return g_strsplit (HOST_GRADIENT "\n" HOST_GRADIENT, "\n", -1);
}

static gboolean
load_gradient (const char *name, RomGradient *gradient, gpointer data)
{
  return (g_str_equal (name, HOST_GRADIENT) || g_str_equal (name, ROM_ACTIVE_GRADIENT))
         && rom_paints_gradient (data, "#ff0000;#ff0000", gradient, NULL);
}

static gboolean
add_grid_layer (RomInk *ink, double box_size, gpointer data, GError **error)
{
  ((Desk *) data)->grid_size = box_size;
  return TRUE;
}

static RomScan *
gasket_new (void)
{
  RomScan *scan = rom_scan_new (SCAN_SIZE, SCAN_SIZE, 1, NULL);

  for (int y = 0; y < SCAN_SIZE; y++)
    for (int x = 0; x < SCAN_SIZE; x++)
      *rom_scan_at (scan, x, y) = (x & y) == 0 ? 0 : 255;
  return scan;
}

static void
open_dialog (Desk *desk, const RomSettings *settings)
{
  desk->frame = rom_dialog_new (settings, &desk->host);
  /* The smallest window has the quickest preview. */
  gtk_window_set_default_size (GTK_WINDOW (desk->frame->window), 1, 1);
  gtk_widget_show_now (desk->frame->window);
}

Desk *
desk_new (const RomTool *tool, const char *text)
{
  g_autoptr (RomSettings) settings =
      text != NULL ? settings_of (tool, text) : rom_dialog_first_settings (tool);
  Desk *desk = g_new0 (Desk, 1);

  desk->folder = scratch_folder ();
  desk->site = (RomSite){ 600, 400 };
  desk->host = (RomHost){
    .paints = { { 0, 0, 0, 1 }, { 1, 1, 1, 1 }, load_gradient, &desk->host.paints },
    .folder = desk->folder,
    .scan = tool->generator == NULL ? gasket_new () : NULL,
    .n_threads = 2,
    .data = desk,
    .get_site = get_site,
    .offers_output = offers_output,
    .list_gradients = list_gradients,
    .add_grid_layer = add_grid_layer,
  };
  open_dialog (desk, settings);
  return desk;
}

void
desk_reopen (Desk *desk)
{
  g_autoptr (RomSettings) settings = rom_dialog_first_settings (desk->frame->tool);

  rom_dialog_free (desk->frame);
  open_dialog (desk, settings);
}

void
desk_free (Desk *desk)
{
  rom_dialog_free (desk->frame);
  g_clear_pointer (&desk->host.scan, rom_scan_unref);
  g_free (desk);
}

const char *
desk_value (const Desk *desk, const char *key)
{
  return rom_settings_text (rom_model_get (desk->frame->model), key);
}

char *
desk_text (const Desk *desk)
{
  return rom_keyfile_format (rom_model_get (desk->frame->model));
}

const char *
desk_status (const Desk *desk)
{
  return gtk_label_get_text (GTK_LABEL (desk->frame->status));
}

gboolean
desk_can_accept (const Desk *desk)
{
  return gtk_widget_is_sensitive (
      gtk_dialog_get_widget_for_response (GTK_DIALOG (desk->frame->window), GTK_RESPONSE_OK));
}

static gboolean
is_busy (const Desk *desk)
{
  gboolean busy;

  g_object_get (desk->frame->spinner, "active", &busy, NULL);
  return busy;
}

void
desk_settle (const Desk *desk)
{
  wait_until (desk->frame->canvas->picture != NULL && !is_busy (desk));
}

void
desk_spin (gint64 start, const char *awaited)
{
  if (g_get_monotonic_time () - start > PATIENCE_SECONDS * G_TIME_SPAN_SECOND)
    g_error ("Waited in vain at %s", awaited);
  if (!g_main_context_iteration (NULL, FALSE))
    g_usleep (1000);
}
