/* The plot of a measurement, as its setting "plot" says. */
#include "core/dimension/output/plot.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

#include "core/base/file.h"
#include "core/dimension/output/views.h"
#include "core/dimension/report/report.h"
#include "core/scene/picture.h"

/* In points. A PNG has 400 dpi at the width of a column and a half, which is 122 mm. */
#define FILE_WIDTH 480
#define FILE_HEIGHT 400
#define PNG_SCALE 4
#define LINE_HEIGHT 16

gboolean
rom_plot_shows_counts (const RomMeasurement *measurement)
{
  const RomSettings *settings = measurement->settings;

  return rom_settings_is (settings, "plot", "counts")
         || measurement->curve->method == ROM_METHOD_DIFFERENTIAL
         || (rom_settings_is (settings, "plot", "spectrum") && measurement->curve->n_moments == 0);
}

void
rom_plot_draw (const RomPlot *plot, cairo_t *cr)
{
  const RomMeasurement *measurement = plot->measurement;

  cairo_save (cr);
  rom_panel_start (cr);
  if (rom_plot_shows_counts (measurement))
    rom_plot_draw_counts (plot, cr);
  else if (rom_settings_is (measurement->settings, "plot", "methods"))
    rom_plot_draw_methods (plot, cr);
  else if (rom_settings_is (measurement->settings, "plot", "objects"))
    rom_plot_draw_objects (plot, cr);
  else
    rom_plot_draw_spectrum (plot, cr);
  cairo_restore (cr);
}

/* A saved plot carries the number, and the first sentence of each warning about it. */
static void
draw_page (const RomMeasurement *measurement, GStrv warnings, cairo_t *cr)
{
  g_autofree char *headline = rom_measurement_headline (measurement);

  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  cairo_set_source_rgb (cr, 0, 0, 0);
  rom_panel_start (cr);
  rom_panel_write (cr, headline, FILE_WIDTH - ROM_PLOT_RIGHT, 12, 1);
  for (int i = 0; warnings[i] != NULL; i++)
    {
      char *end = strstr (warnings[i], ". ");

      if (end != NULL)
        end[1] = '\0';
      cairo_translate (cr, 0, LINE_HEIGHT);
      rom_panel_write_within (cr, warnings[i], (RomPoint){ FILE_WIDTH - ROM_PLOT_RIGHT, 12 }, 1,
                              FILE_WIDTH - 2 * ROM_PLOT_RIGHT);
    }
  cairo_translate (cr, 0, LINE_HEIGHT);
  rom_plot_draw (&(RomPlot){ measurement, FILE_WIDTH, FILE_HEIGHT - LINE_HEIGHT, .highlight = -1 },
                 cr);
}

gboolean
rom_plot_save (const RomMeasurement *measurement, const char *path, GError **error)
{
  g_autofree char *lower = g_ascii_strdown (path, -1);
  g_autofree char *text = rom_measurement_warnings (measurement);
  g_auto (GStrv) warnings = g_strsplit (text, "\n", -1);
  int height = FILE_HEIGHT + LINE_HEIGHT * (int) g_strv_length (warnings);
  gboolean is_png = g_str_has_suffix (lower, ".png");
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  g_autoptr (cairo_surface_t) surface = NULL;
  g_autoptr (cairo_t) cr = NULL;

  if (is_png)
    surface =
        cairo_image_surface_create (CAIRO_FORMAT_RGB24, PNG_SCALE * FILE_WIDTH, PNG_SCALE * height);
  else if (g_str_has_suffix (lower, ".svg"))
    surface = cairo_svg_surface_create_for_stream (rom_file_collect, bytes, FILE_WIDTH, height);
  else if (g_str_has_suffix (lower, ".pdf"))
    surface = cairo_pdf_surface_create_for_stream (rom_file_collect, bytes, FILE_WIDTH, height);
  else
    return rom_fail (error, ROM_ERROR_INVALID,
                     _ ("The name of a plot must end in .pdf, .svg or .png."));
  cr = cairo_create (surface);
  cairo_scale (cr, is_png ? PNG_SCALE : 1, is_png ? PNG_SCALE : 1);
  draw_page (measurement, warnings, cr);
  if (is_png)
    return rom_file_write_png (surface, path, error);
  cairo_surface_finish (surface);
  return g_file_set_contents (path, (const char *) bytes->data, bytes->len, error);
}
