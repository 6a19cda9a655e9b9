#include "sim/requests.h"

#include "base/decimal.h"

#include <string.h>

typedef struct {
  const double *numbers;
  lm_bytes data;
  sim_buffer *reply;
} exchange;

static void reply_numbers(exchange *with, const double *numbers, size_t count) {
  sim_buffer_append(with->reply, numbers, count * sizeof *numbers);
}

static lm_bytes after_string(lm_bytes data) {
  size_t size = strlen((const char *)data.data) + 1;
  return (lm_bytes){data.data + size, data.size - size};
}

// (slot) and a bundle. The power is off, as the runtime reads its bundle in place.
static void flash(sim_board *sim, exchange *with) {
  sim_slots_flash(&sim->slots, with->numbers[0] != 0, with->data);
}

// (tilt in degrees, whether upside down, whether to store the matching calibration)
static void mount(sim_board *sim, exchange *with) {
  lm_calibration *mounting = &sim->imu.mounting;
  *mounting = lm_calibration_for_tilt((float)with->numbers[0]);
  for (int axis = 0; axis < 2 && with->numbers[1] != 0; axis++) {
    mounting->forward[axis] *= -1;
    mounting->left[axis] *= -1;
    mounting->up[axis] *= -1;
  }
  if (with->numbers[2] != 0) {
    lm_store store = sim_store_interface(&sim->store);
    lm_saved_write(&store, LM_CALIBRATION_KEY, mounting, sizeof *mounting);
  }
}

// A key as a string, and then the value.
static void write_store(sim_board *sim, exchange *with) {
  const char *key = (const char *)with->data.data;
  sim_store_interface(&sim->store).write(&sim->store, key, after_string(with->data));
}

// Replies with each key as a string, a byte for its value's size, and the value.
static void read_store(sim_board *sim, exchange *with) {
  const sim_store_entry *entries = (const sim_store_entry *)sim->store.entries.data;
  for (size_t i = 0; i < sim->store.entries.size / sizeof *entries; i++) {
    sim_buffer_append_string(with->reply, entries[i].key);
    sim_buffer_append(with->reply, &entries[i].size, 1);
    sim_buffer_append(with->reply, entries[i].value, entries[i].size);
  }
}

// (crashes in a row before this start, what the board's clock reads in microseconds)
static void power_on(sim_board *sim, exchange *with) {
  sim_power_on(sim, (uint32_t)with->numbers[0], (uint64_t)with->numbers[1]);
}

// (how many more writes succeed, the part of the next that gets there)
static void plan_power_cut(sim_board *sim, exchange *with) {
  sim->supply.cut_write = sim->supply.writes + (uint32_t)with->numbers[0] + 1;
  sim->supply.written_part = with->numbers[1];
}

// (whether orderly)
static void power_off(sim_board *sim, exchange *with) {
  sim_power_off(sim, with->numbers[0] != 0);
}

// (microseconds). Replies with the pixels that each frame sent, in 32 bits.
static void advance(sim_board *sim, exchange *with) {
  sim_advance(sim, (uint64_t)with->numbers[0], with->reply);
}

// (microseconds)
static void skip(sim_board *sim, exchange *with) {
  sim_skip(sim, (uint64_t)with->numbers[0]);
}

// (control, whether down, x, y). A frame follows at once.
static void contact(sim_board *sim, exchange *with) {
  const double *numbers = with->numbers;
  sim_contact(sim, (lm_contact){0, (lm_control)numbers[0], numbers[1] != 0, (int16_t)numbers[2],
                                (int16_t)numbers[3]});
}

// (roll, pitch)
static void pose(sim_board *sim, exchange *with) {
  sim->is_showing = false;
  sim_imu_pose(&sim->imu, sim->now_us, (float)with->numbers[0], (float)with->numbers[1]);
}

// An array of sim_ride_sample.
static void ride(sim_board *sim, exchange *with) {
  sim->is_showing = false;
  sim_imu_ride(&sim->imu, sim->now_us, with->data.data, with->data.size);
}

// (roll, pitch, forward G, quality, the six maxima). They show from the next frame on.
static void show(sim_board *sim, exchange *with) {
  float n[SIM_REQUEST_NUMBERS];
  for (int i = 0; i < SIM_REQUEST_NUMBERS; i++) {
    n[i] = (float)with->numbers[i];
  }
  sim->is_showing = true;
  sim->shown.is_resting = true;
  sim->shown.reading = (lm_reading){n[0], n[1], n[2], (lm_quality)n[3]};
  sim->shown.peaks = (lm_maxima){n[4], n[5], n[6], n[7], n[8], n[9]};
  if (sim->is_powered) {
    lm_instruments_reset_maxima(&sim->runtime.instruments);
  }
}

// (whether it sends samples)
static void connect_imu(sim_board *sim, exchange *with) {
  sim->is_imu_silent = with->numbers[0] == 0;
}

// An owner, a name and, to change it, a value: three strings. Replies with the value, if it exists.
static void setting(sim_board *sim, exchange *with) {
  const char *owner = (const char *)with->data.data;
  const char *name = owner + strlen(owner) + 1;
  const char *json = name + strlen(name) + 1;
  lm_setting *found = lm_settings_find(&sim->runtime.settings, owner, name);
  if (sim->is_powered && found != NULL) {
    lm_settings_set(&sim->runtime.settings, found, json);
    sim_buffer_append_string(with->reply, found->value);
  }
}

// (whether whole). Runs a frame now.
static void redraw(sim_board *sim, exchange *with) {
  if (with->numbers[0] != 0) {
    lm_renderer_invalidate(&sim->runtime.renderer);
  }
  sim_step(sim);
}

static void pixels(sim_board *sim, exchange *with) {
  sim_panel_read(&sim->panel, with->reply);
}

// Replies with strings in a row.
static void texts(sim_board *sim, exchange *with) {
  const lm_scene *scene = lm_renderer_shown(&sim->runtime.renderer);
  sim_buffer_append(with->reply, scene->texts, sim->is_powered ? scene->used.text_bytes : 0);
}

// Replies with the numbers that Machine.status names, and then the mode's id.
static void status(sim_board *sim, exchange *with) {
  const lm_reading *reading = &sim->runtime.instruments.reading;
  const lm_maxima *max = &sim->runtime.instruments.maxima;
  const float values[] = {
      reading->roll_deg,
      reading->pitch_deg,
      reading->g_forward,
      (float)reading->quality,
      max->lean_left_deg,
      max->lean_right_deg,
      max->wheelie_deg,
      max->stoppie_deg,
      max->accel_g,
      max->brake_g,
      sim->panel.brightness,
      (float)sim->store.writes,
      (float)sim->supply.writes,
      sim->is_powered,
  };
  sim_buffer_append(with->reply, values, sizeof values);
  const lm_plugin *mode = sim->runtime.stage.mode;
  sim_buffer_append_string(with->reply, sim->is_powered && mode != NULL ? mode->id : "");
}

static void engine(sim_board *sim, exchange *with) {
  (void)sim;
  sim_buffer_append_string(with->reply, lm_engine_name());
}

// A plugin's id. Replies with the bytes that it uses, if it is running.
static void heap(sim_board *sim, exchange *with) {
  for (size_t i = 0; i < sim->runtime.plugins.count; i++) {
    lm_plugin *plugin = &sim->runtime.plugins.all[i];
    if (plugin->is_running && strcmp(plugin->id, (const char *)with->data.data) == 0) {
      reply_numbers(with, &(double){lm_engine_heap_used(&plugin->script)}, 1);
    }
  }
}

// Replies with strings: the fields of a FrameCost, for each running plugin.
static void frame_cost(sim_board *sim, exchange *with) {
  char digits[LM_DECIMAL_BYTES];
  for (size_t i = 0; i < sim->runtime.plugins.count; i++) {
    const lm_plugin *plugin = &sim->runtime.plugins.all[i];
    if (plugin->is_running) {
      sim_buffer_append_string(with->reply, plugin->id);
      sim_buffer_append_string(with->reply, lm_decimal_whole(digits, plugin->cost.host_calls));
      sim_buffer_append_string(with->reply, lm_decimal_whole(digits, plugin->cost.shapes));
      sim_buffer_append_string(with->reply, lm_decimal_whole(digits, plugin->script.steps));
    }
  }
}

// Replies with the character, the size and the bounds of each glyph in the last frame.
static void glyphs(sim_board *sim, exchange *with) {
  const lm_scene *scene = lm_renderer_shown(&sim->runtime.renderer);
  for (size_t i = 0; sim->is_powered && i < scene->used.shapes; i++) {
    const lm_shape *shape = &scene->shapes[i];
    if (shape->kind == LM_SHAPE_GLYPH) {
      const double values[] = {
          lm_font_glyphs(shape->glyph.font)[shape->glyph.index].character,
          (double)shape->glyph.size / LM_SUBPIXELS,
          shape->bounds.left,
          shape->bounds.top,
          shape->bounds.right,
          shape->bounds.bottom,
      };
      reply_numbers(with, values, LM_COUNT(values));
    }
  }
}

static void take_log(sim_board *sim, exchange *with) {
  sim_buffer_append(with->reply, sim->log.data, sim->log.size);
  sim->log.size = 0;
}

// (whether there is one, whether charging, whether on USB, millivolts, percent)
static void set_battery(sim_board *sim, exchange *with) {
  const double *n = with->numbers;
  sim->system.battery =
      (lm_battery){n[0] != 0, n[1] != 0, n[2] != 0, (uint16_t)n[3], (uint8_t)n[4]};
}

// (whether it is set, seconds since the start of 2000)
static void set_clock(sim_board *sim, exchange *with) {
  sim_system_interface(&sim->system).set_clock(&sim->system, (uint32_t)with->numbers[1]);
  sim->system.is_clock_set = with->numbers[0] != 0;
}

// (whether inserted)
static void insert_card(sim_board *sim, exchange *with) {
  sim->card.is_inserted = with->numbers[0] != 0;
  sim->card.is_mounted = false;
}

// (capacity, largest file, whether formatted). The card keeps its files.
static void shape_card(sim_board *sim, exchange *with) {
  sim->card.capacity_bytes = (uint64_t)with->numbers[0];
  sim->max_file_bytes = (uint32_t)with->numbers[1];
  sim->board.card.max_file_bytes = sim->max_file_bytes;
  sim->card.is_formatted = with->numbers[2] != 0;
  sim->card.is_mounted &= sim->card.is_formatted;
}

// (microseconds)
static void stall_card(sim_board *sim, exchange *with) {
  sim->card_stalls_until_us = sim->now_us + (uint64_t)with->numbers[0];
}

// Replies with each file's path.
static void list_card(sim_board *sim, exchange *with) {
  for (size_t i = 0; i < sim_card_file_count(&sim->card); i++) {
    const sim_file *file = sim_card_file(&sim->card, i);
    if (!file->is_folder && file->path[0] != '\0') {
      sim_buffer_append_string(with->reply, file->path);
    }
  }
}

// A path. Replies with the file, if there is one.
static void read_card(sim_board *sim, exchange *with) {
  const sim_file *file = sim_card_find(&sim->card, (const char *)with->data.data);
  if (file != NULL) {
    sim_buffer_append(with->reply, file->content.data, file->content.size);
  }
}

// A path, and then the content.
static void write_card(sim_board *sim, exchange *with) {
  sim_card_put(&sim->card, (const char *)with->data.data, after_string(with->data));
}

// A path.
static void remove_from_card(sim_board *sim, exchange *with) {
  sim_file *file = sim_card_find(&sim->card, (const char *)with->data.data);
  if (file != NULL) {
    sim_card_delete(file);
  }
}

// Replies with the bonds' era in 32 bits, and the two lm_uuids of each characteristic on the air.
static void scan(sim_board *sim, exchange *with) {
  sim_buffer_append(with->reply, &sim->radio.bond_era, sizeof sim->radio.bond_era);
  for (size_t i = 0; i < sim->radio.count; i++) {
    sim_buffer_append(with->reply, &sim->radio.table[i].service, sizeof(lm_uuid));
    sim_buffer_append(with->reply, &sim->radio.table[i].uuid, sizeof(lm_uuid));
  }
}

// (an lm_radio_event_kind, its number, the characteristic) and its data. A frame follows at once.
static void transmit(sim_board *sim, exchange *with) {
  lm_radio_event event = {
      .kind = (lm_radio_event_kind)with->numbers[0],
      .number = (uint32_t)with->numbers[1],
      .characteristic = (uint8_t)with->numbers[2],
      .size = (uint8_t)lm_min((int)with->data.size, LM_GATT_VALUE_BYTES),
  };
  memcpy(event.data, with->data.data, event.size);
  if (sim->radio.table != NULL) {
    lm_runtime_feed_radio(&sim->runtime, &event);
    sim_step(sim);
  }
}

// (notifications that the client takes in a frame). Replies with what the radio has sent since.
static void receive(sim_board *sim, exchange *with) {
  sim->radio.packets_per_frame = (int)with->numbers[0];
  sim_buffer_append(with->reply, sim->radio.aired.data, sim->radio.aired.size);
  sim->radio.aired.size = 0;
}

void sim_handle(sim_board *sim, const sim_request *request, const uint8_t *data,
                sim_buffer *reply) {
  // Each operation is carried out by the function of its name.
  static void (*const HANDLERS[SIM_OPERATION_COUNT])(sim_board *, exchange *) = SIM_HANDLERS;
  if (sim->store.supply == NULL) {
    sim_init(sim);
  }
  reply->size = 0;
  sim_buffer_extend(reply, sizeof(uint32_t));
  exchange with = {request->numbers, {data, request->size}, reply};
  HANDLERS[request->operation](sim, &with);
  lm_write_u32(reply->data, (uint32_t)(reply->size - sizeof(uint32_t)));
}
