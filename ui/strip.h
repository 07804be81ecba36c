/* A row of thumbnails to pick settings from. Only those in view are rendered. */
#pragma once

#include "ui/frame.h"

typedef struct RomStrip RomStrip;

typedef struct
{
  /* The settings of item @index, or NULL with an error. */
  RomSettings *(*load) (guint index, gpointer data, GError **error);
  void (*pick) (guint index, gpointer data);
  gpointer data;
} RomStripSource;

/* It is freed with its widget. Without @columns it is one row that scrolls, and otherwise a grid. */
RomStrip *rom_strip_new (RomFrame *frame, const RomStripSource *source, int columns, int size);
GtkWidget *rom_strip_get_widget (const RomStrip *strip);

/* Replaces the items by @n with these labels, which may be NULL. */
void rom_strip_fill (RomStrip *strip, const char *const *labels, guint n);

/* -1 stands for none. Selecting does not pick. */
void rom_strip_select (RomStrip *strip, int index);
int rom_strip_get_selected (const RomStrip *strip);
