/* The frame that all dialogs share, and the parts that fill it. */
#pragma once

#include "ui/fields/form.h"
#include "ui/frame/canvas.h"

typedef struct
{
  RomModel *model;
  const RomHost *host;
  const RomTool *tool;
  RomForm form;
  GtkWidget *window;
  RomCanvas *canvas;
  GArray *shortcuts;

  GtkWidget *canvas_box; /* the box that holds the canvas */
  GtkWidget *toolbar;
  GtkWidget *tools;    /* under the canvas, beside undo and zoom */
  GtkWidget *notebook; /* of the controls */
  GtkWidget *top;      /* the controls that matter most, on its first page */
  GtkWidget *status, *spinner;
  char *note;    /* about the picture */
  char *hint;    /* what the mouse does on it */
  char *message; /* stays until the next change */
  gboolean message_is_problem;
  const char *warning; /* of the picture, in place of the note */
} RomFrame;

/* Adds a page of controls, and returns its box. */
GtkWidget *rom_frame_append_page (RomFrame *frame, const char *title);
/* Likewise, for a panel's own page: the tabs appear, and the first page gets its title. */
GtkWidget *rom_frame_add_page (RomFrame *frame, const char *first_title, const char *title);

/* Keeps the status line and the OK button in step with the model. */
void rom_frame_watch_model (RomFrame *frame);
void rom_frame_set_note (RomFrame *frame, const char *note);
void rom_frame_set_warning (RomFrame *frame, const char *warning);
void rom_frame_set_hint (RomFrame *frame, const char *hint);
void rom_frame_say (RomFrame *frame, const char *message, gboolean is_problem);
void rom_frame_set_busy (RomFrame *frame, gboolean busy);

/* Where the settings' picture goes. */
const RomSite *rom_frame_site (const RomFrame *frame, const RomSettings *settings);
/* Stops scattering in @settings if their site has no ground for it. */
void rom_frame_settle_spots (const RomFrame *frame, RomSettings *settings);

/* The stage of the settings on their target, resized to the canvas. Free with g_free(). */
RomStage *rom_frame_stage (const RomFrame *frame, const RomSettings *settings, GError **error);
