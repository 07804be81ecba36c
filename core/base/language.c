/* Where translations are found. */
#include "core/base/language.h"

#include <glib.h>
#include <libintl.h>
#ifdef G_OS_WIN32
#include <windows.h>
#endif

char *
rom_language_folder (const char *started_as)
{
  g_autofree char *program = NULL, *folder = NULL;

#ifdef G_OS_WIN32
  /* The arguments are not in UTF-8 there, and GLib's search for a program's folder goes up to any
   * "lib", such as GIMP's. */
  g_autofree wchar_t *wide = g_new0 (wchar_t, G_MAXINT16 + 1);

  if (GetModuleFileNameW (NULL, wide, G_MAXINT16) > 0)
    program = g_utf16_to_utf8 (wide, -1, NULL, NULL, NULL);
#endif
  folder = g_path_get_dirname (program != NULL ? program : started_as);
  return g_build_filename (folder, "locale", NULL);
}

void
rom_language_bind (const char *domain, const char *folder)
{
#ifdef G_OS_WIN32
  g_autofree gunichar2 *wide = g_utf8_to_utf16 (folder, -1, NULL, NULL, NULL);

  wbindtextdomain (domain, wide);
#else
  bindtextdomain (domain, folder);
#endif
  bind_textdomain_codeset (domain, "UTF-8");
}
