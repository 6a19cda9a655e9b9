// Reads a file a chunk at a time, between the logs' writes, for as long as the chunks are taken.
#include "base/crc32.h"
#include "base/text.h"
#include "card/storage.h"

enum {
  DOWNLOAD_FILE = LM_LOGS
};

static void close_download(lm_storage *storage) {
  if (storage->download.path[0] != '\0') {
    storage->card->close(storage->card->context, DOWNLOAD_FILE);
    storage->download.path[0] = '\0';
  }
}

void lm_download_abort(lm_storage *storage) {
  close_download(storage);
  storage->download.chunk.has_failed = true;
}

lm_card_result lm_download_start(lm_storage *storage, const lm_file_request *request) {
  const lm_card *card = storage->card;
  lm_download *download = &storage->download;
  close_download(storage);
  lm_card_result result = card->open(card->context, DOWNLOAD_FILE, request->path, &download->size);
  download->is_active = result == LM_CARD_OK;
  if (download->is_active) {
    LM_TEXT_JOIN(download->path, request->path);
    download->start = request->start;
    download->chunk = (lm_file_chunk){.transfer = request->transfer};
  }
  return result;
}

static void read_chunk(lm_storage *storage) {
  const lm_card *card = storage->card;
  lm_download *download = &storage->download;
  lm_file_chunk *chunk = &download->chunk;
  chunk->offset += chunk->size;
  bool is_skipped = chunk->offset < download->start && download->start < download->size;
  uint32_t left = (is_skipped ? download->start : download->size) - chunk->offset;
  chunk->size = left < LM_CHUNK_BYTES ? left : LM_CHUNK_BYTES;

  lm_card_result result = card->read(card->context, DOWNLOAD_FILE, chunk->data, chunk->size);
  if (lm_storage_check(storage, result) != LM_CARD_OK) {
    lm_download_abort(storage);
    return;
  }
  chunk->crc = lm_crc32(chunk->crc, chunk->data, chunk->size);
  chunk->is_last = chunk->offset + chunk->size == download->size;
}

bool lm_download_serve(lm_storage *storage) {
  lm_download *download = &storage->download;
  lm_file_chunk *chunk = &download->chunk;
  if (!download->is_active || lm_ring_room(&storage->link->chunks) == 0) {
    return false;
  }
  if (!chunk->has_failed) {
    read_chunk(storage);
  }
  if (chunk->is_last || chunk->has_failed) {
    close_download(storage);
    download->is_active = false;
  }
  if (chunk->offset < download->start) {
    // None of it is wanted, but the receiver still needs to hear of the end.
    if (download->is_active) {
      return true;
    }
    chunk->offset += chunk->size;
    chunk->size = 0;
  }
  lm_ring_push(&storage->link->chunks, chunk);
  return download->is_active;
}
