/* One map of a flame, and its text: words such as weight=1 coefs=1,0,0,1,0,0 julian=1 julian_power=3. */
#pragma once

#include "core/base/error.h"
#include "core/base/geometry.h"
#include "core/flame/variation-list.h"

#define ROM_MAX_XFORMS 128
#define ROM_MAX_TERMS 24

/* A variation in use. */
typedef struct
{
  RomVariation kind;
  double weight;
  double params[ROM_MAX_VARIATION_PARAMS];
} RomTerm;

/* A point goes through the matrix, the sum of the terms, and the post matrix. */
typedef struct
{
  double weight, color, color_speed, opacity;
  cairo_matrix_t matrix, post;  /* their members are in the order of a file's coefs */
  double chaos[ROM_MAX_XFORMS]; /* multiplies each map's weight after this one */
  int n_terms;
  RomTerm terms[ROM_MAX_TERMS];
} RomXform;

typedef struct
{
  const char *name;
  int n_params;
  const char *params[ROM_MAX_VARIATION_PARAMS]; /* whole names */
  double defaults[ROM_MAX_VARIATION_PARAMS];
} RomVariationInfo;

const RomVariationInfo *rom_variation_info (RomVariation kind);
/* The variation that has this name, or a parameter of it; -1 if none. @param gets its number, or -1. */
int rom_variation_find (const char *name, int *param);

/* Without terms. */
void rom_xform_init (RomXform *xform);
/* The term of that kind, which is added with no weight if need be; NULL if there is no room. */
RomTerm *rom_xform_need_term (RomXform *xform, RomVariation kind);

/* Whether rom_xform_set() knows @key. */
gboolean rom_xform_has_key (const char *key);
/* The numbers in @value have commas or blanks between them. */
gboolean rom_xform_set (RomXform *xform, const char *key, const char *value, GError **error);
gboolean rom_xform_parse (RomXform *xform, const char *text, GError **error);
/* As text, or as the attributes of an XML element. */
char *rom_xform_format (const RomXform *xform, gboolean is_final, gboolean as_xml);

/* Reads up to @max finite numbers. Returns how many, or -1. */
int rom_xform_read_numbers (const char *text, double *numbers, int max);
