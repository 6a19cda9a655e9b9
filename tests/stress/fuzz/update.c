// Gives a made-up parcel to the whole runtime, on the card or from a phone, and agrees to it.
#include "base/crc32.h"
#include "rig.h"

#include <stdlib.h>
#include <string.h>

enum {
  OFFSET_BYTES = 4,
  PIECES_PER_FRAME = 16,
  // Enough for a sector in each, if the largest slot were filled.
  MOST_FRAMES = 1200,
};

static void announce(lm_bytes parcel) {
  uint8_t step[9] = {LM_INSTALL_STEP_PARCEL};
  lm_write_u32(step + 1, (uint32_t)parcel.size);
  fuzz_connect();
  fuzz_send(LM_RADIO_WRITE, 0, sim.runtime.bluetooth.install.control,
            (lm_bytes){step, sizeof step});
}

static void send_pieces(lm_bytes parcel) {
  uint32_t offset = sim.runtime.installer.unpacker->received;
  for (int count = 0; count < PIECES_PER_FRAME && offset < parcel.size; count++) {
    uint8_t piece[LM_GATT_VALUE_BYTES];
    size_t size = (size_t)lm_min(sizeof piece - OFFSET_BYTES, (int)(parcel.size - offset));
    lm_write_u32(piece, offset);
    memcpy(piece + OFFSET_BYTES, parcel.data + offset, size);
    fuzz_send(LM_RADIO_WRITE, 0, sim.runtime.bluetooth.install.transfer,
              (lm_bytes){piece, OFFSET_BYTES + size});
    offset += (uint32_t)size;
  }
}

static void check_firmware(const uint8_t *header) {
  const sim_buffer *slot = &sim.firmware.slots[1];
  uint32_t size = lm_read_u32(header + LM_PARCEL_AT_CONTENT_SIZE);
  FUZZ_EXPECT(size <= slot->size);
  FUZZ_EXPECT(lm_crc32(0, slot->data, size) == lm_read_u32(header + LM_PARCEL_AT_CONTENT_CRC));
  FUZZ_EXPECT(strcmp((const char *)header + LM_PARCEL_AT_BOARD, "sim") == 0);
}

// Only whole firmware for this board may be started, and the rider is never left waiting.
void fuzz_update(void) {
  size_t size;
  uint8_t *bytes = fuzz_take_parcel(&size);
  const lm_bytes parcel = {bytes, size};
  lm_installer *installer = &sim.runtime.installer;
  bool is_on_card = size % 2 == 0;
  fuzz_boot((lm_bytes){bytes, 0}, FUZZ_DRAWS_ASSETS);
  if (is_on_card) {
    sim_card_put(&sim.card, "/update.bin", parcel);
  } else {
    fuzz_run_frame();
    announce(parcel);
  }
  for (int frame = 0; frame < 5 || lm_installer_is_under_way(installer); frame++) {
    FUZZ_EXPECT(frame < MOST_FRAMES);
    fuzz_run_frame();
    if (installer->state == LM_INSTALL_STATE_ASKING) {
      lm_installer_accept(installer);
    } else if (!is_on_card) {
      send_pieces(parcel);
    }
  }
  FUZZ_EXPECT(installer->state != LM_INSTALL_STATE_BROKEN_OFF);
  if (sim.firmware.state == SIM_FIRMWARE_ACTIVATED) {
    FUZZ_EXPECT(installer->state == LM_INSTALL_STATE_INSTALLED);
    check_firmware(bytes);
    fuzz_reach(is_on_card ? "fromCard" : "fromPhone");
  }
  free(bytes);
}
