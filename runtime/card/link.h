// What passes between the script task and the storage task. They share nothing else, so a card that
// stalls holds up only the storage task, and the rings fill.
#pragma once

#include "base/ring.h"
#include "board/card.h"
#include "generated/contract.h"

enum {
  LM_LOGS = LM_CARD_FILES - 3,      // Open at once. The next file is for downloads.
  LM_TEXT_FILE = LM_CARD_FILES - 2, // Open only while a plugin reads a piece of it.
  LM_UPDATE_FILE = LM_CARD_FILES - 1,
  LM_ORDER_CAPACITY = 1024, // Six seconds of a regular log and a race together.
  LM_COPY_DIGITS = 4,       // Of the number that a taken name gets.
  LM_CHUNK_BYTES = 2048,
  LM_LISTING_BYTES = 512,
};

typedef enum {
  LM_ORDER_OPEN,       // The path, with a "*" where "_2" goes if the name is taken.
  LM_ORDER_OPEN_ASIDE, // The same, for a file that is made only with its first row.
  LM_ORDER_HEADER,     // Follows at once.
  LM_ORDER_SAMPLE,     // A row that is dropped while there is no card to take it.
  LM_ORDER_ROW,        // A row that is written at once, or kept until a card is back.
  LM_ORDER_TAKE_BACK,  // The last row, once more.
  LM_ORDER_RENAME,     // What stands before the "*" in the file's name, and in its partners'.
  LM_ORDER_CLOSE,
} lm_order_kind;

typedef struct {
  uint8_t kind; // An lm_order_kind.
  uint8_t log;
  char text[LM_LIMIT_ROW_BYTES + 1];
} lm_log_order;

// Who gets the reply. The storage task only hands it back.
typedef struct {
  void *plugin;
  uint32_t number;
} lm_ticket;

typedef struct {
  lm_file_action action;
  lm_ticket ticket;
  uint32_t start;    // Entries to skip in a listing, or bytes of a file.
  uint32_t transfer; // Marks a download's chunks.
  char path[LM_CARD_PATH_BYTES];
  char new_path[LM_CARD_PATH_BYTES];
} lm_file_request;

typedef struct {
  lm_ticket ticket;
  lm_file_outcome outcome;
  // Where a listing or a text goes on (0 at its end), or the size of a download's file.
  uint32_t number;
  char listing[LM_LISTING_BYTES]; // A line of "size/name" for each file, or the text.
} lm_file_reply;

typedef struct {
  uint32_t transfer;
  uint32_t offset, size;
  uint32_t crc; // Of the file from its start to this chunk's end.
  bool is_last, has_failed;
  uint8_t data[LM_CHUNK_BYTES];
} lm_file_chunk;

typedef enum {
  LM_UPDATE_READ, // From its start. If there is none, the only chunk has failed.
  LM_UPDATE_CLOSE,
  LM_UPDATE_RETIRE, // Renames it, so that it is not found again.
} lm_update_action;

// About the firmware update on the card.
typedef struct {
  lm_update_action action;
  uint32_t transfer;
} lm_update_order;

typedef struct {
  lm_card_state state;
  uint64_t total_bytes, free_bytes;
  uint32_t lost_rows;
  uint32_t orders_done;
  char paths[LM_LOGS][LM_CARD_PATH_BYTES]; // Of the file that each log is writing, or empty.
  bool is_saved[LM_LOGS];                  // Whether the card has every row that the log was given.
} lm_card_status;

typedef struct {
  // From the script task.
  lm_ring orders, requests, update_orders;
  // From the storage task.
  lm_ring replies, chunks, statuses, update_chunks;

  lm_log_order order_items[LM_ORDER_CAPACITY];
  lm_file_request request_items[8];
  lm_file_reply reply_items[8];
  lm_file_chunk chunk_items[8];
  lm_card_status status_items[4];
  lm_update_order update_order_items[4];
  lm_file_chunk update_chunk_items[4];
} lm_card_link;

static inline void lm_card_link_init(lm_card_link *link) {
  LM_RING_INIT(&link->orders, link->order_items);
  LM_RING_INIT(&link->requests, link->request_items);
  LM_RING_INIT(&link->replies, link->reply_items);
  LM_RING_INIT(&link->chunks, link->chunk_items);
  LM_RING_INIT(&link->statuses, link->status_items);
  LM_RING_INIT(&link->update_orders, link->update_order_items);
  LM_RING_INIT(&link->update_chunks, link->update_chunk_items);
}
