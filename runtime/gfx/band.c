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

// `progress` runs from 0 to 256.
static uint32_t mix_channel(lm_paint paint, uint32_t mask, uint32_t progress, uint32_t dither) {
  uint32_t lowest_bit = mask & (~mask + 1);
  uint32_t sum = (paint.color & mask) * (256 - progress) + (paint.end_color & mask) * progress;
  return (sum + dither * 16 * lowest_bit) / 256 & mask;
}

// Goes on from `done` pixels, with the last four of them over and over.
static void repeat_pattern(lm_pixel *pixels, int done, int count) {
  if (done < count && (uintptr_t)&pixels[done] % sizeof(lm_pixel_pair) != 0) {
    pixels[done] = pixels[done - PATTERN];
    done++;
  }
  if (count - done >= PATTERN) {
    lm_pixel_pair *pairs = (lm_pixel_pair *)&pixels[done];
    lm_pixel_pair first = pairs[-2];
    lm_pixel_pair second = pairs[-1];
    unsigned patterns = (unsigned)(count - done) / PATTERN;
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
    uint32_t progress = position >> 16;
    uint32_t dither = DITHER[y & 3][(x + i) & 3];
    lm_color color = (lm_color)(mix_channel(shape->paint, 0xF800, progress, dither) |
                                mix_channel(shape->paint, 0x07E0, progress, dither) |
                                mix_channel(shape->paint, 0x001F, progress, dither));
    pixels[i] = lm_blend(pixels[i], lm_spread(color), opacity);
    position += is_downward ? 0 : step;
  }
  repeat_pattern(pixels, mixed, count);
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
