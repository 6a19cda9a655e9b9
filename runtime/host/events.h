// Events between plugins: a name and some JSON, queued so that no plugin runs inside another's
// call.
#pragma once

#include "base/ring.h"
#include "host/plugins.h"

typedef struct {
  lm_ring queue;
} lm_events;

// False if `memory` is too small.
bool lm_events_init(lm_events *events, lm_arena *memory);

// False if the queue is full. The name and the data are within their limits.
bool lm_events_post(lm_events *events, const char *name, const char *json);

void lm_events_subscribe(lm_plugin *plugin, const char *name);

// Gives each queued event to the plugins that listen for it. So it does with those that they post
// in turn, but only for a few rounds: two plugins that answer each other cannot hold up a frame.
void lm_events_deliver(lm_events *events, lm_plugins *plugins);
