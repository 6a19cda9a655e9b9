#include "host/events.h"

#include "base/text.h"

enum {
  QUEUE_CAPACITY = 64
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

bool lm_events_post(lm_events *events, const char *name, const char *json) {
  event posted = {0};
  LM_TEXT_JOIN(posted.name, name);
  LM_TEXT_JOIN(posted.json, json);
  return lm_ring_push(&events->queue, &posted);
}

void lm_events_deliver(lm_events *events, lm_plugins *plugins) {
  for (uint32_t left = lm_ring_count(&events->queue); left > 0; left--) {
    event next;
    lm_ring_pop(&events->queue, &next);
    const lm_value args[] = {lm_string(next.name), lm_string(next.json)};
    for (size_t i = 0; i < plugins->count; i++) {
      if (lm_plugin_can(&plugins->all[i], LM_CAPABILITY_EVENTS)) {
        lm_plugin_call(&plugins->all[i], "event", args, LM_COUNT(args));
      }
    }
  }
}
