// Colours, and the ways to fill a shape with them.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// RGB565 in the processor's byte order.
typedef uint16_t lm_color;

// RGB565 with the high byte first, as panels take it.
typedef uint16_t lm_pixel;

enum {
  LM_OPAQUE = 32 // Five bits a channel cannot show finer steps.
};

typedef enum {
  LM_FILL_SOLID,
  LM_FILL_RIGHTWARD,
  LM_FILL_DOWNWARD,
} lm_fill;

typedef struct {
  lm_color color;
  lm_color end_color; // Of a gradient, which spans the shape's bounds.
  uint8_t fill;       // An lm_fill.
  uint8_t opacity;    // 0 to LM_OPAQUE.
} lm_paint;

static inline lm_paint lm_solid(lm_color color) {
  return (lm_paint){.color = color, .fill = LM_FILL_SOLID, .opacity = LM_OPAQUE};
}

// Turns a colour into a pixel, or back.
static inline uint16_t lm_swap_bytes(uint16_t value) {
  return (uint16_t)(value << 8 | value >> 8);
}

// From 0xRRGGBB.
lm_color lm_color_from_rgb(uint32_t rgb);

// From "#rgb" or "#rrggbb". False for anything else.
bool lm_color_parse(const char *text, lm_color *color);
