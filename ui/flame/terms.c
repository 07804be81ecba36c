/* The controls of a flame's selected map: its color, and its variations with their parameters. */
#include "ui/flame/terms.h"

#include "core/base/text.h"
#include "core/flame/flame.h"

#define SHOWN_DIGITS 4

typedef struct
{
  RomMapEditor *editor;
  GtkWidget *grid, *adder;
  int n_rows;
  gboolean is_showing;
} Terms;

/* NULL if the maps cannot be read, or there are none. */
static GArray *
read_xforms (const Terms *terms, RomXform **selected)
{
  g_autoptr (GArray) xforms =
      rom_xforms_from_settings (rom_model_get (terms->editor->frame->model), NULL);

  if (xforms == NULL || terms->editor->selected >= (int) xforms->len)
    return NULL;
  *selected = ROM_XFORM (xforms, terms->editor->selected);
  return g_steal_pointer (&xforms);
}

/* Without a @value, it removes the variation @key. */
static void
change (Terms *terms, const char *key, const char *value, gconstpointer source)
{
  RomModel *model = terms->editor->frame->model;
  g_autoptr (RomSettings) settings = rom_settings_copy (rom_model_get (model));
  RomXform *xform = NULL;
  g_autoptr (GArray) xforms = read_xforms (terms, &xform);
  g_autoptr (GError) error = NULL;
  int kept = 0;

  if (xforms == NULL || terms->is_showing)
    return;
  if (value != NULL && !rom_xform_set (xform, key, value, &error))
    {
      rom_frame_say (terms->editor->frame, error->message, TRUE);
      return;
    }
  for (int i = 0; i < xform->n_terms; i++)
    if (value != NULL || !g_str_equal (rom_variation_info (xform->terms[i].kind)->name, key))
      xform->terms[kept++] = xform->terms[i];
  xform->n_terms = kept;
  rom_xforms_store (xforms, settings);
  rom_model_replace (model, settings, source);
}

static void
on_number (GtkSpinButton *button, Terms *terms)
{
  g_autofree char *value = rom_text_from_double (gtk_spin_button_get_value (button), 10);

  change (terms, gtk_widget_get_name (GTK_WIDGET (button)), value, button);
}

static void
on_remove (GtkWidget *button)
{
  g_autofree char *key = g_strdup (g_object_get_data (G_OBJECT (button), "key"));

  change (g_object_get_data (G_OBJECT (button), "terms"), key, NULL, NULL);
}

static void
on_add (Terms *terms)
{
  g_autofree char *name = g_strdup (gtk_combo_box_get_active_id (GTK_COMBO_BOX (terms->adder)));

  if (name == NULL)
    return;
  gtk_combo_box_set_active (GTK_COMBO_BOX (terms->adder), -1);
  change (terms, name, "0.5", NULL);
}

typedef struct
{
  const char *key, *label;
  double value;
  enum
  {
    OF_MAP,
    VARIATION,
    PARAMETER
  } kind;
} Row;

/* GTK would read and write these in the language's way, and no other number in the dialog is. */
static int
on_input (GtkSpinButton *button, double *value)
{
  const char *text = gtk_entry_get_text (GTK_ENTRY (button));
  g_autofree char *shown = rom_text_from_double (gtk_spin_button_get_value (button), SHOWN_DIGITS);

  /* Passing through with Tab must not round it. */
  *value = gtk_spin_button_get_value (button);
  return g_str_equal (text, shown) || rom_text_to_double (text, value) ? TRUE : GTK_INPUT_ERROR;
}

static gboolean
on_output (GtkSpinButton *button)
{
  g_autofree char *text = rom_text_from_double (gtk_spin_button_get_value (button), SHOWN_DIGITS);

  gtk_entry_set_text (GTK_ENTRY (button), text);
  return TRUE;
}

static void
add_row (Terms *terms, const Row *row, int top)
{
  GtkWidget *number =
      gtk_spin_button_new_with_range (g_str_equal (row->key, "opacity") ? 0 : -1e6, 1e6, 0.05);
  GtkWidget *label = g_object_new (
      GTK_TYPE_LABEL, "label", row->label, "xalign", 0.0, "hexpand", TRUE, "margin-start",
      row->kind == PARAMETER ? 3 * ROM_SPACING : 0, "mnemonic-widget", number, NULL);

  g_object_set (number, "width-chars", 7, "name", row->key, "snap-to-ticks", FALSE, "numeric",
                FALSE, "update-policy", GTK_UPDATE_IF_VALID, NULL);
  rom_widget_describe (number, row->label,
                       row->kind == VARIATION ? _ ("The weight of this variation") : row->key);
  rom_widget_ignore_wheel (number);
  g_object_connect (number, "signal::input", on_input, NULL, "signal::output", on_output, NULL,
                    "signal::value-changed", on_number, terms, NULL);
  gtk_grid_attach (GTK_GRID (terms->grid), label, 0, top, 1, 1);
  gtk_grid_attach (GTK_GRID (terms->grid), number, 1, top, 1, 1);
  if (row->kind == VARIATION)
    {
      GtkWidget *remove =
          gtk_button_new_from_icon_name ("list-remove-symbolic", GTK_ICON_SIZE_BUTTON);
      g_autofree char *name = g_strdup_printf (_ ("Remove %s"), row->key);

      rom_widget_describe (remove, name, name);
      g_object_set_data (G_OBJECT (remove), "key", (gpointer) row->key);
      g_object_set_data (G_OBJECT (remove), "terms", terms);
      g_signal_connect (remove, "clicked", G_CALLBACK (on_remove), NULL);
      gtk_grid_attach (GTK_GRID (terms->grid), remove, 2, top, 1, 1);
    }
}

static GArray *
list_rows (const RomXform *xform)
{
  const Row own[] = { { "color", _ ("Place on the gradient"), xform->color },
                      { "color_speed", _ ("Color speed"), xform->color_speed },
                      { "opacity", _ ("Opacity"), xform->opacity } };
  GArray *rows = g_array_new (FALSE, FALSE, sizeof (Row));

  for (const RomTerm *term = xform->terms; term < xform->terms + xform->n_terms; term++)
    {
      const RomVariationInfo *info = rom_variation_info (term->kind);
      Row row = { info->name, info->name, term->weight, VARIATION };

      g_array_append_val (rows, row);
      for (int i = 0; i < info->n_params; i++)
        {
          row = (Row){ info->params[i], info->params[i] + strlen (info->name) + 1, term->params[i],
                       PARAMETER };
          g_array_append_val (rows, row);
        }
    }
  return g_array_append_vals (rows, own, G_N_ELEMENTS (own));
}

/* The widgets stay while the keys do, and so does the keyboard's focus. */
static void
show (gpointer data)
{
  Terms *terms = data;
  RomXform *xform = NULL;
  g_autoptr (GArray) xforms = read_xforms (terms, &xform);
  g_autoptr (GArray) rows =
      xforms != NULL ? list_rows (xform) : g_array_new (FALSE, FALSE, sizeof (Row));
  gboolean is_same = (int) rows->len == terms->n_rows;

  terms->is_showing = TRUE;
  for (int i = 0; is_same && i < terms->n_rows; i++)
    is_same =
        g_str_equal (g_array_index (rows, Row, i).key,
                     gtk_widget_get_name (gtk_grid_get_child_at (GTK_GRID (terms->grid), 1, i)));
  for (; !is_same && terms->n_rows > 0; terms->n_rows--)
    gtk_grid_remove_row (GTK_GRID (terms->grid), 0);
  for (int i = 0; i < (int) rows->len; i++)
    {
      if (!is_same)
        add_row (terms, &g_array_index (rows, Row, i), terms->n_rows++);
      gtk_spin_button_set_value (
          GTK_SPIN_BUTTON (gtk_grid_get_child_at (GTK_GRID (terms->grid), 1, i)),
          g_array_index (rows, Row, i).value);
    }
  gtk_widget_show_all (terms->grid);
  terms->is_showing = FALSE;
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

static void
on_closing (Terms *terms)
{
  terms->is_showing = TRUE;
}

GtkWidget *
rom_terms_new (RomMapEditor *editor)
{
  Terms *terms = rom_widget_own (editor->frame->window, g_new0 (Terms, 1), g_free);
  const char *names[ROM_N_VARIATIONS];

  terms->editor = editor;
  terms->grid = g_object_new (GTK_TYPE_GRID, "row-spacing", ROM_SPACING / 2, "column-spacing",
                              ROM_SPACING, NULL);
  terms->adder = g_object_new (GTK_TYPE_COMBO_BOX_TEXT, "wrap-width", 5, "hexpand", TRUE, "name",
                               "add-variation", NULL);
  for (int i = 0; i < ROM_N_VARIATIONS; i++)
    names[i] = rom_variation_info (i)->name;
  qsort (names, ROM_N_VARIATIONS, sizeof *names, compare_names);
  for (int i = 0; i < ROM_N_VARIATIONS; i++)
    gtk_combo_box_text_append (GTK_COMBO_BOX_TEXT (terms->adder), names[i], names[i]);
  rom_widget_describe (terms->adder, _ ("Add a variation"),
                       _ ("A way of bending the plane, which is added to the map’s others"));
  rom_widget_ignore_wheel (terms->adder);
  g_signal_connect_swapped (terms->adder, "changed", G_CALLBACK (on_add), terms);
  g_signal_connect_swapped (editor->frame->model, "closing", G_CALLBACK (on_closing), terms);
  editor->on_selection = show;
  editor->selection_data = terms;
  return rom_box_new (GTK_ORIENTATION_VERTICAL,
                      rom_box_new (GTK_ORIENTATION_HORIZONTAL,
                                   g_object_new (GTK_TYPE_LABEL, "label", _ ("Add a variation"),
                                                 "mnemonic-widget", terms->adder, NULL),
                                   terms->adder, NULL),
                      terms->grid, NULL);
}
