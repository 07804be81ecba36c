/* GIMP 3's objects are of many types, where the common code knows only one. */
#pragma once

#include <libgimp/gimp.h>

typedef gpointer RomId;

#define ROM_NO_ID NULL
/* Of GIMP's own translations. */
#define ROM_GIMP_DOMAIN "gimp30"
