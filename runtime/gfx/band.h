// A small rectangle of pixels on its way to the panel, and the painting of spans in it.
#pragma once

#include "gfx/shape.h"

enum {
  LM_MAX_DIAMETER = 480,
  LM_BAND_PIXELS = LM_MAX_DIAMETER * 16,
  LM_BAND_MAX_ROWS = 64,
};

// The rectangle's width and height are even. Its rows follow each other without padding.
typedef struct {
  lm_rect rect;
  lm_pixel *pixels; // Aligned to 4 bytes.
} lm_band;

// By its position on the screen.
static inline lm_pixel *lm_band_pixel_at(const lm_band *band, int x, int y) {
  return band->pixels + (y - band->rect.top) * lm_rect_width(band->rect) + (x - band->rect.left);
}

void lm_band_clear(const lm_band *band, lm_color color);

// Paints `count` pixels of a gradient from the screen position (x, y) rightwards.
void lm_band_paint_gradient(const lm_band *band, const lm_shape *shape, int x, int y, int count,
                            uint32_t opacity);

// Turns the band, and its place on the screen, by 180 degrees.
void lm_band_rotate(lm_band *band, int diameter);

// Spreads a colour's channels over 32 bits, so that one multiplication scales all three.
static inline uint32_t lm_spread(lm_color color) {
  return (color | (uint32_t)color << 16) & 0x07E0F81F;
}

// It runs for every pixel of an outline, so it swaps the bytes by turning a word that holds the
// pixel twice, and multiplies once. A channel's borrow is paid back by the sum.
static inline lm_pixel lm_blend(lm_pixel under, uint32_t spread_over, uint32_t opacity) {
  const uint32_t halves = 0x02008010; // Half a step of each channel, to round to the nearest.
  uint32_t twice = under | (uint32_t)under << 16;
  uint32_t spread_under = (twice << 8 | twice >> 24) & 0x07E0F81F;
  uint32_t sum = (spread_over - spread_under) * opacity + spread_under * LM_OPAQUE;
  uint32_t mixed = (sum + halves) / LM_OPAQUE & 0x07E0F81F;
  return (lm_pixel)((mixed | (mixed << 16 | mixed >> 16)) >> 8);
}

typedef uint32_t __attribute__((may_alias)) lm_pixel_pair;

// Writes two pixels at a time.
static inline void lm_fill_pixels(lm_pixel *pixels, int count, lm_pixel pixel) {
  pixels[0] = pixel;
  pixels[count - 1] = pixel;
  int unaligned = (int)((uintptr_t)pixels / sizeof(lm_pixel) & 1);
  lm_pixel_pair *pair = (lm_pixel_pair *)(pixels + unaligned);
  for (unsigned left = (unsigned)(count - unaligned) / 2; left > 0; left--) {
    *pair++ = pixel * 0x00010001u;
  }
}
