/* Where translations are found. */
#include "core/base/language.h"

#include <glib.h>
#include <libintl.h>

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
