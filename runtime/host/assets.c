#include "host/assets.h"

#include "base/inflate.h"

#include <string.h>

static const char NO_MEMORY[] = "No memory is left for its images.";

// A list, so that the images need not be counted before they are loaded.
typedef struct lm_loaded_image {
  lm_bundle_image record; // With its pixels.
  struct lm_loaded_image *next;
} loaded_image;

static size_t pixel_bytes(const lm_image *image) {
  return (size_t)image->width * image->height * LM_IMAGE_BYTES_PER_PIXEL;
}

size_t lm_images_bytes(lm_bundle bundle) {
  const size_t padding = 16;
  size_t total = 0;
  lm_bundle_image record;
  while (lm_bundle_next_image(&bundle, &record)) {
    size_t unpacked = record.image.pixels == NULL ? pixel_bytes(&record.image) : 0;
    total += sizeof(loaded_image) + padding + unpacked;
  }
  return total;
}

static bool inflate_all(lm_inflater *inflater, lm_bytes packed, uint8_t *pixels, size_t size) {
  lm_inflate_begin(inflater);
  for (size_t done = 0; done < size;) {
    size_t room = lm_inflate_room(inflater);
    size_t fed = packed.size < room ? packed.size : room;
    lm_inflate_feed(inflater, (lm_bytes){packed.data, fed});
    packed = (lm_bytes){packed.data + fed, packed.size - fed};

    size_t piece = size - done < LM_INFLATE_WINDOW_BYTES ? size - done : LM_INFLATE_WINDOW_BYTES;
    lm_inflate_result result = lm_inflate_run(inflater, (uint32_t)(done + piece));
    if (result == LM_INFLATE_REACHED) {
      memcpy(pixels + done, inflater->window, piece);
      done += piece;
    } else if (result != LM_INFLATE_STARVED || packed.size == 0) {
      return false;
    }
  }
  return true;
}

static const char *unpack(lm_bundle_image *record, lm_arena *memory) {
  size_t size = pixel_bytes(&record->image);
  uint8_t *pixels = lm_arena_take(memory, size);
  lm_arena scratch = *memory;
  lm_inflater *inflater = lm_arena_take(&scratch, sizeof *inflater);
  if (pixels == NULL || inflater == NULL) {
    return NO_MEMORY;
  }
  record->image.pixels = pixels;
  return inflate_all(inflater, record->packed, pixels, size) ? NULL : "An image of its is damaged.";
}

const char *lm_images_load(lm_images *images, lm_bundle records, const char *owner,
                           lm_arena *memory) {
  *images = (lm_images){0};
  loaded_image **end = &images->first;
  lm_bundle_image record;
  while (lm_bundle_next_image(&records, &record)) {
    if (strcmp(record.owner, owner) != 0) {
      continue;
    }
    loaded_image *loaded = lm_arena_take(memory, sizeof *loaded);
    if (loaded == NULL) {
      return NO_MEMORY;
    }
    const char *problem = record.image.pixels == NULL ? unpack(&record, memory) : NULL;
    if (problem != NULL) {
      return problem;
    }
    *loaded = (loaded_image){.record = record};
    *end = loaded;
    end = &loaded->next;
  }
  return NULL;
}

const lm_image *lm_images_find(const lm_images *images, const char *name) {
  for (const loaded_image *each = images->first; each != NULL; each = each->next) {
    if (strcmp(each->record.name, name) == 0) {
      return &each->record.image;
    }
  }
  return NULL;
}

lm_font_list lm_fonts_of(lm_bundle bundle, lm_arena *memory) {
  size_t count = 0;
  lm_bundle_font record;
  for (lm_bundle rest = bundle; lm_bundle_next_font(&rest, &record);) {
    count++;
  }
  const lm_font **all = lm_arena_take(memory, count * sizeof *all);
  for (size_t i = 0; all != NULL && i < count && lm_bundle_next_font(&bundle, &record); i++) {
    all[i] = record.font;
  }
  return (lm_font_list){all, all == NULL ? 0 : count};
}
