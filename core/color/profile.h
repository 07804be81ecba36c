/* Converts colors between sRGB and an image's ICC profile. */
#pragma once

#include "core/color/format.h"

/* Thread safe once made. */
typedef struct RomProfile RomProfile;

/* For pixels of @format that are to be understood through the profile @icc. */
RomProfile *rom_profile_new (GBytes *icc, const RomFormat *format, GError **error);
void rom_profile_free (RomProfile *profile);

gboolean rom_profile_is_srgb (const RomProfile *profile);

/* Changes sRGB colors into those that rom_format_encode() stores as the right samples,
 * and back. A NULL profile stands for sRGB. */
void rom_profile_from_srgb (const RomProfile *profile, RomColor *colors, gsize n);
void rom_profile_to_srgb (const RomProfile *profile, RomColor *colors, gsize n);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomProfile, rom_profile_free)
