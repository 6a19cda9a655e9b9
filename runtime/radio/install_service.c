#include "radio/install_service.h"

enum {
  CONTROL_BYTES = 5, // A step or a state, and 32 bits.
  TRANSFER_STATUS_BYTES = 11,
  OFFSET_BYTES = 4,
  CRC_BYTES = 4,
  // What the client may have on its way. The rest of the queue is for its other doings.
  WINDOW_PACKETS = LM_GATT_EVENTS * 3 / 4,
  PACKETS_PER_REPORT = WINDOW_PACKETS / 6,
};

static const uint64_t RESEND_US = 1000000;

void lm_install_service_start(lm_install_service *service, lm_gatt *gatt, lm_installer *installer,
                              lm_bytes running_bundle, bool has_plugins) {
  *service =
      (lm_install_service){.gatt = gatt, .installer = installer, .control = -1, .transfer = -1};
  service->sender =
      (lm_bundle_sender){.gatt = gatt, .characteristic = -1, .bundle = running_bundle};
  if (!lm_board_has(installer->spare.board, LM_CAPABILITY_BLUETOOTH) ||
      (gatt->count == 0 && has_plugins)) {
    return;
  }
  lm_characteristic entry = {
      .can_read = true, .can_write = true, .can_notify = true, .needs_bond = true};
  lm_uuid_parse(LM_INSTALL_SERVICE, &entry.service);
  lm_uuid_parse(LM_INSTALL_CHARACTERISTIC, &entry.uuid);
  service->control = lm_gatt_add(gatt, NULL, entry);
  lm_uuid_parse(LM_TRANSFER_CHARACTERISTIC, &entry.uuid);
  entry.is_stream = true;
  service->transfer = lm_gatt_add(gatt, NULL, entry);
  lm_uuid_parse(LM_READ_BACK_CHARACTERISTIC, &entry.uuid);
  entry.is_stream = false;
  service->sender.characteristic = lm_gatt_add(gatt, NULL, entry);
}

// Each characteristic tells only of its own kind of install.
static lm_install_state state_of(const lm_install_service *service, lm_install_source source) {
  return service->installer->source == source ? service->installer->state : LM_INSTALL_STATE_IDLE;
}

void lm_install_service_cancel(lm_install_service *service) {
  lm_bundle_sender_cancel(&service->sender);
  if (service->installer->source != LM_SOURCE_CARD) {
    lm_installer_abandon(service->installer, LM_INSTALL_STATE_DECLINED);
  }
}

static void begin_round(lm_install_service *service) {
  service->round++;
  service->awaits_resend = true;
  service->heard_us = service->installer->now.time_us;
}

static uint8_t begin(lm_install_service *service, uint8_t step, uint32_t size, lm_bytes data) {
  lm_installer *installer = service->installer;
  if (installer->state == LM_INSTALL_STATE_INSTALLED) {
    return LM_ATT_WRONG_STATE;
  }
  if (state_of(service, LM_SOURCE_CARD) == LM_INSTALL_STATE_RECEIVING) {
    return LM_ATT_BUSY;
  }
  if (step == LM_INSTALL_STEP_PARCEL) {
    lm_installer_begin_parcel(installer, size, lm_read_u32(data.data));
    begin_round(service);
    return LM_ATT_OK;
  }
  if (size == 0 || !lm_spare_fits(&installer->spare, LM_PARCEL_KIND_BUNDLE, size)) {
    return LM_ATT_VALUE_NOT_ALLOWED;
  }
  return lm_installer_begin_plain(installer, size) ? LM_ATT_OK : LM_ATT_UNLIKELY_ERROR;
}

static uint8_t go_on(lm_install_service *service, uint8_t step, uint32_t offset, lm_bytes data) {
  lm_installer *installer = service->installer;
  const lm_spare *spare = &installer->spare;
  if (state_of(service, LM_SOURCE_PHONE_PLAIN) != LM_INSTALL_STATE_RECEIVING ||
      (step == LM_INSTALL_STEP_FINISH && spare->written != spare->size)) {
    return LM_ATT_WRONG_STATE;
  }
  if (step == LM_INSTALL_STEP_FINISH) {
    lm_installer_finish_plain(installer);
    return LM_ATT_OK;
  }
  if (offset != spare->written || data.size > spare->size - offset) {
    return LM_ATT_VALUE_NOT_ALLOWED;
  }
  return lm_installer_append_plain(installer, data) ? LM_ATT_OK : LM_ATT_UNLIKELY_ERROR;
}

static bool has_right_length(uint8_t step, size_t data_bytes) {
  if (step == LM_INSTALL_STEP_DATA) {
    return data_bytes > 0;
  }
  return data_bytes == (step == LM_INSTALL_STEP_PARCEL ? CRC_BYTES : 0);
}

static uint8_t take_step(lm_install_service *service, lm_bytes packet) {
  if (packet.size < CONTROL_BYTES) {
    return LM_ATT_INVALID_LENGTH;
  }
  uint8_t step = packet.data[0];
  uint32_t number = lm_read_u32(packet.data + 1);
  lm_bytes data = {packet.data + CONTROL_BYTES, packet.size - CONTROL_BYTES};
  if (step >= LM_INSTALL_STEP_COUNT) {
    return LM_ATT_VALUE_NOT_ALLOWED;
  }
  if (!has_right_length(step, data.size)) {
    return LM_ATT_INVALID_LENGTH;
  }
  if (step == LM_INSTALL_STEP_CANCEL) {
    lm_install_service_cancel(service);
    return LM_ATT_OK;
  }
  if (!lm_installer_may_write(service->installer)) {
    return service->installer->now.is_still ? LM_ATT_BUSY : LM_ATT_MOVING;
  }
  return step == LM_INSTALL_STEP_BEGIN || step == LM_INSTALL_STEP_PARCEL
             ? begin(service, step, number, data)
             : go_on(service, step, number, data);
}

// A piece cannot be refused, as its write may have no response. One out of turn is dropped.
static void take_piece(lm_install_service *service, lm_bytes packet) {
  lm_installer *installer = service->installer;
  if (packet.size <= OFFSET_BYTES ||
      state_of(service, LM_SOURCE_PHONE_PARCEL) != LM_INSTALL_STATE_RECEIVING) {
    return;
  }
  uint32_t offset = lm_read_u32(packet.data);
  lm_bytes piece = {packet.data + OFFSET_BYTES, packet.size - OFFSET_BYTES};
  uint32_t received = installer->unpacker->received;
  if (offset == received && piece.size <= lm_unpacker_room(installer->unpacker)) {
    lm_installer_feed(installer, piece);
    service->awaits_resend = false;
    service->heard_us = installer->now.time_us;
  } else if (offset > received && !service->awaits_resend) {
    begin_round(service);
  }
}

void lm_install_service_write(lm_install_service *service, int characteristic, lm_bytes packet) {
  if (characteristic == service->sender.characteristic) {
    lm_bundle_sender_write(&service->sender, packet);
    return;
  }
  uint8_t att_error = LM_ATT_OK;
  if (characteristic == service->control) {
    att_error = take_step(service, packet);
  } else {
    take_piece(service, packet);
  }
  lm_gatt_respond(service->gatt, att_error, (lm_bytes){0});
}

static uint32_t piece_bytes(const lm_install_service *service) {
  return (uint32_t)lm_gatt_payload_bytes(service->gatt) - OFFSET_BYTES;
}

// The offset up to which the client may send.
static uint32_t limit(const lm_install_service *service) {
  const lm_unpacker *unpacker = service->installer->unpacker;
  uint32_t room = lm_unpacker_room(unpacker);
  uint32_t window = WINDOW_PACKETS * piece_bytes(service);
  return unpacker->received + (room < window ? room : window);
}

static lm_bytes describe(const lm_install_service *service, int characteristic,
                         uint8_t value[TRANSFER_STATUS_BYTES]) {
  if (characteristic == service->control) {
    value[0] = (uint8_t)state_of(service, LM_SOURCE_PHONE_PLAIN);
    lm_write_u32(value + 1, service->installer->spare.written);
    return (lm_bytes){value, CONTROL_BYTES};
  }
  value[0] = (uint8_t)state_of(service, LM_SOURCE_PHONE_PARCEL);
  lm_write_u32(value + 1, service->installer->unpacker->received);
  lm_write_u32(value + 5, limit(service));
  value[9] = (uint8_t)piece_bytes(service);
  value[10] = service->round;
  return (lm_bytes){value, TRANSFER_STATUS_BYTES};
}

void lm_install_service_read(lm_install_service *service, int characteristic) {
  if (characteristic == service->sender.characteristic) {
    lm_bundle_sender_read(&service->sender);
    return;
  }
  uint8_t value[TRANSFER_STATUS_BYTES];
  lm_gatt_respond(service->gatt, LM_ATT_OK, describe(service, characteristic, value));
}

static bool tell(const lm_install_service *service, int characteristic) {
  uint8_t value[TRANSFER_STATUS_BYTES];
  return lm_gatt_notify(service->gatt, characteristic, describe(service, characteristic, value));
}

static void follow_transfer(lm_install_service *service) {
  const lm_installer *installer = service->installer;
  bool is_receiving = installer->state == LM_INSTALL_STATE_RECEIVING;
  // When the last pieces are lost, none comes out of turn to show it.
  if (is_receiving && installer->now.time_us >= service->heard_us + RESEND_US) {
    begin_round(service);
  }
  uint32_t new_limit = limit(service);
  uint32_t gain = new_limit - service->told_limit;
  bool is_worth_telling = gain >= PACKETS_PER_REPORT * piece_bytes(service) ||
                          (gain > 0 && new_limit == installer->unpacker->size);
  bool has_news = service->transfer_changes != installer->changes ||
                  service->told_round != service->round || (is_receiving && is_worth_telling);
  if (has_news && tell(service, service->transfer)) {
    service->transfer_changes = installer->changes;
    service->told_round = service->round;
    service->told_limit = new_limit;
  }
}

void lm_install_service_step(lm_install_service *service) {
  const lm_installer *installer = service->installer;
  if (installer->source == LM_SOURCE_PHONE_PARCEL) {
    follow_transfer(service);
  } else if (installer->source == LM_SOURCE_PHONE_PLAIN &&
             service->control_changes != installer->changes && tell(service, service->control)) {
    service->control_changes = installer->changes;
  }
}
