/* GIMP 3's names for the functions of GIMP 2.10. */
#pragma once

#include <libgimp/gimp.h>

typedef gint32 RomId;

#define ROM_NO_ID (-1)
/* Of GIMP's own translations. */
#define ROM_GIMP_DOMAIN "gimp20"

#define gimp_drawable_get_height gimp_drawable_height
#define gimp_drawable_get_offsets gimp_drawable_offsets
#define gimp_drawable_get_width gimp_drawable_width
#define gimp_image_get_base_type gimp_image_base_type
#define gimp_image_get_height gimp_image_height
#define gimp_image_get_width gimp_image_width
#define gimp_image_insert_path gimp_image_insert_vectors
#define gimp_path_new gimp_vectors_new
#define gimp_path_stroke_new_from_points gimp_vectors_stroke_new_from_points
#define GIMP_PATH_STROKE_TYPE_BEZIER GIMP_VECTORS_STROKE_TYPE_BEZIER
