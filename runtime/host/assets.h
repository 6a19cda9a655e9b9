// The plugins' images and fonts, made ready to draw with.
#pragma once

#include "base/arena.h"
#include "gfx/font.h"
#include "storage/bundle.h"

typedef struct {
  struct lm_loaded_image *first;
} lm_images;

// What lm_images_load will take, for all of a bundle's plugins together.
size_t lm_images_bytes(lm_bundle bundle);

// Unpacks one plugin's images into `memory`. Gives NULL, or what went wrong.
const char *lm_images_load(lm_images *images, lm_bundle records, const char *owner,
                           lm_arena *memory);

// NULL if there is none of that name.
const lm_image *lm_images_find(const lm_images *images, const char *name);

// Every font of the bundle. None if `memory` cannot hold the list.
lm_font_list lm_fonts_of(lm_bundle bundle, lm_arena *memory);
