/* Where translations are found. */
#pragma once

/* The folder "locale" beside the running program, whose first argument was @started_as. */
char *rom_language_folder (const char *started_as);

/* Says where the translations of @domain are, and asks for them in UTF-8. @folder is in GLib's encoding
 * of file names. */
void rom_language_bind (const char *domain, const char *folder);
