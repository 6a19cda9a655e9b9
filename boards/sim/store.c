#include "sim/store.h"

#include <string.h>

static sim_store_entry *find_entry(sim_store *store, const char *key) {
  sim_store_entry *entries = (sim_store_entry *)store->entries.data;
  for (size_t i = 0; i < store->entries.size / sizeof *entries; i++) {
    if (strcmp(entries[i].key, key) == 0) {
      return &entries[i];
    }
  }
  return NULL;
}

static size_t read_value(void *context, const char *key, uint8_t value[LM_STORE_VALUE_BYTES]) {
  const sim_store_entry *entry = find_entry(context, key);
  if (entry == NULL) {
    return 0;
  }
  memcpy(value, entry->value, entry->size);
  return entry->size;
}

static bool write_value(void *context, const char *key, lm_bytes value) {
  sim_store *store = context;
  if (strlen(key) >= LM_STORE_KEY_BYTES || value.size > LM_STORE_VALUE_BYTES ||
      sim_supply_write(store->supply, 1) == 0) {
    return false;
  }
  sim_store_entry *entry = find_entry(store, key);
  if (entry == NULL) {
    entry = sim_buffer_extend(&store->entries, sizeof *entry);
    strcpy(entry->key, key);
  }
  entry->size = (uint8_t)value.size;
  memcpy(entry->value, value.data, value.size);
  store->writes++;
  return true;
}

static bool erase_values(void *context) {
  sim_store *store = context;
  if (sim_supply_write(store->supply, 1) > 0) {
    store->entries.size = 0;
  }
  return true;
}

lm_store sim_store_interface(sim_store *store) {
  return (lm_store){store, read_value, write_value, erase_values};
}
