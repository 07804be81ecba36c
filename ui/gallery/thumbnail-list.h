/* A row of thumbnails to pick settings from. Only those in view are rendered. */
#pragma once

#include "ui/frame/frame.h"

typedef struct RomThumbnailList RomThumbnailList;

typedef struct
{
  /* The settings of item @index, or NULL with an error. */
  RomSettings *(*load) (guint index, gpointer data, GError **error);
  void (*pick) (guint index, gpointer data);
  gpointer data;
  /* These two may be NULL. A picture that saves rendering one, or NULL. */
  cairo_surface_t *(*get_picture) (guint index, gpointer data);
  GFreeFunc on_chosen; /* after a pick by a click or by Enter, and not by the arrows */
} RomThumbnailSource;

/* It is freed with its widget. Without @columns it is one row that scrolls, and otherwise a grid. */
RomThumbnailList *rom_thumbnail_list_new (RomFrame *frame, const RomThumbnailSource *source,
                                          int columns, int size);
GtkWidget *rom_thumbnail_list_get_widget (const RomThumbnailList *list);

/* Makes a row a grid of larger pictures that takes all the room, from the next fill on. */
void rom_thumbnail_list_set_large (RomThumbnailList *list, gboolean is_large);

/* Replaces the items by @n with these labels, which may be NULL. */
void rom_thumbnail_list_fill (RomThumbnailList *list, const char *const *labels, guint n);

/* -1 stands for none. Selecting does not pick. */
void rom_thumbnail_list_select (RomThumbnailList *list, int index);
int rom_thumbnail_list_get_selected (const RomThumbnailList *list);

/* Shows whether the settings have changed since the selected item was picked. */
void rom_thumbnail_list_flag (RomThumbnailList *list, gboolean is_changed);
