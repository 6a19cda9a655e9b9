// A FAT card in memory, which can be pulled, filled and left unformatted.
#pragma once

#include "board/card.h"
#include "sim/buffer.h"
#include "sim/supply.h"

typedef struct {
  char path[LM_CARD_PATH_BYTES]; // Empty once it has been deleted.
  // Hashes, which spare a search of thousands of files most comparisons of paths. The folder's is 0
  // for what a listing leaves out.
  uint64_t path_key, folder_key;
  bool is_folder;
  sim_buffer content;
} sim_file;

typedef struct {
  sim_supply *supply;
  bool is_inserted, is_formatted, is_mounted;
  uint64_t capacity_bytes;
  sim_buffer files;
  struct {
    bool is_open;
    size_t file, position;
  } handles[LM_CARD_FILES];
} sim_card;

static inline size_t sim_card_file_count(const sim_card *card) {
  return card->files.size / sizeof(sim_file);
}

static inline sim_file *sim_card_file(const sim_card *card, size_t index) {
  return (sim_file *)card->files.data + index;
}

// NULL if there is none.
sim_file *sim_card_find(const sim_card *card, const char *path);

// Writes a file as a computer would, with the folders that lead to it.
void sim_card_put(sim_card *card, const char *path, lm_bytes content);

void sim_card_delete(sim_file *file);

lm_card sim_card_interface(sim_card *card, uint32_t max_file_bytes);
