// Rows gather in memory, and go to the card in one write often enough that a power cut loses none
// older than a second.
#include "base/decimal.h"
#include "base/text.h"
#include "card/storage.h"

#include <string.h>

enum {
  ORDERS_PER_TURN = 128,
  MOST_NAMESAKES = 9999,
};

// The slowest log holds a row back for half a second, to filter it.
static const uint64_t GATHER_US = 400000;

static lm_bytes bytes_of(const char *text, size_t size) {
  return (lm_bytes){(const uint8_t *)text, size};
}

static void name_file(const char *pattern, uint32_t copy, char path[LM_CARD_PATH_BYTES]) {
  size_t stem_length = strcspn(pattern, "*");
  memcpy(path, pattern, stem_length);
  path[stem_length] = '\0';
  if (copy > 1) {
    char digits[LM_DECIMAL_BYTES];
    lm_text_append(path, LM_CARD_PATH_BYTES, "_");
    lm_text_append(path, LM_CARD_PATH_BYTES, lm_decimal_whole(digits, copy));
  }
  lm_text_append(path, LM_CARD_PATH_BYTES, pattern + stem_length + 1);
}

static bool is_open(const lm_storage *storage, int log) {
  return storage->status.paths[log][0] != '\0';
}

static void close_file(lm_storage *storage, int log) {
  if (is_open(storage, log)) {
    storage->card->close(storage->card->context, log);
    storage->status.paths[log][0] = '\0';
  }
  storage->next_status_us = 0;
}

// After a failure the file may end in part of a row, so no more is written to it.
static bool append(lm_storage *storage, int log, lm_bytes bytes) {
  const lm_card *card = storage->card;
  if (lm_storage_check(storage, card->append(card->context, log, bytes)) != LM_CARD_OK) {
    close_file(storage, log);
    return false;
  }
  storage->logs[log].file_bytes += (uint32_t)bytes.size;
  return true;
}

static void make_parent(lm_storage *storage, const char *path) {
  char folder[LM_CARD_PATH_BYTES];
  LM_TEXT_JOIN(folder, path);
  *strrchr(folder, '/') = '\0';
  lm_storage_check(storage, storage->card->make_folder(storage->card->context, folder));
}

static bool exists(lm_storage *storage, int unused_file, const char *path) {
  const lm_card *card = storage->card;
  bool is_there = card->open(card->context, unused_file, path, &(uint32_t){0}) == LM_CARD_OK;
  if (is_there) {
    card->close(card->context, unused_file);
  }
  return is_there;
}

// Logs that differ only in their suffix belong together, and so take the same number.
static bool is_taken_for_partner(lm_storage *storage, int log, uint32_t copy) {
  const char *pattern = storage->logs[log].pattern;
  for (int other = 0; other < LM_LOGS; other++) {
    const lm_log_file *partner = &storage->logs[other];
    if (other == log || !partner->is_wanted ||
        strncmp(partner->pattern, pattern, strcspn(pattern, "*") + 1) != 0) {
      continue;
    }
    char path[LM_CARD_PATH_BYTES];
    name_file(partner->pattern, copy, path);
    if (strcmp(path, storage->status.paths[other]) != 0 && exists(storage, log, path)) {
      return true;
    }
  }
  return false;
}

static bool create_file(lm_storage *storage, int log) {
  const lm_card *card = storage->card;
  lm_log_file *file = &storage->logs[log];
  char path[LM_CARD_PATH_BYTES];
  make_parent(storage, file->pattern);
  lm_card_result result = LM_CARD_EXISTS;
  for (uint32_t copy = 1; result == LM_CARD_EXISTS && lm_storage_is_mounted(storage); copy++) {
    name_file(file->pattern, copy, path);
    if (copy > MOST_NAMESAKES) {
      result = LM_CARD_FULL;
    } else if (!is_taken_for_partner(storage, log, copy)) {
      result = card->create(card->context, log, path);
    }
  }
  if (lm_storage_check(storage, result) != LM_CARD_OK) {
    return false;
  }
  LM_TEXT_JOIN(storage->status.paths[log], path);
  storage->next_status_us = 0;
  file->file_bytes = 0;
  return append(storage, log, bytes_of(file->header, strlen(file->header)));
}

// What cannot be written stays pending, for the next card.
static void flush(lm_storage *storage, int log) {
  lm_log_file *file = &storage->logs[log];
  file->due_us = storage->now_us + GATHER_US;
  if (storage->status.state != LM_CARD_STATE_READY ||
      file->pending_bytes > storage->card->max_file_bytes - file->file_bytes) {
    close_file(storage, log);
  }
  if (storage->status.state != LM_CARD_STATE_READY ||
      (!is_open(storage, log) && !create_file(storage, log))) {
    return;
  }
  if (file->pending_bytes > 0 &&
      append(storage, log, bytes_of(file->pending, file->pending_bytes))) {
    file->pending_bytes = 0;
    file->pending_rows = 0;
  }
}

static void write_out(lm_storage *storage, int log) {
  lm_log_file *file = &storage->logs[log];
  flush(storage, log);
  if (file->is_closing && file->pending_rows == 0) {
    close_file(storage, log);
    file->is_wanted = false;
  }
}

static void add_row(lm_storage *storage, const lm_log_order *order) {
  lm_log_file *file = &storage->logs[order->log];
  size_t length = strlen(order->text);
  if (file->pending_bytes + length >= sizeof file->pending) {
    flush(storage, order->log);
  }
  bool is_kept = order->kind == LM_ORDER_ROW || storage->status.state == LM_CARD_STATE_READY;
  if (!is_kept || file->pending_bytes + length >= sizeof file->pending) {
    storage->status.lost_rows++;
    return;
  }
  memcpy(&file->pending[file->pending_bytes], order->text, length);
  file->pending_bytes += (uint32_t)length;
  file->pending[file->pending_bytes++] = '\n';
  file->pending_rows++;
  if (order->kind == LM_ORDER_ROW) {
    file->due_us = 0;
  }
}

static void obey(lm_storage *storage, const lm_log_order *order) {
  lm_log_file *file = &storage->logs[order->log];
  switch ((lm_order_kind)order->kind) {
    case LM_ORDER_OPEN:
      storage->status.lost_rows += file->pending_rows;
      memset(file, 0, sizeof *file);
      LM_TEXT_JOIN(file->pattern, order->text);
      break;
    case LM_ORDER_HEADER:
      LM_TEXT_JOIN(file->header, order->text, "\n");
      file->is_wanted = true;
      break;
    case LM_ORDER_SAMPLE:
    case LM_ORDER_ROW:
      add_row(storage, order);
      break;
    case LM_ORDER_CLOSE:
      file->is_closing = true;
      write_out(storage, order->log);
      break;
  }
}

bool lm_log_files_serve(lm_storage *storage) {
  lm_log_order order;
  for (int i = 0; i < ORDERS_PER_TURN && lm_ring_pop(&storage->link->orders, &order); i++) {
    obey(storage, &order);
    storage->status.orders_done++;
  }
  for (int log = 0; log < LM_LOGS; log++) {
    if (storage->logs[log].is_wanted && storage->now_us >= storage->logs[log].due_us) {
      write_out(storage, log);
    }
  }
  return lm_ring_count(&storage->link->orders) > 0;
}
