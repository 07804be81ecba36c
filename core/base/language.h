/* Where translations are found. */
#pragma once

/* Says where the translations of @domain are, and asks for them in UTF-8. @folder is in GLib's encoding
 * of file names. */
void rom_language_bind (const char *domain, const char *folder);
