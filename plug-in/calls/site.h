/* Shows a dialog where its picture will go. */
#pragma once

#include "plug-in/common/target.h"
#include "ui/base/host.h"

/* Where there is no such place, it is a blank one. */
RomSite *rom_site_new (RomId image, RomId drawable, const RomSettings *settings);
void rom_site_free (RomSite *site);
