/* The five tools, and the interface that the four generators share. */
#pragma once

#include "core/base/geometry.h"
#include "core/jobs/job.h"
#include "core/settings/param.h"

typedef struct RomSettings RomSettings;
typedef struct RomStage RomStage;
typedef struct RomScene RomScene;

/* Magnify by @zoom around @anchor, then move by @shift. Both points are fractions of the
 * target's width and height, from its top left. */
typedef struct
{
  RomPoint anchor;
  double zoom;
  RomPoint shift;
} RomGesture;

typedef struct
{
  /* Checks everything, so that rendering cannot fail. */
  RomScene *(*prepare) (const RomSettings *settings, const RomStage *stage, RomJob *job,
                        GError **error);
  /* Changes the framing. FALSE where it can go no further. */
  gboolean (*navigate) (RomSettings *settings, const RomStage *stage, const RomGesture *gesture);
  const char *const *framing_keys; /* those that navigate() changes */
  int draft_shrink; /* the first preview has this many times fewer pixels a side; 0 for no drafts */
} RomGenerator;

typedef struct
{
  const char *name;  /* the group header, and the end of the procedure's name */
  const char *title; /* untranslated, as are the next two */
  const char *menu_label;
  const char *blurb;
  const RomParam *params;
  const RomGenerator *generator; /* NULL for the tool that measures */
  /* For a tool whose settings hold marks on one picture: replaces those in @settings by the ones in
   * @from, or by none if that is NULL. */
  void (*take_marks) (RomSettings *settings, const RomSettings *from);
} RomTool;

extern const RomTool rom_lsystem_tool;
extern const RomTool rom_ifs_tool;
extern const RomTool rom_escape_tool;
extern const RomTool rom_newton_tool;
extern const RomTool rom_dimension_tool;

/* Ends with NULL. */
const RomTool *const *rom_tool_list (void);
const RomTool *rom_tool_find (const char *name, GError **error);
const RomParam *rom_tool_find_param (const RomTool *tool, const char *key);
