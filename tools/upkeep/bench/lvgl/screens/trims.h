// Two savings that LVGL's docs do not teach, and that take a reading of its source.
#pragma once

#include "options.h"

// Applies them to the labels and arcs on a screen. The picture stays the same.
void trims_apply(lv_obj_t *root);
