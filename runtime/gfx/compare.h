// Finds where two frames can differ, from their shapes alone.
#pragma once

#include "gfx/damage.h"
#include "gfx/scene.h"

// Adds to `damage` every pixel that is not sure to be the same in both scenes.
void lm_compare_scenes(const lm_scene *before, const lm_scene *after, lm_damage *damage);
