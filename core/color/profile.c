/* Converts colors between sRGB and an image's ICC profile. */
#include "core/color/profile.h"

#include <lcms2.h>
#include <math.h>

#include "core/base/error.h"

#define CHUNK 256
#define SAME_COLOR 1e-3f

struct RomProfile
{
  cmsHTRANSFORM from_srgb;
  cmsHTRANSFORM to_srgb;
  gboolean is_srgb;
  RomFormat samples; /* floats, with the image's channels and curve */
};

static cmsHPROFILE
linear_srgb (void)
{
  const cmsCIExyY white = { 0.3127, 0.3290, 1 };
  const cmsCIExyYTRIPLE primaries = { { 0.64, 0.33, 1 }, { 0.30, 0.60, 1 }, { 0.15, 0.06, 1 } };
  cmsToneCurve *curve = cmsBuildGamma (NULL, 1.0);
  cmsToneCurve *curves[3] = { curve, curve, curve };
  cmsHPROFILE profile = cmsCreateRGBProfile (&white, &primaries, curves);

  cmsFreeToneCurve (curve);
  return profile;
}

/* Where the pixel format names its own curve, GIMP takes only the primaries from the profile. It
 * cannot do that with a profile that is a table. */
static void
straighten_curves (cmsHPROFILE profile)
{
  const cmsTagSignature tags[] = { cmsSigRedTRCTag, cmsSigGreenTRCTag, cmsSigBlueTRCTag,
                                   cmsSigGrayTRCTag };
  cmsToneCurve *line = cmsBuildGamma (NULL, 1.0);

  for (guint i = 0; i < G_N_ELEMENTS (tags); i++)
    if (cmsIsTag (profile, tags[i]))
      cmsWriteTag (profile, tags[i], line);
  cmsFreeToneCurve (line);
}

/* Many images carry a copy of sRGB, and converting to that would only take time. */
static gboolean
changes_nothing (const RomProfile *profile)
{
  for (int i = 0; i < 64; i++)
    {
      RomColor color = rom_color_from_srgb (i % 4 / 3.0, (i >> 2) % 4 / 3.0, (i >> 4) / 3.0, 1),
               converted = color;

      rom_profile_from_srgb (profile, &converted, 1);
      if (profile->samples.gray)
        color.r = color.g = color.b = rom_color_luminance (color);
      if (fabsf (converted.r - color.r) + fabsf (converted.g - color.g)
              + fabsf (converted.b - color.b)
          > SAME_COLOR)
        return FALSE;
    }
  return TRUE;
}

RomProfile *
rom_profile_new (GBytes *icc, const RomFormat *format, GError **error)
{
  g_autoptr (RomProfile) profile = g_new0 (RomProfile, 1);
  cmsHPROFILE image = cmsOpenProfileFromMem (g_bytes_get_data (icc, NULL), g_bytes_get_size (icc));
  cmsUInt32Number layout = format->gray ? TYPE_GRAY_FLT : TYPE_RGB_FLT;
  cmsUInt32Number flags = cmsFLAGS_NOCACHE | cmsFLAGS_BLACKPOINTCOMPENSATION;

  profile->samples =
      (RomFormat){ ROM_SAMPLE_FLOAT, .gray = format->gray, .linear = format->linear };
  if (image != NULL)
    {
      cmsHPROFILE srgb = linear_srgb ();

      if ((format->linear || format->perceptual) && cmsIsMatrixShaper (image)
          && !cmsIsTag (image, cmsSigAToB0Tag))
        {
          straighten_curves (image);
          profile->samples.linear = TRUE;
        }

      profile->from_srgb = cmsCreateTransform (srgb, TYPE_RGBA_FLT, image, layout,
                                               INTENT_RELATIVE_COLORIMETRIC, flags);
      profile->to_srgb = cmsCreateTransform (image, layout, srgb, TYPE_RGBA_FLT,
                                             INTENT_RELATIVE_COLORIMETRIC, flags);
      cmsCloseProfile (srgb);
      cmsCloseProfile (image);
    }
  if (profile->from_srgb == NULL || profile->to_srgb == NULL)
    {
      rom_fail (error, ROM_ERROR_TARGET,
                _ ("Colors cannot be converted to the image’s color profile."));
      return NULL;
    }
  profile->is_srgb = changes_nothing (profile);
  return g_steal_pointer (&profile);
}

gboolean
rom_profile_is_srgb (const RomProfile *profile)
{
  return profile == NULL || profile->is_srgb;
}

void
rom_profile_free (RomProfile *profile)
{
  g_clear_pointer (&profile->from_srgb, cmsDeleteTransform);
  g_clear_pointer (&profile->to_srgb, cmsDeleteTransform);
  g_free (profile);
}

void
rom_profile_from_srgb (const RomProfile *profile, RomColor *colors, gsize n)
{
  float samples[3 * CHUNK];
  RomColor converted[CHUNK];

  for (gsize start = 0; !rom_profile_is_srgb (profile) && start < n; start += CHUNK)
    {
      gsize count = MIN (n - start, CHUNK);

      cmsDoTransform (profile->from_srgb, colors + start, samples, count);
      rom_format_decode (&profile->samples, (const guint8 *) samples, converted, count);
      for (gsize i = 0; i < count; i++)
        {
          converted[i].a = colors[start + i].a;
          colors[start + i] = converted[i];
        }
    }
}

void
rom_profile_to_srgb (const RomProfile *profile, RomColor *colors, gsize n)
{
  float samples[3 * CHUNK];

  for (gsize start = 0; !rom_profile_is_srgb (profile) && start < n; start += CHUNK)
    {
      gsize count = MIN (n - start, CHUNK);

      /* Little CMS leaves the alpha of its output as it finds it. */
      rom_format_encode (&profile->samples, colors + start, (guint8 *) samples, count);
      cmsDoTransform (profile->to_srgb, samples, colors + start, count);
    }
}
