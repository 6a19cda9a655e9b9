// Advertising, the one connection, and pairing. Only NimBLE's host task calls these functions.
#pragma once

#include "app/runtime.h"

#include <host/ble_hs.h>

// What the script task wants. It sets these, and then has the host task call ws_link_obey.
typedef struct {
  _Atomic(lm_runtime *) runtime;
  _Atomic bool is_wanted;
  _Atomic bool should_drop;
  // Pairings are numbered, so that an answer cannot be taken for a later one's.
  _Atomic uint32_t allowed_pairing, refused_pairing;
} ws_link_orders;

// What the host task tells the script task.
typedef struct {
  _Atomic uint16_t connection;
  _Atomic uint32_t pairing;
} ws_link_state;

extern ws_link_orders ws_orders;
extern ws_link_state ws_link;

// Brings the radio into line with the orders. It may be called at any time.
void ws_link_obey(void);

// False if the runtime has no room for it.
bool ws_link_offer(uint16_t connection, const lm_radio_event *event);

// Supplied by radio.c, for any task: has the host task call ws_link_obey soon.
void ws_radio_wake_host(void);
