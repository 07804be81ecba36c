/* An inlay and a fingerprint, as the text that a layer keeps. docs/files.md has the format. */
#pragma once

#include "core/layer/fingerprint.h"
#include "core/layer/inlay.h"

char *rom_record_format (const RomInlay *inlay, const RomFingerprint *print);

/* FALSE if @text is damaged, or of a later version. Both results are the caller's either way. */
gboolean rom_record_parse (const char *text, RomInlay **inlay, RomFingerprint **print);
