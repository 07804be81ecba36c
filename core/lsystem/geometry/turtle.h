/* The turtle, which turns modules into shapes. */
#pragma once

#include "core/lsystem/geometry/turtle-state.h"

void rom_habit_init (RomHabit *habit, const RomGrammar *grammar, const RomSettings *settings,
                     int generations);

RomTurtle *rom_turtle_new (const RomHabit *habit);
/* Makes @habit that of the plant's own space, with y up, whatever the view. */
void rom_habit_forget_view (RomHabit *habit);

/* Starts an organ at @pose, at @scale. */
void rom_turtle_enter_organ (RomTurtle *turtle, const RomPose *pose, double scale);
RomTurtle *rom_turtle_copy (const RomTurtle *turtle);
void rom_turtle_free (RomTurtle *turtle);

/* @out may be NULL. */
void rom_turtle_obey (RomTurtle *turtle, const RomModule *module, const double *params,
                      RomShapes *out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomTurtle, rom_turtle_free)
