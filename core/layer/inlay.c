/* How a picture lies in its layer. */
#include "core/layer/inlay.h"

#include <string.h>

/* Scaling a layer rounds each side to whole pixels, which is no stretch. */
#define ROUNDING 1.5
/* Tiles of the layer cut across those of the picture, and large ones waste less. */
#define SHIFTED_TILE 384
/* Their clip takes 4 GB. */
#define MOST_CUT_PIXELS G_MAXINT32

RomInlay *
rom_inlay_new (int width, int height)
{
  return g_memdup2 (&(RomInlay){ width, height, { width, 0, 0, height, 0, 0 } }, sizeof (RomInlay));
}

void
rom_inlay_free (RomInlay *inlay)
{
  g_free (inlay->clip);
  g_free (inlay);
}

gboolean
rom_inlay_move (RomInlay *inlay, const cairo_matrix_t *motion)
{
  cairo_matrix_t m;
  double across, down;

  cairo_matrix_multiply (&m, &inlay->matrix, motion);
  m = (cairo_matrix_t){ round (m.x0 + m.xx) - round (m.x0),
                        round (m.y0 + m.yx) - round (m.y0),
                        round (m.x0 + m.xy) - round (m.x0),
                        round (m.y0 + m.yy) - round (m.y0),
                        round (m.x0),
                        round (m.y0) };
  across = fabs (m.xx + m.xy);
  down = fabs (m.yx + m.yy);
  if (!(across >= 1 && down >= 1 && across <= ROM_MAX_SIDE && down <= ROM_MAX_SIDE
        && fabs (m.x0) + fabs (m.y0) <= 4 * ROM_MAX_SIDE
        && ((m.xx == 0 && m.yy == 0) || (m.xy == 0 && m.yx == 0))
        && MAX (fabs (m.xx + m.yx) / inlay->width, fabs (m.xy + m.yy) / inlay->height)
                   * MAX (inlay->width, inlay->height)
               <= ROM_MAX_SIDE + ROUNDING))
    return FALSE;
  inlay->matrix = m;
  return TRUE;
}

void
rom_inlay_need_clip (RomInlay *inlay)
{
  gsize size = (gsize) inlay->width * inlay->height * sizeof *inlay->clip;

  if (inlay->clip == NULL)
    inlay->clip = memset (g_malloc (size), 0xff, size);
}

gboolean
rom_inlay_cut (RomInlay *inlay, const RomBox *window, int width, int height)
{
  RomBox picture = rom_box_transform (&(RomBox){ 0, 0, 1, 1 }, &inlay->matrix);
  RomBox shown = rom_box_intersect (&picture, &(RomBox){ 0, 0, width, height }),
         roughly = rom_box_grow (window, 0.9);

  if (rom_box_holds (&roughly, &shown))
    return TRUE;
  if (inlay->clip == NULL && (gint64) inlay->width * inlay->height > MOST_CUT_PIXELS)
    return FALSE;
  rom_inlay_need_clip (inlay);
  for (int y = 0; y < inlay->height; y++)
    for (int x = 0; x < inlay->width; x++)
      {
        RomPoint at = rom_point_transform (
            (RomPoint){ (x + 0.5) / inlay->width, (y + 0.5) / inlay->height }, &inlay->matrix);

        if (!rom_box_holds (window, &(RomBox){ at.x, at.y, at.x, at.y }))
          inlay->clip[(gsize) y * inlay->width + x] = 0;
      }
  return TRUE;
}

RomRect
rom_inlay_bounds (const RomInlay *inlay)
{
  RomBox box = rom_box_transform (&(RomBox){ 0, 0, 1, 1 }, &inlay->matrix);

  return rom_box_to_rect (&box);
}

float
rom_inlay_clip_at (const RomInlay *inlay, RomPoint share)
{
  double x = CLAMP (share.x * inlay->width - 0.5, 0, inlay->width - 1),
         y = CLAMP (share.y * inlay->height - 0.5, 0, inlay->height - 1);
  gsize left = (gsize) x, right = (gsize) ceil (x);
  const guint16 *upper, *lower;

  if (inlay->clip == NULL)
    return 1;
  upper = inlay->clip + (gsize) y * inlay->width;
  lower = inlay->clip + (gsize) ceil (y) * inlay->width;
  return (float) (rom_lerp (rom_lerp (upper[left], upper[right], x - floor (x)),
                            rom_lerp (lower[left], lower[right], x - floor (x)), y - floor (y))
                  / ROM_CLIP_FULL);
}

void
rom_inlay_get_render_size (const RomInlay *inlay, int *width, int *height)
{
  const cairo_matrix_t *m = &inlay->matrix;
  double across = fabs (m->xx + m->yx), down = fabs (m->xy + m->yy);
  double aspect = (double) inlay->width / inlay->height;
  gboolean is_stretched =
      MIN (fabs (down * aspect - across), fabs (across / aspect - down)) > ROUNDING;

  *width = (int) (is_stretched ? MAX (across, round (down * aspect)) : across);
  *height = (int) (is_stretched ? MAX (down, round (across / aspect)) : down);
}

typedef struct
{
  RomScene scene;
  const RomInlay *inlay;
  RomScene *picture;
  cairo_matrix_t to_picture; /* between their pixels */
} Inlaid;

/* The mean over @box of @colors, which are those of @source. */
static RomColor
mean_color (const RomColor *colors, const RomRect *source, const RomBox *box)
{
  RomColor sum = { 0 };
  RomRect cells = rom_box_to_rect (box);

  rom_rect_intersect (&cells, source, &cells);
  for (int y = cells.y; y < cells.y + cells.height; y++)
    for (int x = cells.x; x < cells.x + cells.width; x++)
      {
        RomColor color = colors[(gsize) (y - source->y) * source->width + x - source->x];

        if (rom_rect_area (&cells) == 1)
          return color;
        color.a *= (float) ((MIN (box->x1, x + 1) - MAX (box->x0, x)) / (box->x1 - box->x0)
                            * (MIN (box->y1, y + 1) - MAX (box->y0, y)) / (box->y1 - box->y0));
        rom_color_accumulate (&sum, color);
      }
  return rom_color_average (sum, 1);
}

static void
render (const RomScene *scene, const RomRect *rect, RomColor *pixels, const RomJob *job)
{
  const Inlaid *inlaid = (const Inlaid *) scene;
  const RomScene *picture = inlaid->picture;
  RomRect part = rom_inlay_bounds (inlaid->inlay), source;
  g_autofree RomColor *colors = NULL;
  RomBox box;

  memset (pixels, 0, rom_rect_area (rect) * sizeof *pixels);
  if (!rom_rect_intersect (&part, rect, &part))
    return;
  box = rom_rect_transform (&part, &inlaid->to_picture);
  source = rom_box_to_rect (&box);
  rom_rect_intersect (&source, &(RomRect){ 0, 0, picture->width, picture->height }, &source);
  colors = g_new (RomColor, rom_rect_area (&source));
  rom_scene_render (picture, &source, colors, job);
  for (int y = part.y; y < part.y + part.height; y++)
    for (int x = part.x; x < part.x + part.width; x++)
      {
        RomColor *pixel = pixels + (gsize) (y - rect->y) * rect->width + x - rect->x;

        box = rom_rect_transform (&(RomRect){ x, y, 1, 1 }, &inlaid->to_picture);
        *pixel = mean_color (colors, &source, &box);
        if (pixel->a > 0 && inlaid->inlay->clip != NULL)
          pixel->a *= rom_inlay_clip_at (inlaid->inlay,
                                         (RomPoint){ rom_box_center (&box).x / picture->width,
                                                     rom_box_center (&box).y / picture->height });
      }
}

static void
clear (RomScene *scene)
{
  rom_scene_free (((Inlaid *) scene)->picture);
}

RomScene *
rom_inlay_apply (const RomInlay *inlay, RomScene *picture, int width, int height)
{
  const cairo_matrix_t *m = &inlay->matrix;
  gboolean is_in_place =
      m->xx == picture->width && m->yy == picture->height && m->x0 == 0 && m->y0 == 0;
  Inlaid *inlaid;

  if (is_in_place && width == picture->width && height == picture->height && inlay->clip == NULL)
    return picture;
  inlaid = g_new (Inlaid, 1);
  *inlaid = (Inlaid){ { render, clear, width, height,
                        is_in_place ? picture->tile_size : MAX (picture->tile_size, SHIFTED_TILE),
                        .max_count = picture->max_count },
                      inlay,
                      picture,
                      { m->xx / picture->width, m->yx / picture->width, m->xy / picture->height,
                        m->yy / picture->height, m->x0, m->y0 } };
  cairo_matrix_invert (&inlaid->to_picture);
  return &inlaid->scene;
}
