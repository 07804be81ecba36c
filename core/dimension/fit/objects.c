/* Measures each piece of a figure, or each label, by itself. */
#include "core/dimension/fit/objects.h"

#include "core/base/text.h"
#include "core/dimension/count/count.h"
#include "core/dimension/find/find.h"
#include "core/dimension/pixels/pieces.h"

#define MOST_OBJECTS 20000
/* In a photograph, most pixels differ from the one before. */
#define LEAST_LABEL_RUN 3

typedef struct
{
  double label;
  GArray *spans; /* RomSpan */
} Object;

typedef struct
{
  const RomInk *ink;
  const RomSettings *settings;
  GPtrArray *objects;
  GArray *verdicts;
} Work;

static void
object_free (gpointer data)
{
  g_array_unref (((Object *) data)->spans);
  g_free (data);
}

static void
add_span (GHashTable *by_label, GPtrArray *objects, double label, RomSpan span)
{
  Object *object = g_hash_table_lookup (by_label, &label);

  if (object == NULL)
    {
      object = g_new (Object, 1);
      *object = (Object){ label, g_array_new (FALSE, FALSE, sizeof (RomSpan)) };
      g_hash_table_insert (by_label, &object->label, object);
      g_ptr_array_add (objects, object);
    }
  g_array_append_val (object->spans, span);
}

/* Returns how many spans of one label it makes. */
static int
add_labels (GHashTable *by_label, GPtrArray *objects, const RomScan *scan, RomSpan span)
{
  int n = 0;

  for (int x = span.x0; x < span.x1; n++)
    {
      RomSpan part = { x, x + 1, span.y };
      double label = rom_scan_label (scan, x, span.y);

      while (part.x1 < span.x1 && rom_scan_label (scan, part.x1, span.y) == label)
        part.x1++;
      add_span (by_label, objects, label, part);
      x = part.x1;
    }
  return n;
}

static int
compare_labels (gconstpointer a, gconstpointer b)
{
  const Object *p = *(Object *const *) a, *q = *(Object *const *) b;

  return (p->label > q->label) - (p->label < q->label);
}

static gboolean
gather (const RomInk *ink, gboolean by_labels, GPtrArray *objects, GError **error)
{
  g_autoptr (RomPieces) found = rom_pieces_find (ink->shape, TRUE);
  g_autoptr (GHashTable) by_label = g_hash_table_new (g_double_hash, g_double_equal);
  double changes = 0;

  for (guint i = 0; i < found->spans->len && objects->len <= MOST_OBJECTS; i++)
    if (by_labels)
      changes += add_labels (by_label, objects, ink->scan, *ROM_SPAN (found, i)) - 1;
    else
      add_span (by_label, objects, ROM_SPAN (found, i)->piece + 1, *ROM_SPAN (found, i));
  if (changes * LEAST_LABEL_RUN > (double) rom_bitmap_count (ink->shape))
    return rom_fail_key (error, "each",
                         _ ("This is no label image, in which each object has one flat level or "
                            "color. Measure each piece instead."));
  g_ptr_array_sort (objects, compare_labels);
  return objects->len <= MOST_OBJECTS
         || rom_fail_key (error, "each",
                          _ ("There are more than %d objects. Select a part, or drop the specks."),
                          MOST_OBJECTS);
}

/* With a pixel of room around it, where the scan has that. */
static RomRect
area_of (const Object *object, const RomScan *scan)
{
  RomBox box = ROM_BOX_EMPTY;
  RomRect area;

  for (guint i = 0; i < object->spans->len; i++)
    {
      const RomSpan *span = &g_array_index (object->spans, RomSpan, i);

      rom_box_add (&box, span->x0, span->y, 1);
      rom_box_add (&box, span->x1, span->y + 1, 1);
    }
  rom_rect_intersect (
      &(RomRect){ (int) box.x0, (int) box.y0, (int) (box.x1 - box.x0), (int) (box.y1 - box.y0) },
      &(RomRect){ 0, 0, scan->width, scan->height }, &area);
  return area;
}

static char *
name_of (const Work *work, double label)
{
  if (rom_settings_is (work->settings, "each", "label") && label >= ROM_COLOR_LABELS
      && work->ink->scan->levels == NULL)
    return g_strdup_printf ("#%06x", (int) label - ROM_COLOR_LABELS);
  return rom_text_from_double (label, 9);
}

static void
measure_object (guint index, gpointer data)
{
  const Work *work = data;
  const Object *object = work->objects->pdata[index];
  RomRect area = area_of (object, work->ink->scan);
  RomBitmap *shape = rom_bitmap_new (area.width, area.height);
  RomVerdict *verdict = ROM_VERDICT (work->verdicts, index);
  g_autoptr (RomJob) job = rom_job_new (1);
  g_autoptr (RomInk) ink = NULL;

  for (guint i = 0; i < object->spans->len; i++)
    {
      const RomSpan *span = &g_array_index (object->spans, RomSpan, i);

      rom_bitmap_fill (shape, span->x0 - area.x, span->x1 - area.x, span->y - area.y, TRUE);
    }
  ink = rom_ink_new_part (work->ink, &area, shape, work->settings, job);
  *verdict = rom_verdict_make (ink, work->settings, job);
  verdict->name = name_of (work, object->label);
}

GArray *
rom_objects_measure (const RomInk *ink, const RomSettings *settings, RomJob *job, GError **error)
{
  g_autoptr (GPtrArray) objects = g_ptr_array_new_with_free_func (object_free);
  g_autoptr (RomSettings) bare = rom_curve_bare_settings (settings);
  g_autoptr (GArray) verdicts = NULL;

  if (ink->mass != NULL)
    rom_fail_key (error, "each", _ ("Gray levels have no separate objects. Measure the ink."));
  else if (gather (ink, rom_settings_is (settings, "each", "label"), objects, error))
    verdicts = rom_verdicts_new (objects->len);
  if (verdicts == NULL)
    return NULL;
  rom_job_for_each (job, objects->len, measure_object, &(Work){ ink, bare, objects, verdicts });
  return rom_job_check (job, error) ? g_steal_pointer (&verdicts) : NULL;
}
