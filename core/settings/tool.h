/* What a tool declares: its names, its parameters, and its generator. */
#pragma once

#include "core/settings/param.h"

typedef struct RomGenerator RomGenerator;

typedef struct
{
  const char *name;  /* the group header, and the end of the procedure's name */
  const char *title; /* untranslated, as are the next two */
  const char *menu_label;
  const char *blurb;
  const RomParam *const *tables; /* its own and shared ones, in order; ends with NULL */
  /* Keys and values in turn, in place of the defaults of shared tables. Ends with NULL, or is NULL. */
  const char *const *defaults;
  const RomGenerator *generator; /* NULL for the tool that measures */
  /* For a tool whose settings hold marks on one picture: replaces those in @settings by the ones in
   * @from, or by none if that is NULL. */
  void (*take_marks) (RomSettings *settings, const RomSettings *from);
  /* Gives settings that were stored with an older format @version their old meaning. May be NULL. */
  void (*migrate) (RomSettings *settings, int version);
} RomTool;

/* Every tool has these. */
extern const RomParam rom_name_params[];

/* The parameters of all its tables are numbered from 0. NULL after the last. */
const RomParam *rom_tool_param (const RomTool *tool, int index);
/* -1 and NULL if it has no such key. */
int rom_tool_index_of (const RomTool *tool, const char *key);
const RomParam *rom_tool_find_param (const RomTool *tool, const char *key);

/* As text. A list's items are separated by newlines. */
const char *rom_tool_default (const RomTool *tool, const RomParam *param);

#define ROM_FOR_EACH_PARAM(param, tool)                                                            \
  for (const RomParam *const *table_ = (tool)->tables; *table_ != NULL; table_++)                  \
    for (const RomParam *param = *table_; param->key != NULL; param++)
