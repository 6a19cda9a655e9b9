#include "gfx/damage.h"

#include <limits.h>

// Setting a window takes three commands: about the bus time of this many pixels.
enum {
  WINDOW_COST_PIXELS = 300
};

void lm_damage_begin(lm_damage *damage, int diameter) {
  damage->screen = lm_rect_of(0, 0, diameter, diameter);
  damage->count = 0;
  damage->area = 0;
}

// Finds the rectangle that is cheapest to join with this one, and how many pixels that adds.
static int cheapest_partner(const lm_damage *damage, lm_rect rect, int *added_pixels) {
  int best = -1;
  int least = INT_MAX;
  for (int i = 0; i < damage->count; i++) {
    lm_rect other = damage->rects[i];
    int width = lm_max(rect.right, other.right) - lm_min(rect.left, other.left);
    int height = lm_max(rect.bottom, other.bottom) - lm_min(rect.top, other.top);
    int added = width * height - lm_rect_area(other);
    if (added < least) {
      least = added;
      best = i;
    }
  }
  *added_pixels = least - lm_rect_area(rect);
  return best;
}

void lm_damage_add(lm_damage *damage, lm_rect rect) {
  rect = lm_rect_intersection(rect, damage->screen);
  if (lm_rect_is_empty(rect)) {
    return;
  }
  // The panel takes nothing smaller than two by two pixels.
  rect = lm_rect_of(rect.left & ~1, rect.top & ~1, (rect.right + 1) & ~1, (rect.bottom + 1) & ~1);

  for (;;) {
    int added_pixels;
    int partner = cheapest_partner(damage, rect, &added_pixels);
    if (added_pixels > WINDOW_COST_PIXELS && damage->count < LM_DAMAGE_RECTS) {
      break;
    }
    if (lm_rect_contains(damage->rects[partner], rect)) {
      return;
    }
    rect = lm_rect_union(rect, damage->rects[partner]);
    damage->area -= lm_rect_area(damage->rects[partner]);
    damage->rects[partner] = damage->rects[--damage->count];
  }
  damage->rects[damage->count++] = rect;
  damage->area += lm_rect_area(rect);

  // Rectangles may overlap, but must never cost more than the whole screen. That is round, and
  // fills four fifths of its square.
  if (damage->area + damage->count * WINDOW_COST_PIXELS > lm_rect_area(damage->screen) * 4 / 5) {
    damage->rects[0] = damage->screen;
    damage->count = 1;
    damage->area = lm_rect_area(damage->screen);
  }
}
