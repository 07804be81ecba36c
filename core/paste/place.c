/* A place in the complex plane, as web pages and forums give it. */
#include <string.h>

#include "core/catalog/tools.h"
#include "core/paste/kinds.h"
#include "core/paste/number.h"
#include "core/paste/place-labels.h"
#include "core/paste/point.h"
#include "core/plane/view.h"

/* No view is wider than the first, so a number past the second is a zoom, or counts pixels. */
#define WIDEST 10
#define LEAST_ZOOM 100

typedef struct
{
  RomPlaceLabels labels;
  RomSettings *settings;
  RomReading *reading;
  GError **error;
} Place;

static void
place_clear (Place *place)
{
  rom_place_labels_clear (&place->labels);
  g_clear_pointer (&place->settings, rom_settings_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Place, place_clear)

static double
value_of (const char *decimal)
{
  return g_ascii_strtod (decimal, NULL);
}

static char *
read_number (const Place *place, RomPlaceLabel label)
{
  const char *text = place->labels.values[label];
  g_autofree char *number = g_strdup (text);
  g_autofree char *decimal = NULL;
  g_autofree char *grouped = NULL;

  rom_pattern_replace (&number,
                       label == ROM_PLACE_IM ? " *+\\*? *+[ij]|\\.{3}|…|[ )\\]]++\\z"
                                             : "\\A[x*] ?| ?[x*]\\z|\\.{3}|…|[ )\\]]++\\z",
                       "");
  rom_number_work_out (&number);
  rom_number_join_digits (&number);
  rom_number_read (number, &decimal, &grouped);
  /* Only a zoom runs to thousands, and its sign is then the one that the coordinates do not use. */
  if (decimal != NULL && grouped != NULL && label == ROM_PLACE_ZOOM)
    {
      const char *re = place->labels.values[ROM_PLACE_RE], *sign = strpbrk (number, ".,");

      if (re != NULL && strchr (re, *sign == '.' ? ',' : '.') != NULL)
        return g_steal_pointer (&grouped);
      if (*sign == ',' && (re == NULL || strchr (re, ',') == NULL)
          && !rom_number_fail_ambiguous (text, decimal, grouped, place->error))
        return NULL;
      rom_reading_warn (place->reading, _ ("Read as %s. If you mean %s, write that."), decimal,
                        grouped);
    }
  if (decimal == NULL && grouped == NULL)
    rom_fail_quoting (place->error, _ ("“%s” is not a usable number."), text);
  return g_strdup (decimal != NULL ? decimal : grouped);
}

static gboolean
set_center (const Place *place, const char *re, const char *im)
{
  return re != NULL && im != NULL
         && rom_settings_set (place->settings, "center-re", re, place->error)
         && rom_settings_set (place->settings, "center-im", im, place->error);
}

static gboolean
set_width (const Place *place, const char *width)
{
  rom_settings_reset (place->settings, "height");
  rom_settings_reset (place->settings, "fit");
  return rom_settings_set (place->settings, "width", width, place->error);
}

static gboolean
set_corners (const Place *place, const char *x0, const char *x1, const char *y0, const char *y1)
{
  g_autofree char *re = rom_view_combine (0.5, x0, 0.5, x1);
  g_autofree char *im = rom_view_combine (0.5, y0, 0.5, y1);
  g_autofree char *width = rom_view_combine (1, x0, -1, x1);
  g_autofree char *height = rom_view_combine (1, y0, -1, y1);

  return set_center (place, re, im)
         && rom_view_set_height (place->settings, height + (*height == '-'), 1, 1, place->error)
         && rom_settings_set (place->settings, "width", width + (*width == '-'), place->error);
}

/* Both x0 x1 y0 y1 and x0 y0 x1 y1 are in use. The numbers for one axis are the ones that lie close, or mirror each other. */
static gboolean
set_four (const Place *place, const RomCoordinates *four, const char *text)
{
  char *const *v = four->values;
  double a = value_of (v[0]), b = value_of (v[1]), c = value_of (v[2]), d = value_of (v[3]);
  double by_axis = fabs (b - a) + fabs (d - c), by_point = fabs (c - a) + fabs (d - b);
  gboolean is_by_axis = by_axis < by_point / 10 || c == -d || (a < b && c < d && !(a < c && b < d)),
           is_by_point =
               by_point < by_axis / 10 || b == -d || (a < c && b < d && !(a < b && c < d));
  gboolean has_intervals = rom_pattern_finds ("\\] *+[x*] *+\\[", text);

  if (four->is_paired || (is_by_point && !is_by_axis && !has_intervals))
    return set_corners (place, v[0], v[2], v[1], v[3]);
  if ((is_by_axis && !is_by_point) || has_intervals)
    return set_corners (place, v[0], v[1], v[2], v[3]);
  return rom_fail_quoting (place->error,
                           _ ("“%s” may be xmin xmax ymin ymax, or xmin ymin xmax ymax. Put those "
                              "labels before the numbers."),
                           text);
}

/* Programs differ on what a scale or a third number is, so its size has to tell. */
static gboolean
set_unnamed_size (const Place *place, const char *size)
{
  if (value_of (size) <= WIDEST)
    return set_width (place, size);
  if (value_of (size) < LEAST_ZOOM)
    return rom_fail_quoting (
        place->error, _ ("“%s” may be a width or a zoom. Put Width or Zoom before it."), size);
  rom_reading_warn (place->reading, _ ("%s is too large for a width, and was taken as a zoom."),
                    size);
  return rom_view_set_height (place->settings, size, 4, -1, place->error);
}

static gboolean
read_unlabeled (const Place *place, RomPlaceLabel label)
{
  g_autofree char *text = g_strdup (place->labels.values[label]);
  g_auto (RomCoordinates) found = { 0 };
  gboolean is_point = label == ROM_PLACE_C || label == ROM_PLACE_CENTER;

  rom_pattern_replace (
      &text, label == ROM_PLACE_CORNERS || label == ROM_PLACE_CENTER_MAG ? "/" : "x|to", " ");
  if (!rom_coordinates_read (&found, text,
                             label == ROM_PLACE_CORNERS      ? 4
                             : label == ROM_PLACE_CENTER_MAG ? 3
                             : is_point                      ? 1
                                                             : 2,
                             label == ROM_PLACE_CENTER_MAG ? 3
                             : label == ROM_PLACE_C        ? 2
                                                           : 4,
                             place->error))
    return FALSE;
  if (found.n == 4)
    return label == ROM_PLACE_CORNERS ? set_corners (place, found.values[0], found.values[1],
                                                     found.values[2], found.values[3])
                                      : set_four (place, &found, place->labels.values[label]);
  return set_center (place, found.values[0], found.n > 1 ? found.values[1] : "0")
         && (found.n < 3
             || (label == ROM_PLACE_CENTER_MAG
                     ? rom_view_set_height (place->settings, found.values[2], 2, -1, place->error)
                     : set_unnamed_size (place, found.values[2])));
}

/* "x from -2 to 1" is two edges. */
static void
split_range (Place *place, RomPlaceLabel axis, RomPlaceLabel low)
{
  char **values = place->labels.values;
  g_auto (GStrv) ends =
      values[axis] != NULL && values[low] == NULL && values[low + 1] == NULL
          ? rom_pattern_groups ("\\A(?|\\[ *+([^;]+?) *+(?:;|, |,(?=.*\\.))([^\\]]++)\\]|(.+?\\d) "
                                "*+(?:to|\\.{2,3}|…) *+(.*\\d))\\z",
                                values[axis])
          : NULL;

  if (ends == NULL)
    return;
  values[low] = g_strdup (ends[1]);
  values[low + 1] = g_strdup (ends[2]);
  g_clear_pointer (&values[axis], g_free);
}

static gboolean
names_center (const RomPlaceLabels *labels)
{
  gboolean found = FALSE;

  for (RomPlaceLabel label = 0; label <= ROM_PLACE_CENTER; label++)
    found |= labels->values[label] != NULL;
  return found;
}

/* An unlabeled list that was used is removed. */
static gboolean
read_center (Place *place)
{
  char **values = place->labels.values;
  g_auto (RomCoordinates) found = { 0 };
  RomPlaceLabel first =
      values[ROM_PLACE_RE] != NULL || values[ROM_PLACE_IM] != NULL ? ROM_PLACE_RE : ROM_PLACE_X_MIN;
  const RomPlaceLabel unlabeled[] = { ROM_PLACE_CORNERS, ROM_PLACE_CENTER_MAG, ROM_PLACE_CENTER,
                                      ROM_PLACE_C, ROM_PLACE_BARE };

  for (; found.n < (first == ROM_PLACE_RE ? 2 : 4) && values[first + found.n] != NULL; found.n++)
    if ((found.values[found.n] = read_number (place, first + found.n)) == NULL)
      return FALSE;
  if (found.n == (first == ROM_PLACE_RE ? 2 : 4))
    return found.n == 2 ? set_center (place, found.values[0], found.values[1])
                        : set_corners (place, found.values[0], found.values[1], found.values[2],
                                       found.values[3]);
  for (guint i = 0; i < G_N_ELEMENTS (unlabeled) && first != ROM_PLACE_RE && found.n == 0; i++)
    if (values[unlabeled[i]] != NULL)
      {
        gboolean ok = read_unlabeled (place, unlabeled[i]);

        g_clear_pointer (&values[unlabeled[i]], g_free);
        return ok;
      }
  /* A zoom alone leaves the center, unless that may be among what was not understood. */
  if (values[ROM_PLACE_ZOOM] != NULL && !names_center (&place->labels)
      && values[ROM_PLACE_BARE] == NULL && place->reading->n_left_out == 0)
    return TRUE;
  return rom_fail (place->error, ROM_ERROR_INVALID,
                   _ ("The text has no coordinates, or only a part of them. A place needs both Re "
                      "and Im, or four edges."));
}

/* The first of them counts. A zoom of 1 is 4 high, as in Kalles Fraktaler. */
static gboolean
read_size (Place *place)
{
  char **values = place->labels.values;

  for (RomPlaceLabel label = ROM_PLACE_ZOOM; label <= ROM_PLACE_SCALE; label++)
    {
      gboolean is_length = label == ROM_PLACE_WIDTH || label == ROM_PLACE_HEIGHT;
      g_autofree char *size = NULL;

      if (values[label] == NULL
          || (is_length && rom_pattern_finds ("\\A[1-9]\\d{2,}+(?![.,e])", values[label])))
        continue;
      if ((size = read_number (place, label)) == NULL)
        return FALSE;
      g_clear_pointer (&values[label], g_free);
      if (label == ROM_PLACE_ZOOM && value_of (size) < 1.0 / LEAST_ZOOM && value_of (size) > 0)
        return rom_fail_quoting (
            place->error,
            _ ("A zoom of %s shows nothing, and may mean a width. Put Width before it if so."),
            size);
      if (label == ROM_PLACE_ZOOM && !rom_pattern_finds ("\\A\\+?[0.]*+[1-9]", size))
        return rom_fail_key (place->error, "Zoom", _ ("Use a number above 0, such as 1 or 2e50."));
      return label == ROM_PLACE_SCALE ? set_unnamed_size (place, size)
             : label == ROM_PLACE_WIDTH
                 ? set_width (place, size)
                 : rom_view_set_height (place->settings, size,
                                        label == ROM_PLACE_ZOOM     ? 4
                                        : label == ROM_PLACE_RADIUS ? 2
                                                                    : 1,
                                        label == ROM_PLACE_ZOOM ? -1 : 1, place->error);
    }
  return TRUE;
}

static gboolean
read_setting (Place *place, RomPlaceLabel label, const char *key)
{
  g_autofree char *text = g_steal_pointer (&place->labels.values[label]);
  g_autofree char *value = NULL;

  if (text == NULL)
    return TRUE;
  /* Nobody writes the decimals of a count here. */
  if (label == ROM_PLACE_ITERATIONS)
    rom_pattern_replace (&text, "(?<=\\d)[.,](?=\\d{3}\\b)", "");
  value = rom_number_for_param (rom_tool_find_param (rom_settings_get_tool (place->settings), key),
                                text, place->error);
  return value != NULL && rom_settings_set (place->settings, key, value, place->error);
}

/* Beside a Julia set, c is its constant and no place. Returns whether it was. */
static gboolean
read_julia_point (Place *place, const char *text)
{
  g_auto (RomCoordinates) c = { 0 };
  g_autofree char *point = NULL;

  if (place->labels.values[ROM_PLACE_C] == NULL
      || rom_settings_get_tool (place->settings) != &rom_escape_tool
      || !(rom_settings_is (place->settings, "plane", "julia")
           || rom_pattern_finds ("\\bjulia\\b", text))
      || !rom_coordinates_read (&c, place->labels.values[ROM_PLACE_C], 1, 2, NULL))
    return FALSE;
  point = rom_coordinates_format (&c);
  g_clear_pointer (&place->labels.values[ROM_PLACE_C], g_free);
  rom_view_reset (place->settings);
  rom_settings_set (place->settings, "center-re", "0", NULL);
  rom_settings_set (place->settings, "plane", "julia", NULL);
  rom_reading_tell (place->reading, _ ("The Julia set of c = %s."), point);
  return rom_settings_set (place->settings, "c", point, NULL);
}

static void
tell_view (const Place *place)
{
  gboolean by_height = rom_settings_is (place->settings, "fit", "height");
  g_autofree char *re = rom_text_excerpt (rom_settings_text (place->settings, "center-re"));
  g_autofree char *im = rom_text_excerpt (rom_settings_text (place->settings, "center-im"));

  rom_reading_tell (place->reading,
                    by_height ? _ ("Center %s %c %si, height %s.")
                              : _ ("Center %s %c %si, width %s."),
                    re, *im == '-' ? '-' : '+', im + (*im == '-' || *im == '+'),
                    rom_settings_text (place->settings, by_height ? "height" : "width"));
}

RomSettings *
rom_paste_place (const char *text, RomReading *reading, GError **error)
{
  g_autofree char *plain = rom_paste_plain (text);
  gboolean is_newton =
      reading->present != NULL && rom_settings_get_tool (reading->present) == &rom_newton_tool;
  g_auto (Place) place = { .settings = rom_reading_start (reading, is_newton ? &rom_newton_tool
                                                                             : &rom_escape_tool),
                           reading,
                           error };
  char **values = place.labels.values;
  RomView view;

  if (!rom_place_labels_read (&place.labels, plain, reading, error))
    return NULL;
  for (RomPlaceLabel label = values[ROM_PLACE_RE] == NULL && values[ROM_PLACE_IM] != NULL
                                 ? ROM_PLACE_RE
                                 : ROM_PLACE_RADIUS;
       values[label] == NULL && values[ROM_PLACE_R] != NULL;)
    values[label] = g_steal_pointer (&values[ROM_PLACE_R]);
  split_range (&place, ROM_PLACE_RE, ROM_PLACE_X_MIN);
  split_range (&place, ROM_PLACE_IM, ROM_PLACE_Y_MIN);
  if (((!read_julia_point (&place, plain) || names_center (&place.labels)) && !read_center (&place))
      || !read_size (&place) || !read_setting (&place, ROM_PLACE_ITERATIONS, "iterations")
      || !read_setting (&place, ROM_PLACE_ROTATION, "rotation")
      || !rom_view_init (&view, place.settings, 1, 1, error))
    return NULL;
  for (RomPlaceLabel label = values[ROM_PLACE_RE] != NULL ? ROM_PLACE_X_MIN : ROM_PLACE_CORNERS;
       label < ROM_N_PLACE_LABELS; label++)
    if (values[label] != NULL)
      rom_reading_leave_out (reading, values[label]);
  tell_view (&place);
  return g_steal_pointer (&place.settings);
}

gboolean
rom_paste_has_place (const char *text, gboolean must_be_sure)
{
  g_auto (RomPlaceLabels) labels = { 0 };
  g_auto (RomReading) unheard = { 0 };
  char **values = labels.values;

  rom_place_labels_read (&labels, text, &unheard, NULL);
  if ((values[ROM_PLACE_IM] != NULL
       && (values[ROM_PLACE_RE] != NULL || values[ROM_PLACE_R] != NULL))
      || values[ROM_PLACE_ZOOM] != NULL)
    return TRUE;
  return !must_be_sure && (values[ROM_PLACE_X_MIN] != NULL || values[ROM_PLACE_CENTER] != NULL);
}
