#include "host/events.h"

#include "base/crc32.h"
#include "base/text.h"

#include <string.h>

enum {
  QUEUE_CAPACITY = 128,
  ROUNDS_PER_STEP = 4,
};

typedef struct {
  char name[LM_LIMIT_NAME_BYTES + 1];
  char json[LM_LIMIT_EVENT_BYTES + 1];
} event;

bool lm_events_init(lm_events *events, lm_arena *memory) {
  event *items = lm_arena_take(memory, QUEUE_CAPACITY * sizeof(event));
  lm_ring_init(&events->queue, items, sizeof(event), QUEUE_CAPACITY);
  return items != NULL;
}

static uint32_t hash_of(const char *name) {
  return lm_crc32(0, name, strlen(name));
}

// A wrong yes only costs a call, as the script compares the names themselves.
static bool may_want(const lm_interests *interests, uint32_t hash) {
  for (size_t i = 0; i < interests->count; i++) {
    if (interests->hashes[i] == hash) {
      return true;
    }
  }
  return interests->count == LM_COUNT(interests->hashes);
}

void lm_events_subscribe(lm_plugin *plugin, const char *name) {
  lm_interests *interests = &plugin->interests;
  uint32_t hash = hash_of(name);
  if (!may_want(interests, hash)) {
    interests->hashes[interests->count++] = hash;
  }
}

bool lm_events_post(lm_events *events, const char *name, const char *json) {
  event posted;
  LM_TEXT_JOIN(posted.name, name);
  LM_TEXT_JOIN(posted.json, json);
  return lm_ring_push(&events->queue, &posted);
}

static void deliver_one(lm_events *events, lm_plugins *plugins) {
  event next;
  lm_ring_pop(&events->queue, &next);
  uint32_t hash = hash_of(next.name);
  const lm_value args[] = {lm_string(next.name), lm_string(next.json)};
  for (size_t i = 0; i < plugins->count; i++) {
    if (may_want(&plugins->all[i].interests, hash)) {
      lm_plugin_call(&plugins->all[i], "event", args, LM_COUNT(args));
    }
  }
}

void lm_events_deliver(lm_events *events, lm_plugins *plugins) {
  for (int round = 0; round < ROUNDS_PER_STEP; round++) {
    for (uint32_t left = lm_ring_count(&events->queue); left > 0; left--) {
      deliver_one(events, plugins);
    }
  }
}
