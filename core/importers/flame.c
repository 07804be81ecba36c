/* One flame of flam3, Apophysis, JWildfire or Fractorium, from the lines that flame-pack.c makes of it. */
#include "core/flame/flame.h"

#include <string.h>

#include "core/catalog/tools.h"
#include "core/flame/file.h"
#include "core/importers/formats.h"

#define N_COLORS 256

/* A map's attributes that are no variations, and change nothing in a flat still picture. */
#define IDLE                                                                                       \
  "^(name|animate.*|motion_.*|var_color|plotmode|flatten|mirror_.*|material.*|mod_.*|color_type|"  \
  "antialias_.*|visible|wfield_.*|fx_priority|.*_fx_priority|(yz|zx)(Coefs|Post))$"
/* A flame's own attributes that other programs draw, and this one does not. */
#define UNDRAWN "^(cam_(pitch|yaw|persp|perspective|dof)|hue|soloxform)$"

typedef struct
{
  RomSettings *settings;
  RomReading *reading;
  GArray *xforms;
  GHashTable *head;   /* the flame's own attributes */
  GPtrArray *unknown; /* the names of variations */
  guint8 colors[N_COLORS][3];
  gboolean has_color[N_COLORS];
} Reader;

static int
numbers_of (GHashTable *attributes, const char *key, double *numbers, int n)
{
  const char *text = g_hash_table_lookup (attributes, key);

  return text != NULL ? rom_xform_read_numbers (text, numbers, n) : 0;
}

/* They keep their defaults if the attribute is absent. */
static gboolean
read_numbers (GHashTable *attributes, const char *key, double *numbers, int n, GError **error)
{
  return !g_hash_table_contains (attributes, key) || numbers_of (attributes, key, numbers, n) == n
         || rom_fail (error, ROM_ERROR_INVALID, _ ("%s has no usable number."), key);
}

/* As flam3 spells it. */
static char *
spell (const char *key)
{
  if (rom_pattern_finds ("^(Re|Im)_[A-D]$", key))
    return g_strdup_printf ("mobius_%c%c_%c", g_ascii_tolower (key[0]), g_ascii_tolower (key[1]),
                            g_ascii_tolower (key[3]));
  if (g_str_has_prefix (key, "oscope_"))
    return g_strconcat ("oscilloscope_", key + strlen ("oscope_"), NULL);
  return g_strdup (g_str_equal (key, "linear3D") ? "linear"
                   : g_str_equal (key, "Mobius") ? "mobius"
                                                 : key);
}

/* A parameter begins with its variation's name, and comes after it. */
static void
note_unknown (Reader *reader, const char *key)
{
  for (guint i = 0; i < reader->unknown->len; i++)
    if (g_str_has_prefix (key, reader->unknown->pdata[i])
        && strchr ("_", key[strlen (reader->unknown->pdata[i])]) != NULL)
      return;
  if (reader->unknown->len < 20)
    g_ptr_array_add (reader->unknown, rom_text_excerpt (key));
}

/* Old files list every variation and parameter, used or not. */
static gboolean
is_used (GHashTable *attributes, const char *key)
{
  int param, kind = rom_variation_find (key, &param);
  double weight = 1;

  if (kind >= 0 && param >= 0)
    return numbers_of (attributes, rom_variation_info (kind)->name, &weight, 1) != 0 && weight != 0;
  numbers_of (attributes, key, &weight, 1);
  return weight != 0 || (kind < 0 && rom_xform_has_key (key));
}

static gboolean
read_xform (Reader *reader, GHashTable *attributes, const GPtrArray *keys, gboolean is_final,
            GError **error)
{
  double colors[2] = { reader->xforms->len % 2 }, symmetry = 0;
  RomXform xform;

  rom_xform_init (&xform);
  xform.weight = 0;
  if (!read_numbers (attributes, "symmetry", &symmetry, 1, error))
    return FALSE;
  /* Early files have a second color. */
  numbers_of (attributes, "color", colors, 2);
  xform.color = colors[0];
  xform.color_speed = (1 - symmetry) / 2;
  for (guint i = 0; i < keys->len; i++)
    {
      const char *key = keys->pdata[i];

      if (g_str_equal (key, "symmetry") || g_str_equal (key, "color") || !is_used (attributes, key))
        continue;
      if (!rom_xform_has_key (key) && !rom_pattern_finds (IDLE, key))
        note_unknown (reader, key);
      else if (rom_xform_has_key (key)
               && !rom_xform_set (&xform, key, g_hash_table_lookup (attributes, key), error))
        return FALSE;
    }
  if (g_strcmp0 (g_hash_table_lookup (attributes, "plotmode"), "off") == 0)
    xform.opacity = 0;
  if (is_final)
    {
      g_autofree char *text = rom_xform_format (&xform, TRUE, FALSE);

      return rom_settings_set (reader->settings, "final", text, error);
    }
  g_array_append_val (reader->xforms, xform);
  return reader->xforms->len <= ROM_MAX_XFORMS
         || rom_fail (error, ROM_ERROR_LIMIT, _ ("A flame can have at most %d maps."),
                      ROM_MAX_XFORMS);
}

/* Each color has @size bytes, of which the last three count. */
static gboolean
read_hex (Reader *reader, const char *text, int size, GError **error)
{
  int n = 0;

  for (; text != NULL && *text != '\0' && n < 2 * size * N_COLORS; text++)
    if (g_ascii_isxdigit (*text))
      {
        int color = n / 2 / size, channel = n++ / 2 % size - (size - 3);

        if (channel >= 0)
          reader->colors[color][channel] =
              reader->colors[color][channel] << 4 | g_ascii_xdigit_value (*text);
        reader->has_color[color] = channel == 2;
      }
    else if (!g_ascii_isspace (*text))
      return rom_fail (error, ROM_ERROR_INVALID, _ ("Its palette is not hexadecimal."));
  return TRUE;
}

static gboolean
read_element (Reader *reader, const char *name, GHashTable *attributes, const GPtrArray *keys,
              GError **error)
{
  double index = -1, rgb[4];

  if (g_str_equal (name, "xform") || g_str_equal (name, "finalxform"))
    return read_xform (reader, attributes, keys, *name == 'f', error);
  if (g_str_equal (name, "palette"))
    return read_hex (reader, g_hash_table_lookup (attributes, ""),
                     g_strcmp0 (g_hash_table_lookup (attributes, "format"), "RGBA") == 0 ? 4 : 3,
                     error);
  if (g_str_equal (name, "colors"))
    return read_hex (reader, g_hash_table_lookup (attributes, "data"), 4, error);
  if (g_str_equal (name, "symmetry") && g_hash_table_contains (attributes, "kind"))
    return rom_settings_set (reader->settings, "symmetry", g_hash_table_lookup (attributes, "kind"),
                             error);
  if (g_str_equal (name, "flame") && reader->head == NULL)
    reader->head = g_hash_table_ref (attributes);
  if (!g_str_equal (name, "color"))
    return TRUE;
  numbers_of (attributes, "index", &index, 1);
  if (index < 0 || index >= N_COLORS
      || (numbers_of (attributes, "rgb", rgb, 3) != 3
          && numbers_of (attributes, "rgba", rgb, 4) != 4))
    return rom_fail (error, ROM_ERROR_INVALID,
                     _ ("A color of its palette has no usable index or values."));
  for (int i = 0; i < 3; i++)
    reader->colors[(int) index][i] = (guint8) lrint (CLAMP (rgb[i], 0, 255));
  reader->has_color[(int) index] = TRUE;
  return TRUE;
}

static gboolean
read_elements (Reader *reader, const char *body, GError **error)
{
  g_auto (GStrv) lines = g_strsplit (body, "\n", -1);

  for (char **line = lines; **line == '<';)
    {
      const char *name = *line++ + 1;
      g_autoptr (GHashTable) attributes =
          g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
      g_autoptr (GPtrArray) keys = g_ptr_array_new ();

      for (char *value; **line != '<' && (value = strchr (*line, '=')) != NULL; line++)
        {
          g_autofree char *key = NULL;

          *value++ = '\0';
          key = spell (*line);
          if (g_hash_table_contains (attributes, key))
            continue;
          g_ptr_array_add (keys, key);
          g_hash_table_insert (attributes, g_steal_pointer (&key), g_strdup (value));
        }
      if (!read_element (reader, name, attributes, keys, error))
        return FALSE;
    }
  return TRUE;
}

/* Colors that are left out lie between their neighbors. */
static void
set_palette (const Reader *reader)
{
  g_autoptr (GString) stops = g_string_new (NULL);
  int before = -1;

  for (int i = 0; i < N_COLORS; i++)
    {
      int after = i;

      before = reader->has_color[i] ? i : before;
      while (after < N_COLORS && !reader->has_color[after])
        after++;
      if (after == N_COLORS)
        break;
      g_string_append (stops, i > 0 ? ";#" : "#");
      for (int k = 0; k < 3; k++)
        g_string_append_printf (
            stops, "%02lx",
            before < 0 || before == after
                ? reader->colors[after][k]
                : lrint (rom_lerp (reader->colors[before][k], reader->colors[after][k],
                                   (double) (i - before) / (after - before))));
    }
  if (stops->len == 0 || !rom_settings_set (reader->settings, "gradient", stops->str, NULL))
    rom_reading_warn (reader->reading,
                      _ ("It has no palette of its own, so the colors are not the author’s."));
}

/* Holds @value to the key's range, and says so if that changes it. */
static void
set_number (const Reader *reader, const char *key, double value)
{
  const RomParam *param = rom_tool_find_param (&rom_flame_tool, key);
  double held =
      CLAMP (param->type == ROM_PARAM_INT ? round (value) : value, param->min, param->max);
  g_autofree char *text = rom_text_from_double (held, 15);

  rom_settings_set (reader->settings, key, text, NULL);
  if (held != value)
    rom_reading_warn (reader->reading, _ ("%s was held to %s."), key, text);
}

static gboolean
read_head (const Reader *reader, GError **error)
{
  /* flam3's defaults, in the order of rom_flame_attributes. */
  double numbers[] = { 4, 4, 0.01, 1, -1, 1, 1, 0.5, 9, 0, 0.4 }, *quality = &numbers[5];
  double size[2] = { 100, 100 }, center[2] = { 0 }, back[3] = { 0 }, scale = 50, zoom = 0, turn = 0;
  g_autofree char *background = NULL;
  GHashTable *head = reader->head;

  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    if (!read_numbers (head, rom_flame_attributes[2 * i + 1], &numbers[i], 1, error))
      return FALSE;
  if (!read_numbers (head, "supersample", &numbers[6], 1, error)
      || !read_numbers (head, "size", size, 2, error)
      || !read_numbers (head, "center", center, 2, error)
      || !read_numbers (head, "background", back, 3, error)
      || !read_numbers (head, "scale", &scale, 1, error)
      || !read_numbers (head, "zoom", &zoom, 1, error)
      || !read_numbers (head, "rotate", &turn, 1, error))
    return FALSE;
  zoom = exp2 (CLAMP (zoom, -40, 40));
  if (!(MIN (size[0], size[1]) > 0 && scale > 0))
    return rom_fail (error, ROM_ERROR_INVALID, _ ("Its size and its scale must be above 0."));
  /* flam3 makes up for the points that a zoom leaves outside. */
  *quality *= zoom * zoom;
  numbers[4] = MAX (numbers[4], -1);
  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    set_number (reader, rom_flame_attributes[2 * i], numbers[i]);
  set_number (reader, "center-x", center[0]);
  set_number (reader, "center-y", center[1]);
  set_number (reader, "width", size[0] / scale / zoom);
  set_number (reader, "height", size[1] / scale / zoom);
  set_number (reader, "rotation", remainder (turn, 360));
  background = rom_color_to_string (
      rom_color_from_srgb (CLAMP (back[0], 0, 1), CLAMP (back[1], 0, 1), CLAMP (back[2], 0, 1), 1),
      FALSE);
  rom_settings_set (reader->settings, "background", background, NULL);
  rom_settings_set (reader->settings, "blend-colors",
                    g_strcmp0 (g_hash_table_lookup (head, "palette_mode"), "linear") == 0 ? "true"
                                                                                          : "false",
                    NULL);
  return TRUE;
}

static void
tell_of_the_rest (const Reader *reader)
{
  const char *shape = g_hash_table_lookup (reader->head, "filter_shape");
  g_autoptr (GList) keys =
      g_list_sort (g_hash_table_get_keys (reader->head), (GCompareFunc) strcmp);
  g_autofree char *names = NULL;

  for (const GList *key = keys; key != NULL; key = key->next)
    if (rom_pattern_finds (UNDRAWN, key->data) && is_used (reader->head, key->data))
      rom_reading_leave_out (reader->reading, key->data);
  if (shape != NULL && g_ascii_strcasecmp (shape, "gaussian") != 0)
    rom_reading_leave_out (reader->reading, "filter_shape");
  g_ptr_array_add (reader->unknown, NULL);
  names = g_strjoinv (", ", (char **) reader->unknown->pdata);
  if (*names != '\0')
    rom_reading_warn (
        reader->reading,
        _ ("It will not look as it should, since these variations are not known: %s."), names);
}

RomSettings *
rom_read_flame (const RomEntry *entry, RomReading *reading, GError **error)
{
  g_autoptr (RomSettings) settings = rom_settings_new (&rom_flame_tool);
  g_autoptr (GArray) xforms = g_array_new (FALSE, FALSE, sizeof (RomXform));
  g_autoptr (GPtrArray) unknown = g_ptr_array_new_with_free_func (g_free);
  Reader reader = { settings, reading, xforms, NULL, unknown };
  gboolean ok = read_elements (&reader, entry->body, error) && read_head (&reader, error);
  g_autoptr (RomFlame) flame = NULL;

  if (ok)
    {
      rom_xforms_store (xforms, settings);
      set_palette (&reader);
      tell_of_the_rest (&reader);
      flame = rom_flame_new (settings, error);
    }
  g_clear_pointer (&reader.head, g_hash_table_unref);
  return flame != NULL ? g_steal_pointer (&settings) : NULL;
}
