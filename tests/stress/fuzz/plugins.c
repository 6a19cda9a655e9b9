// Made-up bundles, and made-up doings of the plugins in a sound one and of a Bluetooth client.
#include "base/crc32.h"
#include "rig.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
  MOST_FRAMES = 24,
  HEADER_BYTES = 12,
};

// The size and the checksum are put right, or no input would get past them.
static void run_bundle(uint8_t *bundle, size_t size) {
  if (size >= HEADER_BYTES + 4) {
    lm_write_u32(bundle + HEADER_BYTES - 4, (uint32_t)size);
    lm_write_u32(bundle + size - 4, lm_crc32(0, bundle, size - 4));
  }
  if (lm_bundle_open(&(lm_bundle){0}, (lm_bytes){bundle, size}) == LM_BUNDLE_OK) {
    fuzz_boot((lm_bytes){bundle, size}, FUZZ_DRAWS_ASSETS);
    fuzz_run_frame();
    sim_power_off(&sim, false);
  }
}

void fuzz_bundle(void) {
  size_t size;
  uint8_t *bundle = fuzz_take_copy(&size);
  run_bundle(bundle, size);
  free(bundle);
}

// Few made-up bundles hold a font that is near enough to sound, so here the input is only changes.
void fuzz_assets(void) {
  lm_bytes sound = fuzz_sound_bundle();
  lm_bundle for_font, for_image;
  lm_bundle_font font;
  lm_bundle_image image;
  lm_bundle_open(&for_font, sound);
  for_image = for_font;
  FUZZ_EXPECT(lm_bundle_next_font(&for_font, &font) && lm_bundle_next_image(&for_image, &image));
  // An image's two sides come before its pixels.
  const uint8_t *const starts[] = {(const uint8_t *)font.font, image.packed.data - 4};

  uint8_t *bundle = memcpy(malloc(sound.size), sound.data, sound.size);
  for (int edits = 1 + fuzz_byte() % 8; edits > 0; edits--) {
    size_t start = (size_t)(starts[fuzz_byte() % 4 == 3] - sound.data);
    size_t offset = 256u * fuzz_byte();
    offset += fuzz_byte();
    offset >>= fuzz_byte() % 12;
    bundle[(start + offset) % sound.size] = fuzz_byte();
  }
  run_bundle(bundle, sound.size);
  free(bundle);
}

// The corners of the panel's memory are off the glass, and hold anything.
static bool look_alike(const uint8_t *one, const uint8_t *other) {
  const int diameter = sim.board.panel.diameter;
  for (int y = 0; y < diameter; y++) {
    int from_middle = 2 * y + 1 - diameter;
    int chord = (int)sqrtf((float)(diameter * diameter - from_middle * from_middle));
    size_t start = sizeof(lm_pixel) * (size_t)(y * diameter + (diameter - chord) / 2);
    if (memcmp(one + start, other + start, sizeof(lm_pixel) * (size_t)chord) != 0) {
      return false;
    }
  }
  return true;
}

// What was copied from the frame before, and sent in part, must be what a fresh frame has.
static void check_layout(void) {
  static uint8_t shown[sizeof sim.panel.pixels];
  lm_layout *layout = sim.runtime.stage.layout;
  memcpy(shown, sim.panel.pixels, sizeof shown);
  for (int i = 0; i < layout->count; i++) {
    layout->calls[i].scene_serial = UINT32_MAX;
  }
  lm_renderer_invalidate(&sim.runtime.renderer);
  sim_step(&sim);
  FUZZ_EXPECT(look_alike(shown, (const uint8_t *)sim.panel.pixels));
  fuzz_reach("layout");
}

void fuzz_drawing(void) {
  fuzz_boot(fuzz_sound_bundle(), FUZZ_DRAWS);
  for (int frame = 0; frame < 4; frame++) {
    lm_reading *reading = &sim.shown.reading;
    *(frame % 2 == 0 ? &reading->roll_deg : &reading->pitch_deg) = (float)(int8_t)fuzz_byte();
    fuzz_run_frame();
  }
  if (sim.runtime.stage.layout->is_whole) {
    check_layout();
  }
}

static void act_on_link(void) {
  // Writes, which are the last kind, come most often.
  lm_radio_event_kind kind = (lm_radio_event_kind)lm_min(fuzz_byte() % 20, LM_RADIO_WRITE);
  uint32_t number = fuzz_byte();
  uint8_t index = fuzz_byte();
  fuzz_send(kind, number, index % 4, fuzz_take(fuzz_byte() % (LM_GATT_VALUE_BYTES + 1)));
  if (number % 16 == 0) {
    sim_contact(&sim, (lm_contact){.control = index % LM_CONTROL_COUNT, .is_down = number & 16});
  }
}

// Chance would seldom get this far.
static void begin_parcel(void) {
  const lm_install_service *service = &sim.runtime.bluetooth.install;
  const uint8_t step[9] = {LM_INSTALL_STEP_PARCEL, fuzz_byte(), fuzz_byte() % 2};
  uint8_t piece[LM_GATT_VALUE_BYTES] = {0};
  lm_bytes data = fuzz_take(fuzz_byte() % (sizeof piece - 4));
  memcpy(piece + 4, data.data, data.size);
  fuzz_send(LM_RADIO_SUBSCRIPTION, 1, service->transfer, fuzz_take(0));
  fuzz_send(LM_RADIO_WRITE, 0, service->control, (lm_bytes){step, sizeof step});
  fuzz_send(LM_RADIO_WRITE, 0, service->transfer, (lm_bytes){piece, 4 + data.size});
}

static void begin_read_back(void) {
  int characteristic = sim.runtime.bluetooth.install.sender.characteristic;
  const uint8_t offset[4] = {fuzz_byte(), fuzz_byte() % 8};
  fuzz_send(LM_RADIO_SUBSCRIPTION, 1, characteristic, fuzz_take(0));
  fuzz_send(LM_RADIO_WRITE, 0, characteristic, (lm_bytes){offset, sizeof offset});
}

static void run_link(void) {
  fuzz_run_frame();
  fuzz_connect();
  uint8_t beginning = fuzz_byte() % 3;
  if (beginning == 0) {
    begin_parcel();
  } else if (beginning == 1) {
    begin_read_back();
  }
  for (int frame = 0; frame < MOST_FRAMES && fuzz_input.size > 0 && sim.is_powered; frame++) {
    act_on_link();
    fuzz_run_frame();
  }
}

void fuzz_bluetooth(void) {
  lm_bytes bundle = fuzz_sound_bundle();
  bool has_plugins = fuzz_byte() % 2 == 0;
  fuzz_boot((lm_bytes){bundle.data, has_plugins ? bundle.size : 0}, FUZZ_SERVES);
  run_link();
  if (sim.runtime.installer.changes > 1) {
    fuzz_reach("install");
  }
}

void fuzz_host(void) {
  fuzz_boot(fuzz_sound_bundle(), FUZZ_CALLS);
  run_link();
}
