// Turns a file's chunks into notifications, as fast as the client takes them and with no script in
// the way. docs/bluetooth.md has the packets.
#pragma once

#include "card/link.h"
#include "radio/gatt.h"

typedef struct {
  lm_card_link *link;
  uint32_t transfer; // Chunks of any other are left over from a download that has ended.
  int characteristic;
  bool is_active, has_chunk;
  uint32_t sent_bytes; // Of the chunk.
  lm_file_chunk chunk;
} lm_file_sender;

// Gives up any download under way, and gives the `transfer` for the next one's request.
uint32_t lm_file_sender_begin(lm_file_sender *sender, int characteristic);

void lm_file_sender_cancel(lm_file_sender *sender);

void lm_file_sender_step(lm_file_sender *sender, lm_gatt *gatt);
