#include "radio/gatt.h"

#include "app/runtime.h"
#include "base/text.h"

#include <string.h>

// The Security Manager gives a pairing up after this long.
static const uint64_t PAIRING_US = 30000000;

void lm_gatt_init(lm_gatt *gatt, const lm_radio *radio) {
  memset(gatt, 0, sizeof *gatt);
  gatt->radio = radio;
  gatt->is_enabled = true;
  LM_RING_INIT(&gatt->events, gatt->event_items);
}

bool lm_uuid_parse(const char *text, lm_uuid *uuid) {
  const char *shape = strlen(text) == 4 ? "xxxx" : "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
  *uuid = (lm_uuid){.size = strlen(text) == 4 ? 2 : 16};
  int nibble = 2 * uuid->size;
  for (; *shape != '\0'; shape++, text++) {
    int digit = lm_text_hex_digit(*text);
    if (*shape == '-' ? *text != '-' : digit < 0) {
      return false;
    }
    if (*shape != '-') {
      nibble--;
      uuid->bytes[nibble / 2] |= (uint8_t)(digit << 4 * (nibble % 2));
    }
  }
  return *text == '\0';
}

int lm_gatt_add(lm_gatt *gatt, lm_plugin *owner, lm_characteristic characteristic) {
  size_t limit = LM_GATT_CHARACTERISTICS - (owner != NULL);
  if (gatt->is_sealed || gatt->count == limit) {
    return -1;
  }
  gatt->table[gatt->count] = characteristic;
  gatt->owners[gatt->count] = owner;
  return (int)gatt->count++;
}

void lm_gatt_respond(lm_gatt *gatt, uint8_t att_error, lm_bytes value) {
  if (gatt->owes_response) {
    gatt->owes_response = false;
    gatt->radio->respond(gatt->radio->context, gatt->request, att_error, value);
  }
}

static uint8_t refusal(const lm_gatt *gatt, const lm_radio_event *event) {
  const lm_characteristic *characteristic = &gatt->table[event->characteristic];
  if (event->kind == LM_RADIO_READ && !characteristic->can_read) {
    return LM_ATT_READ_NOT_PERMITTED;
  }
  if (event->kind == LM_RADIO_WRITE && !characteristic->can_write) {
    return LM_ATT_WRITE_NOT_PERMITTED;
  }
  if (characteristic->needs_bond && !gatt->link.is_bonded) {
    return LM_ATT_INSUFFICIENT_AUTHENTICATION;
  }
  return event->size > LM_GATT_VALUE_BYTES ? LM_ATT_INVALID_LENGTH : LM_ATT_OK;
}

static void pass_on(lm_gatt *gatt, lm_runtime *runtime, const lm_radio_event *event) {
  lm_plugin *owner = gatt->owners[event->characteristic];
  bool is_read = event->kind == LM_RADIO_READ;
  if (owner != NULL) {
    const lm_value args[] = {
        lm_number(event->characteristic),
        {.type = LM_VALUE_TYPE_BYTES, .size = event->size, .bytes = event->data},
    };
    lm_plugin_call(owner, is_read ? "gattRead" : "gattWrite", args, LM_COUNT(args));
  } else if (is_read) {
    lm_installer_read(runtime);
  } else {
    lm_installer_write(runtime, (lm_bytes){event->data, event->size});
  }
}

static void serve_request(lm_gatt *gatt, lm_runtime *runtime, const lm_radio_event *event) {
  gatt->request = event->number;
  gatt->owes_response = true;
  uint8_t att_error = refusal(gatt, event);
  if (att_error == LM_ATT_OK) {
    pass_on(gatt, runtime, event);
  }
  // A plugin that has stopped gives no answer, and the client must not be left waiting.
  lm_gatt_respond(gatt, att_error == LM_ATT_OK ? LM_ATT_UNLIKELY_ERROR : att_error, (lm_bytes){0});
}

// No stranger may put a passkey in front of a rider on the move.
static void answer_pairing(lm_gatt *gatt, lm_runtime *runtime, uint32_t passkey) {
  bool is_allowed = lm_instruments_is_still(&runtime->instruments);
  gatt->link.passkey = passkey;
  gatt->link.passkey_until_us = is_allowed ? runtime->now_us + PAIRING_US : 0;
  gatt->radio->answer_pairing(gatt->radio->context, is_allowed);
}

static void handle(lm_gatt *gatt, lm_runtime *runtime, const lm_radio_event *event) {
  lm_link *link = &gatt->link;
  uint32_t bit = 1u << event->characteristic;
  switch (event->kind) {
    case LM_RADIO_CONNECTED:
      *link = (lm_link){.connection = ++gatt->connections, .mtu = LM_GATT_LEAST_MTU};
      break;
    case LM_RADIO_DISCONNECTED:
      *link = (lm_link){0};
      lm_file_sender_cancel(&runtime->sender);
      lm_installer_abandon(&runtime->installer);
      break;
    case LM_RADIO_MTU:
      link->mtu = (uint16_t)event->number;
      break;
    case LM_RADIO_PAIRING:
      answer_pairing(gatt, runtime, event->number);
      break;
    case LM_RADIO_SECURED:
      link->is_bonded = event->number != 0;
      link->passkey_until_us = 0;
      break;
    case LM_RADIO_SUBSCRIPTION:
      link->subscriptions =
          event->number != 0 ? link->subscriptions | bit : link->subscriptions & ~bit;
      break;
    case LM_RADIO_READ:
    case LM_RADIO_WRITE:
      serve_request(gatt, runtime, event);
      break;
  }
}

static void follow_switch(lm_gatt *gatt, lm_runtime *runtime) {
  const lm_radio *radio = gatt->radio;
  bool is_wanted = gatt->is_enabled && gatt->count > 0;
  if (is_wanted && !gatt->is_started) {
    gatt->is_started = radio->start(radio->context, LM_DEVICE_NAME, gatt->table, gatt->count);
    if (!gatt->is_started) {
      gatt->is_enabled = false;
      lm_stage_notify(runtime, "Bluetooth failed", "The radio did not start");
    }
  } else if (!is_wanted && gatt->is_started) {
    radio->stop(radio->context);
    gatt->is_started = false;
    handle(gatt, runtime, &(lm_radio_event){.kind = LM_RADIO_DISCONNECTED});
  }
}

void lm_gatt_step(lm_gatt *gatt, lm_runtime *runtime) {
  gatt->is_sealed = true;
  follow_switch(gatt, runtime);
  for (uint32_t left = lm_ring_count(&gatt->events); left > 0; left--) {
    lm_radio_event event;
    lm_ring_pop(&gatt->events, &event);
    if (gatt->is_started && event.characteristic < gatt->count) {
      handle(gatt, runtime, &event);
    }
  }
}

bool lm_gatt_is_heard(const lm_gatt *gatt, int characteristic) {
  const lm_characteristic *entry = &gatt->table[characteristic];
  return entry->can_notify && (gatt->link.subscriptions >> characteristic & 1) != 0 &&
         (gatt->link.is_bonded || !entry->needs_bond);
}

size_t lm_gatt_payload_bytes(const lm_gatt *gatt) {
  int room = lm_max(gatt->link.mtu, LM_GATT_LEAST_MTU) - LM_GATT_HEADER_BYTES;
  return (size_t)lm_min(room, LM_GATT_VALUE_BYTES);
}

bool lm_gatt_notify(lm_gatt *gatt, int characteristic, lm_bytes value) {
  return lm_gatt_is_heard(gatt, characteristic) && value.size <= lm_gatt_payload_bytes(gatt) &&
         gatt->radio->notify(gatt->radio->context, characteristic, value);
}
