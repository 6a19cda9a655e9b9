// The round panel under LVGL. The benchmark counts the instructions of `display_frame`.
#pragma once

#include "generated/look.h"
#include "screen.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  uint16_t pixels[DIAMETER][DIAMETER];
} picture;

// What is sent goes into `copy`. Without one it goes nowhere: on a board, that is DMA's work.
void display_start(const screen *shown, bool is_trimmed, picture *copy);

// Gives the number of pixels sent.
uint32_t display_frame(const rider_values *values);
