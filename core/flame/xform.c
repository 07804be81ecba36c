/* One map of a flame, and its text. */
#include "core/flame/xform.h"

#include <string.h>

#include "core/base/text.h"

#define MAX_NUMBER 1e12

static const char *const own_keys[] = { "weight", "color", "color_speed", "opacity",
                                        "coefs",  "post",  "chaos",       NULL };

static gpointer
make_infos (gpointer unused)
{
#define X(name, params) { #name, params },
  static const char *const rows[][2] = { ROM_EACH_VARIATION (X) };
#undef X
  static RomVariationInfo infos[ROM_N_VARIATIONS];

  for (int i = 0; i < ROM_N_VARIATIONS; i++)
    {
      g_auto (GStrv) words = g_strsplit_set (rows[i][1], " =", -1);

      infos[i].name = rows[i][0];
      for (char **word = words; *word != NULL; word += 2)
        {
          g_autofree char *name = g_strconcat (rows[i][0], "_", word[0], NULL);

          infos[i].params[infos[i].n_params] = g_intern_string (name);
          infos[i].defaults[infos[i].n_params++] = g_ascii_strtod (word[1], NULL);
        }
    }
  return infos;
}

const RomVariationInfo *
rom_variation_info (RomVariation kind)
{
  static GOnce once = G_ONCE_INIT;

  return (const RomVariationInfo *) g_once (&once, make_infos, NULL) + kind;
}

int
rom_variation_find (const char *name, int *param)
{
  for (int kind = 0; kind < ROM_N_VARIATIONS; kind++)
    {
      const RomVariationInfo *info = rom_variation_info (kind);

      for (*param = -1; *param < info->n_params; ++*param)
        if (g_str_equal (name, *param < 0 ? info->name : info->params[*param]))
          return kind;
    }
  return -1;
}

void
rom_xform_init (RomXform *xform)
{
  *xform = (RomXform){ 1, 0, 0.5, 1, { 1, 0, 0, 1, 0, 0 }, { 1, 0, 0, 1, 0, 0 } };
  for (int i = 0; i < ROM_MAX_XFORMS; i++)
    xform->chaos[i] = 1;
}

RomTerm *
rom_xform_need_term (RomXform *xform, RomVariation kind)
{
  RomTerm *term = xform->terms;

  for (; term < xform->terms + xform->n_terms; term++)
    if (term->kind == kind)
      return term;
  if (xform->n_terms == ROM_MAX_TERMS)
    return NULL;
  xform->n_terms++;
  *term = (RomTerm){ kind };
  memcpy (term->params, rom_variation_info (kind)->defaults, sizeof term->params);
  return term;
}

int
rom_xform_read_numbers (const char *text, double *numbers, int max)
{
  int n = 0;

  for (char *end; *(text += strspn (text, ", \t\r\n")) != '\0'; text = end)
    {
      double number = g_ascii_strtod (text, &end);

      if (end == text || n == max || !(fabs (number) <= MAX_NUMBER)
          || strchr (", \t\r\n", *end) == NULL)
        return -1;
      numbers[n++] = number;
    }
  return n;
}

gboolean
rom_xform_has_key (const char *key)
{
  return g_strv_contains (own_keys, key) || rom_variation_find (key, &(int){ 0 }) >= 0;
}

static gboolean
fail_unknown (const char *key, GError **error)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autofree char *excerpt = rom_text_excerpt (key);

  for (int kind = 0; kind < ROM_N_VARIATIONS; kind++)
    for (int i = -1; i < rom_variation_info (kind)->n_params; i++)
      g_ptr_array_add (names, (gpointer) (i < 0 ? rom_variation_info (kind)->name
                                                : rom_variation_info (kind)->params[i]));
  for (guint i = 0; i < G_N_ELEMENTS (own_keys); i++)
    g_ptr_array_add (names, (gpointer) own_keys[i]);
  return rom_fail (error, ROM_ERROR_INVALID,
                   _ ("“%s” is no variation or parameter. Did you mean “%s”?"), excerpt,
                   rom_text_nearest (key, (const char *const *) names->pdata));
}

/* NULL for a key that does not hold one number, or where there is no room. */
static double *
number_of (RomXform *xform, const char *key)
{
  double *own[] = { &xform->weight, &xform->color, &xform->color_speed, &xform->opacity };
  int param, kind = rom_variation_find (key, &param);
  RomTerm *term = kind >= 0 ? rom_xform_need_term (xform, kind) : NULL;

  for (guint i = 0; i < G_N_ELEMENTS (own); i++)
    if (g_str_equal (key, own_keys[i]))
      return own[i];
  return term == NULL ? NULL : param < 0 ? &term->weight : &term->params[param];
}

gboolean
rom_xform_set (RomXform *xform, const char *key, const char *value, GError **error)
{
  double v[ROM_MAX_XFORMS] = { 0 }, *number, least = 0;
  int n = rom_xform_read_numbers (value, v, ROM_MAX_XFORMS);
  gboolean is_matrix = g_str_equal (key, "coefs") || g_str_equal (key, "post"),
           is_chaos = g_str_equal (key, "chaos");

  if (!rom_xform_has_key (key))
    return fail_unknown (key, error);
  if (is_chaos ? n < 0 : n != (is_matrix ? 6 : 1))
    return rom_fail (error, ROM_ERROR_INVALID,
                     is_matrix ? _ ("%s takes six numbers.") : _ ("%s has no usable number."), key);
  for (int i = 0; i < n; i++)
    least = MIN (least, v[i]);
  if (least < 0 && (is_chaos || g_str_equal (key, "weight") || g_str_equal (key, "opacity")))
    return rom_fail (error, ROM_ERROR_INVALID, _ ("%s cannot be negative."), key);
  if (is_matrix)
    cairo_matrix_init (*key == 'c' ? &xform->matrix : &xform->post, v[0], v[1], v[2], v[3], v[4],
                       v[5]);
  else if (is_chaos)
    memcpy (xform->chaos, v, n * sizeof *v);
  else if ((number = number_of (xform, key)) != NULL)
    *number = v[0];
  else
    return rom_fail (error, ROM_ERROR_LIMIT, _ ("A map can have at most %d variations."),
                     ROM_MAX_TERMS);
  return TRUE;
}

gboolean
rom_xform_parse (RomXform *xform, const char *text, GError **error)
{
  g_auto (GStrv) words = g_strsplit_set (text, " \t", -1);

  rom_xform_init (xform);
  for (char **word = words; *word != NULL; word++)
    {
      char *value = *word + strcspn (*word, "=");
      gboolean is_bare = *value == '\0';

      *value = '\0';
      if ((**word != '\0' || !is_bare)
          && !rom_xform_set (xform, *word, is_bare ? "1" : value + 1, error))
        return FALSE;
    }
  return TRUE;
}

static void
append (GString *text, const char *key, const double *numbers, int n, gboolean as_xml)
{
  g_string_append_printf (text, "%s%s=%s", text->len > 0 ? " " : "", key, as_xml ? "\"" : "");
  for (int i = 0; i < n; i++)
    {
      g_autofree char *number = rom_text_from_double (numbers[i], 10);

      g_string_append_printf (text, "%s%s", i == 0 ? "" : as_xml ? " " : ",", number);
    }
  g_string_append (text, as_xml ? "\"" : "");
}

static void
append_matrix (GString *text, const char *key, const cairo_matrix_t *m, gboolean is_needed,
               gboolean as_xml)
{
  if (is_needed || m->xx != 1 || m->yx != 0 || m->xy != 0 || m->yy != 1 || m->x0 != 0 || m->y0 != 0)
    append (text, key, (const double[]){ m->xx, m->yx, m->xy, m->yy, m->x0, m->y0 }, 6, as_xml);
}

char *
rom_xform_format (const RomXform *xform, gboolean is_final, gboolean as_xml)
{
  GString *text = g_string_new (NULL);
  int n_chaos = ROM_MAX_XFORMS;

  if (!is_final)
    append (text, "weight", &xform->weight, 1, as_xml);
  append (text, "color", &xform->color, 1, as_xml);
  if (xform->color_speed != 0.5 || as_xml)
    append (text, "color_speed", &xform->color_speed, 1, as_xml);
  /* Apophysis knows only this older form of the speed. */
  if (as_xml)
    append (text, "symmetry", &(double){ 1 - 2 * xform->color_speed }, 1, as_xml);
  if (xform->opacity != 1)
    append (text, "opacity", &xform->opacity, 1, as_xml);
  append_matrix (text, "coefs", &xform->matrix, as_xml, as_xml);
  for (const RomTerm *term = xform->terms; term < xform->terms + xform->n_terms; term++)
    {
      const RomVariationInfo *info = rom_variation_info (term->kind);

      append (text, info->name, &term->weight, 1, as_xml);
      for (int i = 0; i < info->n_params; i++)
        append (text, info->params[i], &term->params[i], 1, as_xml);
    }
  append_matrix (text, "post", &xform->post, FALSE, as_xml);
  while (n_chaos > 0 && xform->chaos[n_chaos - 1] == 1)
    n_chaos--;
  if (n_chaos > 0 && !is_final)
    append (text, "chaos", xform->chaos, n_chaos, as_xml);
  return g_string_free (text, FALSE);
}
