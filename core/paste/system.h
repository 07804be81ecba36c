/* An L-system on its way from print to the strict grammar. */
#pragma once

#include "core/paste/reading.h"

#define ROM_ARROW "(?:-{1,2}>|=>|::=|:=|[→⟶⇒↦➔➜⟼])"
/* These stand for the long dashes until it is known whether they are one minus sign or two. */
#define ROM_EM_DASH "\xee\x80\x80"
#define ROM_EN_DASH "\xee\x80\x81"

/* One line of the rules. */
typedef struct
{
  char *head; /* NULL for a line that is only @word: a remark, a blank or a mistake */
  char *arrow, *word;
  char *weight; /* may be NULL */
} RomRuleText;

typedef struct
{
  gboolean
      is_block; /* all of it was pasted; otherwise it is the settings' own lines, which mostly stand */
  RomSettings *settings;
  RomReading *reading;
  GError **error;
  char *axiom;          /* may be NULL */
  GPtrArray *rules;     /* RomRuleText */
  GPtrArray *constants; /* those that were found among the rules */
  GString *prose;
  gboolean has_angle, has_generations;
} RomSystemText;

#define ROM_RULE_TEXT(system, index) ((RomRuleText *) (system)->rules->pdata[index])

/* statements.c: sorts the lines of @text into the above, and into the settings. */
gboolean rom_system_read (RomSystemText *system, const char *text);
/* Takes a comment off the end of a line. */
void rom_system_strip_comment (char **line);

/* rule-text.c: quotes, dashes and weights. */
RomRuleText *rom_rule_text_new (const char *line, gboolean is_block);
void rom_rule_text_free (RomRuleText *rule);
char *rom_rule_text_format (const RomRuleText *rule);
void rom_system_tidy_words (RomSystemText *system);

/* symbols.c: gives names such as F_l or leaf one letter each... */
void rom_system_shorten_names (RomSystemText *system);
/* ...and, once the settings are whole, says which letters draw. */
void rom_system_choose_letters (const RomSystemText *system);
