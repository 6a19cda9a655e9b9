// The parts of the screen that must be sent again, as a few rectangles with even edges.
#pragma once

#include "gfx/rect.h"

enum {
  LM_DAMAGE_RECTS = 32
};

typedef struct {
  lm_rect screen;
  int count;
  int area; // The sum of theirs.
  lm_rect rects[LM_DAMAGE_RECTS];
} lm_damage;

void lm_damage_begin(lm_damage *damage, int diameter);

// Rectangles are joined where one transfer is cheaper than two.
void lm_damage_add(lm_damage *damage, lm_rect rect);
