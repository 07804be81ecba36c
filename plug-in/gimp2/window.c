/* Does for GTK 3 what gimp_ui_init() does for GTK 2, which cannot be in the same process. */
#include <gtk/gtk.h>

#ifdef GDK_WINDOWING_X11
#include <gdk/gdkx.h>
#endif

#include "plug-in/common/api.h"

/* GIMP's themes are GTK 2's, so only their darkness carries over. "System" leaves GTK alone. */
static void
follow_theme (void)
{
  g_autofree char *theme = gimp_gimprc_query ("theme");
  g_autofree char *lower = g_ascii_strdown (theme != NULL ? theme : "dark", -1);
  gboolean is_dark = strstr (lower, "dark") != NULL || strstr (lower, "gray") != NULL;

  if (is_dark || strstr (lower, "light") != NULL)
    g_object_set (gtk_settings_get_default (), "gtk-theme-name", "Adwaita",
                  "gtk-application-prefer-dark-theme", is_dark, NULL);
}

gboolean
rom_api_init_ui (void)
{
  const char *display = gimp_display_name ();

  /* GIMP 2.10 is an X11 program even under Wayland, and a dialog can only stay above its like. */
  if (display != NULL && *display != '\0')
    {
      g_setenv ("DISPLAY", display, TRUE);
      gdk_set_allowed_backends ("x11,*");
    }
  if (gimp_user_time () != 0)
    {
      g_autofree char *startup = g_strdup_printf ("_TIME%u", gimp_user_time ());

      g_setenv ("DESKTOP_STARTUP_ID", startup, TRUE);
    }
  if (gimp_wm_class () != NULL)
    gdk_set_program_class (gimp_wm_class ());
  if (!gtk_init_check (NULL, NULL))
    return FALSE;
  follow_theme ();
  return TRUE;
}

void
rom_api_adopt_window (gpointer window)
{
#ifdef GDK_WINDOWING_X11
  GdkDisplay *display = gtk_widget_get_display (window);
  Window handle = (guint32) gimp_progress_get_window_handle ();
  GdkWindow *parent = GDK_IS_X11_DISPLAY (display) && handle != 0
                          ? gdk_x11_window_foreign_new_for_display (display, handle)
                          : NULL;

  if (parent != NULL)
    {
      gtk_widget_realize (window);
      gdk_window_set_transient_for (gtk_widget_get_window (window), parent);
      g_object_set_data_full (window, "romanesco-parent", parent, g_object_unref);
      return;
    }
#endif
  /* Without a window to stay above, it stays above all. */
  gtk_window_set_keep_above (window, TRUE);
}
