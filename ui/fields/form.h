/* Rows of labelled editors, made from the parameter tables. */
#pragma once

#include "ui/fields/field.h"

typedef struct
{
  RomModel *model;
  const RomHost *host;
  GtkSizeGroup *labels; /* lines the editors up */
} RomForm;

/* A row that follows the model, and hides while its parameter does not matter. */
GtkWidget *rom_form_row (const RomForm *form, const char *key);

/* The same for an editor of the caller's. */
GtkWidget *rom_form_labelled (const RomForm *form, const char *label, GtkWidget *widget,
                              GtkWidget *focus);

/* Adds the tool's ordinary parameters: the first to @top, those with a section to @folded, and the
 * output and what follows it to @bottom. */
void rom_form_fill (const RomForm *form, GtkWidget *top, GtkWidget *folded, GtkWidget *bottom);

/* The editor of a row that rom_form_row() made for @key in @window. */
RomField *rom_form_find (GtkWidget *window, const char *key);
