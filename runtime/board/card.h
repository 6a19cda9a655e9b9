// A FAT card, as the board supplies it. Only the storage task calls these, so any may block.
#pragma once

#include "base/bytes.h"

#include <stdbool.h>

enum {
  LM_CARD_NAME_BYTES = 64,
  LM_CARD_PATH_BYTES = 96, // Paths start with "/", the card's root, and are UTF-8.
  LM_CARD_FILES = 11,      // Open at once. The runtime names them by the numbers below this.
};

typedef enum {
  LM_CARD_OK,
  LM_CARD_NOT_FOUND,
  LM_CARD_EXISTS,
  LM_CARD_FULL,
  LM_CARD_READ_ONLY, // Of a file that was protected on a computer.
  LM_CARD_UNFORMATTED,
  LM_CARD_FAILED, // Absent, pulled or broken. The runtime unmounts it, and tries again later.
} lm_card_result;

typedef struct {
  char name[LM_CARD_NAME_BYTES];
  uint32_t size;
} lm_card_entry;

typedef struct {
  void *context;
  uint32_t max_file_bytes; // UINT32_MAX on FAT32.
  lm_card_result (*mount)(void *context);
  // Forgets the open files too. It is harmless when nothing is mounted.
  void (*unmount)(void *context);
  // Makes an empty file system. Called while unmounted, and leaves it so.
  lm_card_result (*format)(void *context);
  // Called every second. It must fail if the card has gone, so it asks the card itself.
  lm_card_result (*space)(void *context, uint64_t *total_bytes, uint64_t *free_bytes);
  lm_card_result (*make_folder)(void *context, const char *path);
  // Opens a new file for writing. Gives LM_CARD_EXISTS, and changes nothing, if the name is taken.
  lm_card_result (*create)(void *context, int file, const char *path);
  // Opens a file to append to it, and first cuts it back to `size`, which it has at the least.
  lm_card_result (*reopen)(void *context, int file, const char *path, uint32_t size);
  // Appends and syncs: after LM_CARD_OK, the bytes survive a power cut.
  lm_card_result (*append)(void *context, int file, lm_bytes bytes);
  // Opens for reading. The file may be one that is being appended to under another number.
  lm_card_result (*open)(void *context, int file, const char *path, uint32_t *size);
  // For a file that is being read, to a place within it.
  lm_card_result (*seek)(void *context, int file, uint32_t offset);
  // Reads the next `size` bytes, all of which exist.
  lm_card_result (*read)(void *context, int file, uint8_t *bytes, size_t size);
  void (*close)(void *context, int file);
  // Lists up to `*count` files, after the first `skip`, and sets `*count`. Folders, and names that
  // are too long for an entry, are left out.
  lm_card_result (*list)(void *context, const char *folder, uint32_t skip, lm_card_entry *entries,
                         size_t *count);
  // These two are for files, and give LM_CARD_NOT_FOUND for a folder. The first gives
  // LM_CARD_EXISTS, and changes nothing, if the new name is taken.
  lm_card_result (*rename)(void *context, const char *path, const char *new_path);
  lm_card_result (*remove)(void *context, const char *path);
} lm_card;
