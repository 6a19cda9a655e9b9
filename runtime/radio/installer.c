#include "radio/installer.h"

#include "app/runtime.h"
#include "storage/slots.h"

#include <string.h>

enum {
  HEADER_BYTES = 5, // A step or a state, and 32 bits.
};

static const uint64_t ASKING_US = 60000000;
static const uint64_t FAREWELL_US = 1000000; // For the client to hear, before the restart.

void lm_installer_start(lm_runtime *runtime) {
  lm_characteristic entry = {
      .can_read = true, .can_write = true, .can_notify = true, .needs_bond = true};
  lm_uuid_parse(LM_INSTALL_SERVICE, &entry.service);
  lm_uuid_parse(LM_INSTALL_CHARACTERISTIC, &entry.uuid);
  bool is_offered = lm_board_has(runtime->board, LM_CAPABILITY_BLUETOOTH) &&
                    (runtime->gatt.count > 0 || runtime->plugins.count == 0);
  runtime->installer.characteristic = is_offered ? lm_gatt_add(&runtime->gatt, NULL, entry) : -1;
}

static void set_state(lm_installer *installer, lm_install_state state) {
  installer->state = state;
  installer->is_state_told = false;
}

static int spare_slot(const lm_runtime *runtime) {
  return 1 - runtime->slot;
}

static uint8_t begin(lm_runtime *runtime, uint32_t size) {
  if (size == 0 || size > runtime->board->bundle_slots[spare_slot(runtime)].size) {
    return LM_ATT_VALUE_NOT_ALLOWED;
  }
  // A newly flashed bundle runs without being the preferred one.
  if (!lm_slots_prefer(runtime->board, runtime->slot)) {
    return LM_ATT_UNLIKELY_ERROR;
  }
  runtime->installer.size = size;
  runtime->installer.received = 0;
  set_state(&runtime->installer, LM_INSTALL_STATE_RECEIVING);
  return LM_ATT_OK;
}

static bool write_slot(lm_runtime *runtime, uint32_t offset, lm_bytes data) {
  const lm_slot_writer *writer = &runtime->board->slot_writer;
  uint32_t last = offset + (uint32_t)data.size - 1;
  uint32_t sector = last - last % LM_SLOT_SECTOR_BYTES;
  return (sector < offset || writer->erase(writer->context, spare_slot(runtime), sector)) &&
         writer->write(writer->context, spare_slot(runtime), offset, data);
}

static uint8_t receive(lm_runtime *runtime, uint32_t offset, lm_bytes data) {
  lm_installer *installer = &runtime->installer;
  if (offset != installer->received || data.size > installer->size - offset) {
    return LM_ATT_VALUE_NOT_ALLOWED;
  }
  uint8_t unmarked[LM_GATT_VALUE_BYTES];
  for (size_t i = 0; i < data.size; i++) {
    unmarked[i] = offset + i < strlen(LM_TAG_BUNDLE) ? 0xFF : data.data[i];
  }
  if (!write_slot(runtime, offset, (lm_bytes){unmarked, data.size})) {
    set_state(installer, LM_INSTALL_STATE_FAILED);
    return LM_ATT_UNLIKELY_ERROR;
  }
  installer->received += (uint32_t)data.size;
  return LM_ATT_OK;
}

// It checks what the flash holds, and not what was sent.
static void verify(lm_runtime *runtime) {
  lm_installer *installer = &runtime->installer;
  lm_bytes slot = {runtime->board->bundle_slots[spare_slot(runtime)].data, installer->size};
  lm_bundle_status status = lm_bundle_open_unmarked(&(lm_bundle){0}, slot);
  lm_install_state refusal =
      status == LM_BUNDLE_TOO_NEW ? LM_INSTALL_STATE_TOO_NEW : LM_INSTALL_STATE_DAMAGED;
  set_state(installer, status == LM_BUNDLE_OK ? LM_INSTALL_STATE_ASKING : refusal);
  installer->deadline_us = runtime->now_us + ASKING_US;
}

static uint8_t take_packet(lm_runtime *runtime, lm_bytes packet) {
  lm_installer *installer = &runtime->installer;
  if (packet.size < HEADER_BYTES) {
    return LM_ATT_INVALID_LENGTH;
  }
  uint8_t step = packet.data[0];
  uint32_t number = lm_read_u32(packet.data + 1);
  lm_bytes data = {packet.data + HEADER_BYTES, packet.size - HEADER_BYTES};
  if (step >= LM_INSTALL_STEP_COUNT) {
    return LM_ATT_VALUE_NOT_ALLOWED;
  }
  if ((step == LM_INSTALL_STEP_DATA) != (data.size > 0)) {
    return LM_ATT_INVALID_LENGTH;
  }
  if (step == LM_INSTALL_STEP_CANCEL) {
    lm_installer_abandon(installer);
    return LM_ATT_OK;
  }
  // Writing to flash holds up the processor, and the rider must not be asked on the move.
  if (!lm_instruments_is_still(&runtime->instruments)) {
    return LM_ATT_MOVING;
  }
  if (step == LM_INSTALL_STEP_BEGIN && installer->state != LM_INSTALL_STATE_INSTALLED) {
    return begin(runtime, number);
  }
  if (installer->state != LM_INSTALL_STATE_RECEIVING) {
    return LM_ATT_WRONG_STATE;
  }
  if (step == LM_INSTALL_STEP_DATA) {
    return receive(runtime, number, data);
  }
  if (installer->received != installer->size) {
    return LM_ATT_WRONG_STATE;
  }
  verify(runtime);
  return LM_ATT_OK;
}

void lm_installer_write(lm_runtime *runtime, lm_bytes packet) {
  lm_gatt_respond(&runtime->gatt, take_packet(runtime, packet), (lm_bytes){0});
}

static lm_bytes describe(const lm_installer *installer, uint8_t value[HEADER_BYTES]) {
  value[0] = (uint8_t)installer->state;
  lm_write_u32(value + 1, installer->received);
  return (lm_bytes){value, HEADER_BYTES};
}

void lm_installer_read(lm_runtime *runtime) {
  uint8_t value[HEADER_BYTES];
  lm_gatt_respond(&runtime->gatt, LM_ATT_OK, describe(&runtime->installer, value));
}

void lm_installer_abandon(lm_installer *installer) {
  if (installer->state == LM_INSTALL_STATE_RECEIVING ||
      installer->state == LM_INSTALL_STATE_ASKING) {
    set_state(installer, LM_INSTALL_STATE_DECLINED);
  }
}

static void commit(lm_runtime *runtime) {
  const lm_slot_writer *writer = &runtime->board->slot_writer;
  lm_bytes mark = {(const uint8_t *)LM_TAG_BUNDLE, strlen(LM_TAG_BUNDLE)};
  bool is_done = writer->write(writer->context, spare_slot(runtime), 0, mark) &&
                 lm_slots_prefer(runtime->board, spare_slot(runtime));
  set_state(&runtime->installer, is_done ? LM_INSTALL_STATE_INSTALLED : LM_INSTALL_STATE_FAILED);
  runtime->installer.deadline_us = runtime->now_us + FAREWELL_US;
  lm_stage_notify(runtime, is_done ? "Plugins installed" : "Install failed",
                  is_done ? "Restarting" : "The flash was not written");
}

bool lm_installer_take_gesture(lm_runtime *runtime, const lm_gesture *gesture) {
  if (runtime->installer.state != LM_INSTALL_STATE_ASKING) {
    return false;
  }
  // A raindrop can tap the screen, so by touch it takes a hold.
  if (gesture->start.control == LM_CONTROL_BUTTON_2) {
    lm_installer_abandon(&runtime->installer);
  } else if (gesture->start.control == LM_CONTROL_BUTTON_1 || gesture->is_long) {
    commit(runtime);
  }
  return true;
}

void lm_installer_step(lm_runtime *runtime) {
  lm_installer *installer = &runtime->installer;
  bool is_late = runtime->now_us >= installer->deadline_us;
  if (installer->state == LM_INSTALL_STATE_ASKING &&
      (is_late || !lm_instruments_is_still(&runtime->instruments))) {
    lm_installer_abandon(installer);
  }
  if (installer->state == LM_INSTALL_STATE_INSTALLED && is_late) {
    lm_shutdown_request(runtime, LM_SHUTDOWN_RESTART);
  }
  if (installer->state != LM_INSTALL_STATE_IDLE && !installer->is_state_told) {
    uint8_t value[HEADER_BYTES];
    installer->is_state_told =
        lm_gatt_notify(&runtime->gatt, installer->characteristic, describe(installer, value));
  }
}
