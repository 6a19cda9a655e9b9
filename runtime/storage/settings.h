// The device's settings and the plugins' options: short JSON values, each under an owner and name.
//
// Each is stored under a key of its own, and only once it has been changed. Damage therefore costs
// one value, and a bundle that lacks a plugin never touches that plugin's values.
#pragma once

#include "storage/bundle.h"
#include "storage/saved.h"

typedef struct {
  lm_bundle_setting definition;
  char value[LM_LIMIT_SETTING_BYTES + 1];
  lm_save_timer save_timer; // Its own, so that no other's changes put its write off.
} lm_setting;

typedef struct {
  const lm_board *board;
  lm_setting *all; // Starts with the device's own, by lm_device_setting.
  size_t count;
  uint32_t revision; // Goes up with every change.
  bool found_damage;
} lm_settings;

// Takes the definitions from the bundle, which may be empty, and the values from the store. False
// if `memory` is too small.
bool lm_settings_load(lm_settings *settings, const lm_board *board, lm_bundle bundle,
                      lm_arena *memory);

// NULL if there is none.
lm_setting *lm_settings_find(lm_settings *settings, const char *owner, const char *name);

// False, and no change, unless the value has the setting's type and is among its choices.
bool lm_settings_set(lm_settings *settings, lm_setting *setting, const char *json);

// Writes the changes that are due at `now_us`.
void lm_settings_save(lm_settings *settings, uint64_t now_us);

// Read a device setting of the matching type.
bool lm_settings_flag(const lm_settings *settings, lm_device_setting which);
uint32_t lm_settings_whole(const lm_settings *settings, lm_device_setting which);
bool lm_settings_names(const lm_settings *settings, lm_device_setting which, const char *id);
