/* The turtle, which turns modules into shapes. */
#pragma once

#include "core/lsystem/geometry/turtle-state.h"

void rom_habit_init (RomHabit *habit, const RomGrammar *grammar, const RomSettings *settings,
                     int generations);

RomTurtle *rom_turtle_new (const RomHabit *habit);
RomTurtle *rom_turtle_copy (const RomTurtle *turtle);
void rom_turtle_free (RomTurtle *turtle);

void rom_turtle_obey (RomTurtle *turtle, const RomModule *module, const double *params,
                      RomShapes *out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RomTurtle, rom_turtle_free)
