#include "storage/settings.h"

#include "base/crc32.h"
#include "base/decimal.h"
#include "base/text.h"

#include <string.h>

static const uint64_t SAVE_QUIET_US = 1000000;

// Store keys are too short for an owner and a name, so they hold a hash of the two.
static void store_key(const lm_setting *setting, char key[LM_STORE_KEY_BYTES]) {
  const lm_bundle_setting *definition = &setting->definition;
  uint32_t hash = lm_crc32(0, definition->owner, strlen(definition->owner) + 1);
  hash = lm_crc32(hash, definition->name, strlen(definition->name));
  char digits[LM_DECIMAL_BYTES];
  const char *const parts[] = {"s", lm_decimal_whole(digits, hash), NULL};
  lm_text_join(key, LM_STORE_KEY_BYTES, parts);
}

// The first character of a JSON value tells its type.
static char json_type(const char *json) {
  if (json[0] == '-' || (json[0] >= '0' && json[0] <= '9')) {
    return '0';
  }
  return json[0] == 'f' ? 't' : json[0];
}

static bool is_among(const char *json, const char *choices) {
  size_t length = strlen(json);
  for (const char *end; (end = strchr(choices, '\n')) != NULL; choices = end + 1) {
    if ((size_t)(end - choices) == length && memcmp(choices, json, length) == 0) {
      return true;
    }
  }
  return false;
}

static bool accepts(const lm_bundle_setting *definition, const char *json) {
  return strlen(json) <= LM_LIMIT_SETTING_BYTES &&
         json_type(json) == json_type(definition->fallback) &&
         (definition->choices[0] == '\0' || is_among(json, definition->choices));
}

static void load_value(lm_settings *settings, lm_setting *setting) {
  char key[LM_STORE_KEY_BYTES];
  store_key(setting, key);
  char stored[LM_LIMIT_SETTING_BYTES + 1] = "";
  size_t size = LM_LIMIT_SETTING_BYTES;
  lm_saved_status status = lm_saved_read(&settings->board->store, key, stored, &size);

  // A sound value that does not fit may be another bundle's, so it stays in the store.
  bool fits = status == LM_SAVED_OK && accepts(&setting->definition, stored);
  LM_TEXT_JOIN(setting->value, fits ? stored : setting->definition.fallback);
  setting->save_timer = (lm_save_timer){0};
  if (status == LM_SAVED_DAMAGED) {
    settings->found_damage = true;
    lm_save_timer_touch(&setting->save_timer, 0, 0);
  }
}

bool lm_settings_load(lm_settings *settings, const lm_board *board, lm_bundle bundle,
                      lm_arena *memory) {
  static const char *const NAMES[] = LM_DEVICE_SETTING_NAMES;
  static const char *const FALLBACKS[] = LM_DEVICE_SETTING_DEFAULTS;

  lm_bundle_setting definition;
  size_t most = LM_DEVICE_SETTING_COUNT;
  for (lm_bundle records = bundle; lm_bundle_next_setting(&records, &definition);) {
    most++;
  }
  *settings = (lm_settings){.board = board, .revision = 1};
  settings->all = lm_arena_take(memory, most * sizeof(lm_setting));
  if (settings->all == NULL) {
    return false;
  }

  for (int i = 0; i < LM_DEVICE_SETTING_COUNT; i++) {
    definition = (lm_bundle_setting){LM_DEVICE_OWNER, NAMES[i], "", FALLBACKS[i], ""};
    settings->all[settings->count++].definition = definition;
  }
  while (lm_bundle_next_setting(&bundle, &definition)) {
    lm_setting *known = lm_settings_find(settings, definition.owner, definition.name);
    lm_setting *setting = known != NULL ? known : &settings->all[settings->count++];
    setting->definition = definition;
  }
  for (size_t i = 0; i < settings->count; i++) {
    load_value(settings, &settings->all[i]);
  }
  return true;
}

lm_setting *lm_settings_find(lm_settings *settings, const char *owner, const char *name) {
  for (size_t i = 0; i < settings->count; i++) {
    const lm_bundle_setting *definition = &settings->all[i].definition;
    if (strcmp(definition->owner, owner) == 0 && strcmp(definition->name, name) == 0) {
      return &settings->all[i];
    }
  }
  return NULL;
}

static void schedule_save(const lm_settings *settings, lm_setting *setting) {
  const lm_board *board = settings->board;
  lm_save_timer_touch(&setting->save_timer, board->now_us(board->context), SAVE_QUIET_US);
}

bool lm_settings_set(lm_settings *settings, lm_setting *setting, const char *json) {
  if (!accepts(&setting->definition, json)) {
    return false;
  }
  if (strcmp(setting->value, json) != 0) {
    LM_TEXT_JOIN(setting->value, json);
    settings->revision++;
    schedule_save(settings, setting);
  }
  return true;
}

void lm_settings_save(lm_settings *settings, uint64_t now_us) {
  for (size_t i = 0; i < settings->count; i++) {
    lm_setting *setting = &settings->all[i];
    if (!lm_save_timer_take(&setting->save_timer, now_us)) {
      continue;
    }
    char key[LM_STORE_KEY_BYTES];
    store_key(setting, key);
    if (!lm_saved_write(&settings->board->store, key, setting->value, strlen(setting->value))) {
      schedule_save(settings, setting);
    }
  }
}

bool lm_settings_flag(const lm_settings *settings, lm_device_setting which) {
  return strcmp(settings->all[which].value, "true") == 0;
}

uint32_t lm_settings_whole(const lm_settings *settings, lm_device_setting which) {
  uint32_t value = 0;
  for (const char *digit = settings->all[which].value; *digit >= '0' && *digit <= '9'; digit++) {
    value = value * 10 + (uint32_t)(*digit - '0');
  }
  return value;
}

bool lm_settings_names(const lm_settings *settings, lm_device_setting which, const char *id) {
  // Ids have no character that JSON escapes.
  const char *json = settings->all[which].value;
  size_t length = strlen(id);
  return json[0] == '"' && strncmp(json + 1, id, length) == 0 && json[length + 1] == '"';
}
