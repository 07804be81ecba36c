/* Timing, and reporting against targets. A target of 0 is none. */
#pragma once

#include <glib.h>

typedef struct
{
  const char *name;
  double re, im, width;
  int limit;
} View;

extern const View views[3];

char *view_settings (const View *view);

double seconds_since (gint64 start);
/* The best of three runs, or a single one that takes longer than two seconds. */
double best_time (GFreeFunc func, gpointer data);

void report_time (const char *name, double seconds, double most);
void report_speedup (const char *name, double ours, double theirs, double least);
void report_cost (const char *name, double ours, double theirs, double most);
void report_memory (const char *name, double megabytes, double most);
int targets_missed (void);
