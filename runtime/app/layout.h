// Keeps the drawing calls of a display mode's `layout`, and makes them again in each frame without
// its script. A call whose live numbers have not changed is not made: its shapes are copied from
// the frame before.
#pragma once

#include "app/live.h"
#include "app/marks.h"
#include "host/plugins.h"

// All that its calls can follow.
typedef struct {
  lm_live_readings readings;
  lm_marks marks;
} lm_layout_inputs;

// What came of a call.
typedef struct {
  lm_live_set follows; // It would come to the same until one of these changes.
  bool is_true;        // Its result.
} lm_layout_effect;

typedef struct {
  uint8_t function, arg_count;
  int16_t outer; // The `when` that it is within, or -1.
  int16_t end;   // Of a `when`, the call after its last. Otherwise 0.
  lm_layout_effect effect;
  uint32_t scene_serial;   // Of the last frame that it was in.
  lm_scene_usage from, to; // Its part of that scene.
  lm_value args[LM_LIMIT_ARGUMENTS];
} lm_layout_call;

typedef struct {
  lm_plugin *plugin; // Whose it is. NULL has it laid out again.
  bool is_recording;
  bool is_whole; // The mode has no `draw`.
  int count;
  int open;                // While recording, the innermost `when`, or -1.
  lm_layout_inputs inputs; // Of the last frame that it was in.
  size_t used_bytes;
  lm_layout_call calls[LM_LIMIT_LAYOUT_CALLS];
  _Alignas(float) uint8_t bytes[LM_LIMIT_LAYOUT_BYTES]; // What their arguments point to.
} lm_layout;

void lm_layout_init(lm_layout *layout);

// Has the plugin lay its screen out. Its calls need a scene to draw in, and leave nothing there.
void lm_layout_record(lm_layout *layout, lm_plugin *plugin, lm_scene *scene);

// Keeps a copy of a call to a host function. False if there is no room.
bool lm_layout_add(lm_layout *layout, size_t function, const lm_value *args, size_t count);

// The calls between these two are made only in frames in which the latest call gives true.
void lm_layout_begin_when(lm_layout *layout);
void lm_layout_end_when(lm_layout *layout);

// Adds the layout's shapes to `scene`, which must be the one that host functions now draw in.
void lm_layout_play(lm_layout *layout, const lm_layout_inputs *inputs, lm_scene *scene,
                    const lm_scene *scene_before);

// Supplied by the host API: makes a call that the plugin's script made before.
lm_layout_effect lm_host_repeat(lm_plugin *plugin, size_t function, const lm_value *args,
                                size_t count);
