/* The preview's widget: shows pictures, and turns the mouse and the keys into gestures. */
#pragma once

#include "ui/base/host.h"

/* What a tool draws on the picture. Points are in logical pixels from the picture's top left, and
 * any function may be NULL. */
typedef struct
{
  void (*draw) (cairo_t *cr, gpointer data);
  /* Whether it takes the press, and so gets the drag in place of the canvas. */
  gboolean (*press) (RomPoint at, const GdkEventButton *event, gpointer data);
  void (*drag) (RomPoint at, gpointer data);
  void (*release) (gpointer data);
  void (*click) (RomPoint at, gpointer data); /* a press that it did not take, without a drag */
  void (*hover) (const RomPoint *at, gpointer data); /* NULL when the pointer leaves */
  void (*cancel) (gpointer data); /* in place of the release, for a drag that is given up */
} RomOverlay;

typedef struct
{
  GtkWidget *widget;
  const RomSite *site;      /* without one, the picture fills the widget */
  int width, height;        /* of the picture, in logical pixels */
  RomRect view;             /* in the widget: the picture, and what is shown around it */
  cairo_matrix_t to_widget; /* from the picture's logical pixels */
  cairo_surface_t *surroundings, *ants; /* made when they are first drawn */

  /* For whoever renders the pictures. */
  void (*on_gesture) (const RomGesture *gesture, gpointer data);
  GFreeFunc on_resize, on_home;
  gpointer data;

  const RomOverlay *overlay;
  gpointer overlay_data;

  cairo_surface_t *picture;
  cairo_matrix_t motion; /* the gestures since the picture was asked for, in fractions of it */
  enum
  {
    ROM_CANVAS_IDLE,
    ROM_CANVAS_PRESSED,
    ROM_CANVAS_PANNING,
    ROM_CANVAS_TAKEN
  } state;
  RomPoint pointer;
} RomCanvas;

/* It is freed with its widget. */
RomCanvas *rom_canvas_new (void);

void rom_canvas_set_site (RomCanvas *canvas, const RomSite *site);
void rom_canvas_show (RomCanvas *canvas, cairo_surface_t *picture, const cairo_matrix_t *motion);
void rom_canvas_zoom (RomCanvas *canvas, double zoom);
/* Moves the picture by a step, the way that it is seen. */
void rom_canvas_nudge (RomCanvas *canvas, int right, int down);

/* What a pointer does, at places in the widget. */
void rom_canvas_press (RomCanvas *canvas, const GdkEventButton *event);
void rom_canvas_move (RomCanvas *canvas, RomPoint in_widget);
void rom_canvas_release (RomCanvas *canvas);
void rom_canvas_cancel (RomCanvas *canvas);
void rom_canvas_leave (RomCanvas *canvas);

/* Shows by the pointer's shape whether there is something to drag under it. */
void rom_canvas_offer_grip (RomCanvas *canvas, gboolean offers);

/* Adds @gesture to @motion. */
void rom_motion_add (cairo_matrix_t *motion, const RomGesture *gesture);

/* Strokes the path so that it shows on any picture. */
void rom_canvas_stroke (cairo_t *cr, double red, double green, double blue, double width);
