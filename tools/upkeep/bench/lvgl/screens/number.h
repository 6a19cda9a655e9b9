// Angles to a tenth of a degree, without their sign. They stop at 99.9.
#pragma once

#include "parts.h"

typedef struct {
  int x, y; // Its middle.
  int size, fraction_size, unit_size;
} readout_style;

// A number that changes in most frames. Each digit is a label, so the others are not redrawn.
typedef struct {
  readout_style style;
  lv_obj_t *tens, *ones, *point, *tenth, *unit;
  int tenths;
} readout;

void readout_create(readout *number, readout_style style);
void readout_show(readout *number, float angle_deg);

// A number that seldom changes. It is one label, as each widget costs time in every frame.
typedef struct {
  lv_obj_t *label;
  char text[sizeof "00.0"];
  int tenths;
} record;

void record_create(record *number, int size, int x, int y);
void record_show(record *number, float angle_deg);
