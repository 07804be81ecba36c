/* The editor of gradients: a swatch that opens a list of them, with the user's own colors on top. */
#include "ui/fields/field.h"

#define MAX_STOPS 10
#define VALUE_KEY "romanesco-value"
#define GRADIENT_KEY "romanesco-gradient"

typedef struct
{
  RomField field;
  GtkWidget *swatch, *popover, *list, *search;
  GtkWidget *stops[MAX_STOPS];
  int n_stops;
  gboolean is_filled;
} Chooser;

static gboolean
draw_swatch (GtkWidget *swatch, cairo_t *cr)
{
  const RomGradient *gradient = g_object_get_data (G_OBJECT (swatch), GRADIENT_KEY);
  int width = gtk_widget_get_allocated_width (swatch),
      height = gtk_widget_get_allocated_height (swatch);

  for (int x = 0; gradient != NULL && x < width; x++)
    {
      RomColor color = rom_gradient_at (gradient, ((float) x + 0.5f) / (float) width);

      cairo_set_source_rgba (cr, rom_srgb_from_linear (color.r), rom_srgb_from_linear (color.g),
                             rom_srgb_from_linear (color.b), color.a);
      cairo_rectangle (cr, x, 0, 1, height);
      cairo_fill (cr);
    }
  if (gradient == NULL)
    {
      g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (swatch, _ ("Automatic"));

      gtk_render_layout (gtk_widget_get_style_context (swatch), cr, 0, 0, layout);
    }
  return GDK_EVENT_STOP;
}

static GtkWidget *
swatch_new (void)
{
  GtkWidget *swatch = g_object_new (GTK_TYPE_DRAWING_AREA, "width-request", 110, "height-request",
                                    18, "valign", GTK_ALIGN_CENTER, NULL);

  g_signal_connect (swatch, "draw", G_CALLBACK (draw_swatch), NULL);
  return swatch;
}

static const RomGradient *
fill_swatch (GtkWidget *swatch, const RomHost *host, const char *value)
{
  RomGradient *gradient = g_new (RomGradient, 1);

  if (*value == '\0' || !rom_paints_gradient (&host->paints, value, gradient, NULL))
    g_clear_pointer (&gradient, g_free);
  g_object_set_data_full (G_OBJECT (swatch), GRADIENT_KEY, gradient, g_free);
  gtk_widget_queue_draw (swatch);
  return gradient;
}

/* A gradient without stops of its own, or with too many, is offered as five to start from. */
static void
show (RomField *field, const char *text)
{
  Chooser *chooser = (Chooser *) field;
  const RomGradient *gradient = fill_swatch (chooser->swatch, field->host, text);
  g_autoptr (GArray) stops = rom_gradient_parse_stops (text);
  gboolean has_stops = stops != NULL && stops->len <= MAX_STOPS;

  chooser->n_stops = has_stops ? (int) stops->len : gradient != NULL ? 5 : 1;
  for (int i = 0; i < MAX_STOPS; i++)
    {
      gtk_widget_set_visible (chooser->stops[i], i < chooser->n_stops);
      if (i < chooser->n_stops)
        rom_color_button_set (chooser->stops[i], has_stops ? g_array_index (stops, RomColor, i)
                                                 : gradient != NULL
                                                     ? rom_gradient_at (gradient, (float) i / 4)
                                                     : field->host->paints.foreground);
    }
}

static void
commit_stops (Chooser *chooser, int n)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (int i = 0; i < CLAMP (n, 1, MAX_STOPS); i++)
    {
      g_autofree char *color = rom_color_button_get (chooser->stops[MIN (i, chooser->n_stops - 1)]);

      g_string_append_printf (text, "%s%s", i > 0 ? ";" : "", color);
    }
  rom_field_commit (&chooser->field, text->str, TRUE);
}

static void
on_stop_set (Chooser *chooser)
{
  commit_stops (chooser, chooser->n_stops);
}

static void
on_add (Chooser *chooser)
{
  commit_stops (chooser, chooser->n_stops + 1);
}

static void
on_remove (Chooser *chooser)
{
  commit_stops (chooser, chooser->n_stops - 1);
}

static void
add_row (Chooser *chooser, const char *value, const char *label)
{
  /* The swatch of no gradient has this word on it. */
  const char *name = *value != '\0' ? label : _ ("Automatic");
  GtkWidget *swatch = swatch_new (), *row = gtk_list_box_row_new ();
  GtkWidget *box = rom_box_new (GTK_ORIENTATION_HORIZONTAL, swatch,
                                g_object_new (GTK_TYPE_LABEL, "label", label, "ellipsize",
                                              PANGO_ELLIPSIZE_END, "max-width-chars", 22, NULL),
                                NULL);

  fill_swatch (swatch, chooser->field.host, value);
  g_object_set (box, "margin", 3, NULL);
  gtk_container_add (GTK_CONTAINER (row), box);
  rom_widget_describe (row, name, name);
  g_object_set_data_full (G_OBJECT (row), VALUE_KEY, g_strdup (value), g_free);
  gtk_widget_show_all (row);
  gtk_container_add (GTK_CONTAINER (chooser->list), row);
}

static void
fill_list (Chooser *chooser)
{
  const RomHost *host = chooser->field.host;
  g_auto (GStrv) names = NULL;

  chooser->is_filled = TRUE;
  if (chooser->field.param->flags & ROM_PARAM_OPTIONAL)
    add_row (chooser, "", "");
  for (const RomNamedGradient *builtin = rom_gradient_builtins (); builtin->name != NULL; builtin++)
    add_row (chooser, builtin->name, _ (builtin->label));
  if (chooser->field.param->type != ROM_PARAM_GRADIENT)
    return;
  add_row (chooser, ROM_ACTIVE_GRADIENT, _ ("GIMP’s active gradient"));
  names = host->list_gradients (host->data);
  for (int i = 0; names[i] != NULL; i += 2)
    add_row (chooser, names[i], names[i + 1]);
}

/* GIMP's gradients are only fetched when someone wants to see them. */
static void
on_opened (Chooser *chooser)
{
  const char *value =
      rom_settings_text (rom_model_get (chooser->field.model), chooser->field.param->key);
  GtkListBox *list = GTK_LIST_BOX (chooser->list);
  GtkListBoxRow *row;

  if (!chooser->is_filled)
    fill_list (chooser);
  gtk_list_box_select_row (list, NULL);
  for (int i = 0; (row = gtk_list_box_get_row_at_index (list, i)) != NULL; i++)
    if (g_str_equal (g_object_get_data (G_OBJECT (row), VALUE_KEY), value))
      gtk_list_box_select_row (list, row);
}

static void
on_row (Chooser *chooser, GtkListBoxRow *row)
{
  rom_field_commit (&chooser->field, g_object_get_data (G_OBJECT (row), VALUE_KEY), TRUE);
  gtk_popover_popdown (GTK_POPOVER (chooser->popover));
}

static gboolean
matches_search (GtkListBoxRow *row, gpointer data)
{
  const Chooser *chooser = data;

  return g_str_match_string (gtk_entry_get_text (GTK_ENTRY (chooser->search)),
                             atk_object_get_name (gtk_widget_get_accessible (GTK_WIDGET (row))),
                             TRUE);
}

static GtkWidget *
stops_new (Chooser *chooser)
{
  GtkWidget *grid =
      g_object_new (GTK_TYPE_GRID, "row-spacing", 3, "column-spacing", 3, "hexpand", TRUE, NULL);

  for (int i = 0; i < MAX_STOPS; i++)
    {
      chooser->stops[i] = rom_color_button_new (_ ("Color"), G_CALLBACK (on_stop_set), chooser);
      gtk_grid_attach (GTK_GRID (grid), chooser->stops[i], i % 5, i / 5, 1, 1);
    }
  return rom_box_new (GTK_ORIENTATION_HORIZONTAL, grid,
                      rom_button_new (_ ("Remove"), "list-remove-symbolic",
                                      _ ("Remove the last color"), G_CALLBACK (on_remove), chooser),
                      rom_button_new (_ ("Add"), "list-add-symbolic", _ ("Add a color"),
                                      G_CALLBACK (on_add), chooser),
                      NULL);
}

RomField *
rom_gradient_field_new (const RomField *head)
{
  Chooser *chooser = rom_field_alloc (head, sizeof *chooser);
  GtkWidget *button = gtk_menu_button_new (), *scroller, *content;

  chooser->swatch = swatch_new ();
  gtk_widget_set_hexpand (chooser->swatch, TRUE);
  gtk_container_add (
      GTK_CONTAINER (button),
      rom_box_new (GTK_ORIENTATION_HORIZONTAL, chooser->swatch,
                   gtk_image_new_from_icon_name ("pan-down-symbolic", GTK_ICON_SIZE_BUTTON), NULL));
  chooser->search = gtk_search_entry_new ();
  rom_widget_describe (chooser->search, _ ("Search"), _ ("Find a gradient by its name"));
  chooser->list = gtk_list_box_new ();
  gtk_list_box_set_filter_func (GTK_LIST_BOX (chooser->list), matches_search, chooser, NULL);
  scroller = rom_scroller_new (chooser->list, GTK_POLICY_NEVER, GTK_POLICY_AUTOMATIC);
  g_object_set (scroller, "min-content-height", 210, "min-content-width", 300, "shadow-type",
                GTK_SHADOW_IN, NULL);
  content =
      rom_box_new (GTK_ORIENTATION_VERTICAL, chooser->search, scroller, stops_new (chooser), NULL);
  g_object_set (content, "margin", ROM_SPACING, NULL);
  gtk_widget_show_all (content);
  chooser->popover = g_object_new (GTK_TYPE_POPOVER, "child", content, NULL);
  gtk_menu_button_set_popover (GTK_MENU_BUTTON (button), chooser->popover);
  gtk_popover_set_position (GTK_POPOVER (chooser->popover), GTK_POS_LEFT);
  g_signal_connect_swapped (chooser->popover, "show", G_CALLBACK (on_opened), chooser);
  g_signal_connect_swapped (chooser->list, "row-activated", G_CALLBACK (on_row), chooser);
  g_signal_connect_swapped (chooser->search, "search-changed",
                            G_CALLBACK (gtk_list_box_invalidate_filter), chooser->list);
  chooser->field.widget = chooser->field.focus = button;
  chooser->field.show = show;
  return &chooser->field;
}
