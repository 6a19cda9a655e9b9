#include "gfx/band.h"

#include <string.h>

enum {
  PATTERN = 4 // The pixels after which the dither repeats.
};

// Thresholds in sixteenths of a step. They hide the stripes that RGB565 leaves in a gradient.
static const uint8_t DITHER[PATTERN][PATTERN] = {
    {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};

void lm_band_clear(const lm_band *band, lm_color color) {
  int count = lm_rect_area(band->rect);
  if (color == 0) {
    memset(band->pixels, 0, (size_t)count * sizeof(lm_pixel));
  } else {
    lm_fill_pixels(band->pixels, count, lm_swap_bytes(color));
  }
}

// Leaves room above red and blue for a product of eight bits, so that both are mixed at once.
static inline uint32_t red_and_blue(lm_color color) {
  return (color & 0xF800u) << 8 | (color & 0x001Fu);
}

// `progress` runs from 0 to 256.
static inline lm_color mix(lm_paint paint, uint32_t progress, uint32_t dither) {
  const uint32_t green = 0x07E0;
  const uint32_t outer_steps = 1 << 19 | 1;
  const uint32_t green_step = 1 << 5;
  uint32_t outer = red_and_blue(paint.color) * (256 - progress) +
                   red_and_blue(paint.end_color) * progress + dither * 16 * outer_steps;
  uint32_t middle = (paint.color & green) * (256 - progress) +
                    (paint.end_color & green) * progress + dither * 16 * green_step;
  return (lm_color)((outer >> 16 & 0xF800) | (middle >> 8 & green) | (outer >> 8 & 0x001F));
}

// Goes on from `done` pixels, with the last four of them over and over.
static void repeat_pattern(lm_pixel *pixels, int done, int count) {
  if ((uintptr_t)&pixels[done] % sizeof(lm_pixel_pair) != 0) {
    pixels[done] = pixels[done - PATTERN];
    done++;
  }
  if (count - done >= PATTERN) {
    lm_pixel_pair *pairs = (lm_pixel_pair *)&pixels[done];
    lm_pixel_pair first = pairs[-2];
    lm_pixel_pair second = pairs[-1];
    unsigned patterns = (unsigned)(count - done) / PATTERN;
#pragma GCC unroll 4
    for (unsigned i = 0; i < patterns; i++) {
      *pairs++ = first;
      *pairs++ = second;
    }
    done += (int)patterns * PATTERN;
  }
  for (; done < count; done++) {
    pixels[done] = pixels[done - PATTERN];
  }
}

void lm_band_paint_gradient(const lm_band *band, const lm_shape *shape, int x, int y, int count,
                            uint32_t opacity) {
  bool is_downward = shape->paint.fill == LM_FILL_DOWNWARD;
  int length = is_downward ? lm_rect_height(shape->bounds) : lm_rect_width(shape->bounds);
  int offset = is_downward ? y - shape->bounds.top : x - shape->bounds.left;
  uint32_t step = (256u << 16) / (uint32_t)length;
  uint32_t position = (uint32_t)offset * step + step / 2;
  lm_pixel *pixels = lm_band_pixel_at(band, x, y);

  // A row that has one colour, and hides what is under it, repeats with the dither.
  int mixed = is_downward && opacity == LM_OPAQUE ? lm_min(count, PATTERN) : count;
  for (int i = 0; i < mixed; i++) {
    lm_color color = mix(shape->paint, position >> 16, DITHER[y & 3][(x + i) & 3]);
    pixels[i] = opacity == LM_OPAQUE ? lm_swap_bytes(color)
                                     : lm_blend(pixels[i], lm_spread(color), opacity);
    position += is_downward ? 0 : step;
  }
  if (mixed < count) {
    repeat_pattern(pixels, mixed, count);
  }
}

void lm_band_rotate(lm_band *band, int diameter) {
  lm_rect rect = band->rect;
  lm_pixel *first = band->pixels;
  lm_pixel *last = first + lm_rect_area(rect) - 1;
  while (first < last) {
    lm_pixel held = *first;
    *first++ = *last;
    *last-- = held;
  }
  band->rect = lm_rect_of(diameter - rect.right, diameter - rect.bottom, diameter - rect.left,
                          diameter - rect.top);
}
