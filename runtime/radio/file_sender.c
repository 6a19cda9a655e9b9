#include "radio/file_sender.h"

#include <string.h>

enum {
  PACKETS_PER_STEP = 32,
  OFFSET_BYTES = 4,
};

uint32_t lm_file_sender_begin(lm_file_sender *sender, int characteristic) {
  sender->characteristic = characteristic;
  sender->is_active = true;
  sender->has_chunk = false;
  return ++sender->transfer;
}

void lm_file_sender_cancel(lm_file_sender *sender) {
  if (sender->is_active) {
    sender->is_active = false;
    // If this finds no room, the storage task reads on to the end, and the chunks are dropped.
    lm_ring_push(&sender->link->requests, &(lm_file_request){.action = LM_FILE_ACTION_CANCEL});
  }
}

static bool load_chunk(lm_file_sender *sender) {
  sender->has_chunk &= sender->is_active;
  while (!sender->has_chunk && lm_ring_pop(&sender->link->chunks, &sender->chunk)) {
    sender->has_chunk = sender->is_active && sender->chunk.transfer == sender->transfer;
    sender->sent_bytes = 0;
  }
  return sender->has_chunk;
}

static bool send_data(lm_file_sender *sender, lm_gatt *gatt) {
  const lm_file_chunk *chunk = &sender->chunk;
  uint8_t packet[LM_GATT_VALUE_BYTES];
  size_t size = lm_gatt_payload_bytes(gatt) - OFFSET_BYTES;
  size = size < chunk->size - sender->sent_bytes ? size : chunk->size - sender->sent_bytes;
  lm_write_u32(packet, chunk->offset + sender->sent_bytes);
  memcpy(packet + OFFSET_BYTES, chunk->data + sender->sent_bytes, size);
  if (!lm_gatt_notify(gatt, sender->characteristic, (lm_bytes){packet, OFFSET_BYTES + size})) {
    return false;
  }
  sender->sent_bytes += (uint32_t)size;
  sender->has_chunk = sender->sent_bytes < chunk->size || chunk->is_last;
  return true;
}

static void send_end(lm_file_sender *sender, lm_gatt *gatt) {
  const lm_file_chunk *chunk = &sender->chunk;
  uint8_t packet[3 * OFFSET_BYTES];
  lm_write_u32(packet, LM_FILE_END_MARK);
  lm_write_u32(packet + OFFSET_BYTES, chunk->offset + chunk->size);
  lm_write_u32(packet + 2 * OFFSET_BYTES, chunk->crc);
  lm_bytes value = {packet, chunk->has_failed ? OFFSET_BYTES : sizeof packet};
  sender->is_active = !lm_gatt_notify(gatt, sender->characteristic, value);
}

void lm_file_sender_step(lm_file_sender *sender, lm_gatt *gatt) {
  if (sender->is_active && !lm_gatt_is_heard(gatt, sender->characteristic)) {
    lm_file_sender_cancel(sender);
  }
  for (int i = 0; i < PACKETS_PER_STEP && load_chunk(sender); i++) {
    if (sender->chunk.has_failed || sender->sent_bytes == sender->chunk.size) {
      send_end(sender, gatt);
      return;
    }
    if (!send_data(sender, gatt)) {
      return;
    }
  }
}
