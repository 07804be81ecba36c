/* Data that uses only a sliver of the levels: masks of 0 and 1, labels, and dim pictures. */
#include "core/dimension/pixels/contrast.h"

/* The finders cope with any wider span of levels. */
#define DIM_SPAN 48
/* In a label image, this share of the objects' edges are steps straight to a level that lasts. */
#define CRISP_SHARE 0.9
/* It is at least this much black, and objects meet each other this much less often than they meet it. */
#define LEAST_GROUND 0.25
#define TOUCHING 0.4
#define SAMPLE_ROWS 256

static int
n_colors_of (const RomScan *scan)
{
  return scan->n_channels - rom_scan_has_alpha (scan);
}

/* Whether the pixels that show are a mask in two close levels, and not the grain of blank paper.
 * Stops once they are seen not to be dim. */
static gboolean
is_dim_mask (const RomScan *scan, int *low, int *high)
{
  int n = n_colors_of (scan);
  double all = 0, steps = 0, counts[256] = { 0 };

  *low = 255;
  *high = 0;
  for (int y = 0; y < scan->height && *high - *low < DIM_SPAN; y++)
    {
      const guint8 *pixel = rom_scan_at (scan, 0, y);

      for (int x = 0; x < scan->width; x++, pixel += scan->n_channels)
        for (int k = 0; k < n && (n == scan->n_channels || pixel[n] > 0); k++, all++)
          {
            *low = MIN (*low, pixel[k]);
            *high = MAX (*high, pixel[k]);
            counts[pixel[k]]++;
            steps += x > 0 && pixel[k] != pixel[k - scan->n_channels];
          }
    }
  return *high > *low && *high - *low < DIM_SPAN
         && counts[*low] + counts[*high] >= CRISP_SHARE * all
         && (*low == 0 || steps < (1 - CRISP_SHARE) * all);
}

static guint32
label_at (const RomScan *scan, int x, int y)
{
  guint8 rgba[4];

  rom_scan_get (scan, x, y, rgba);
  return rgba[0] << 16 | rgba[1] << 8 | rgba[2];
}

/* Objects of several levels that lie apart on black, each flat and without a soft edge. */
static gboolean
has_labels (const RomScan *scan)
{
  double ground = 0, objects = 0, inner[2] = { 0, 0 }, edges[2] = { 0, 0 };
  guint32 first = 0;
  gboolean several = FALSE;

  for (int y = 0; y < scan->height; y += scan->height / SAMPLE_ROWS + 1)
    for (int x = 1; x + 1 < scan->width; x++)
      {
        guint32 label = label_at (scan, x, y), next = label != 0 ? label_at (scan, x + 1, y) : 0;

        *(label == 0 ? &ground : &objects) += 1;
        first = first == 0 ? label : first;
        several |= label != 0 && label != first;
        if (next != 0)
          (label_at (scan, x - 1, y) == 0 ? edges : inner)[next == label]++;
      }
  return several && ground >= LEAST_GROUND * (ground + objects)
         && edges[1] > CRISP_SHARE * (edges[0] + edges[1]) && inner[0] < TOUCHING * edges[1];
}

gboolean
rom_contrast_restore (RomScan *scan, GError **error)
{
  const RomScan *source = scan->twin != NULL ? scan->twin : scan;
  gboolean labels = has_labels (source);
  int low = 0, high = 255, n = n_colors_of (scan);

  if (!labels && (scan->twin != NULL || !is_dim_mask (scan, &low, &high)))
    return TRUE;
  if (scan->twin == NULL && rom_scan_add_twin (scan, ROM_CONTRAST_STRETCHED, error) == NULL)
    return FALSE;
  scan->twin->contrast = labels ? ROM_CONTRAST_LABELS : ROM_CONTRAST_STRETCHED;
  for (int y = 0; y < scan->height; y++)
    for (int x = 0; x < scan->width; x++)
      {
        const guint8 *from = rom_scan_at (source, x, y);
        guint8 *to = rom_scan_at (scan->twin, x, y), mask = label_at (source, x, y) != 0 ? 255 : 0;

        for (int k = 0; k < scan->n_channels; k++)
          to[k] = k == n   ? from[k]
                  : labels ? mask
                           : CLAMP ((from[k] - low) * 255 / (high - low), 0, 255);
      }
  return TRUE;
}
