/* Finds the small copies of the Mandelbrot set of z² + c. */
#pragma once

#include "core/jobs/job.h"
#include "core/plane/view.h"

/* Whether the settings show that set. */
gboolean rom_minibrot_suits (const RomSettings *settings);

/* Moves the settings, whose view is @view, to a copy near the pixel @at, and returns its period.
 * With 0 there is an error, and they are unchanged. */
int rom_minibrot_frame (RomSettings *settings, const RomView *view, RomPoint at, RomJob *job,
                        GError **error);
