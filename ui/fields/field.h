/* What the editors of single parameters share. */
#pragma once

#include "ui/base/host.h"
#include "ui/base/model.h"
#include "ui/base/widgets.h"

typedef struct RomField RomField;

/* The head of each editor's own state. It is freed with its widget. */
struct RomField
{
  RomModel *model;
  const RomHost *host;
  const RomParam *param;
  GtkWidget *widget;
  GtkWidget *focus; /* takes the mnemonic, and shows a problem */

  void (*show) (RomField *field, const char *text);
  void (*mark) (RomField *field, const GError *problem); /* may be NULL */
  gboolean showing;
};

/* Each takes a zeroed head with the first three members set, and returns a grown copy of it. */
RomField *rom_number_field_new (const RomField *head);
RomField *rom_text_field_new (const RomField *head);
RomField *rom_list_field_new (const RomField *head);
RomField *rom_choice_field_new (const RomField *head);
RomField *rom_bool_field_new (const RomField *head);
RomField *rom_color_field_new (const RomField *head);
RomField *rom_gradient_field_new (const RomField *head);

gpointer rom_field_alloc (const RomField *head, gsize size);

/* Calls @func with @data when the user has chosen. */
GtkWidget *rom_color_button_new (const char *name, GCallback func, gpointer data);
void rom_color_button_set (GtkWidget *button, RomColor color);
char *rom_color_button_get (GtkWidget *button);

/* Passes on what the user chose. With @follow, the field then shows the value as it is stored. */
void rom_field_commit (RomField *field, const char *text, gboolean follow);
