#include "app/layout.h"

#include <string.h>

void lm_layout_init(lm_layout *layout) {
  memset(layout, 0, offsetof(lm_layout, calls));
}

void lm_layout_record(lm_layout *layout, lm_plugin *plugin, lm_scene *scene) {
  lm_scene_usage before = scene->used;
  layout->plugin = plugin;
  layout->count = 0;
  layout->open = -1;
  layout->used_bytes = 0;
  layout->is_recording = true;
  layout->is_whole = lm_plugin_call(plugin, "layout", NULL, 0);
  layout->is_recording = false;
  while (layout->open >= 0) {
    lm_layout_end_when(layout);
  }
  scene->used = before;
}

// NULL if there is no room.
static const void *keep(lm_layout *layout, const void *data, size_t size) {
  if (size > sizeof layout->bytes - layout->used_bytes) {
    return NULL;
  }
  uint8_t *copy = &layout->bytes[layout->used_bytes];
  layout->used_bytes += (size + sizeof(float) - 1) / sizeof(float) * sizeof(float);
  return size > 0 ? memcpy(copy, data, size) : copy;
}

static bool keep_argument(lm_layout *layout, lm_value *arg) {
  if (arg->type == LM_VALUE_TYPE_STRING) {
    arg->text = keep(layout, arg->text, strlen(arg->text) + 1);
    return arg->text != NULL;
  }
  if (arg->type == LM_VALUE_TYPE_BYTES) {
    arg->bytes = keep(layout, arg->bytes, arg->size);
    return arg->bytes != NULL;
  }
  return true;
}

bool lm_layout_add(lm_layout *layout, size_t function, const lm_value *args, size_t count) {
  if (layout->count == LM_LIMIT_LAYOUT_CALLS || count > LM_LIMIT_ARGUMENTS) {
    return false;
  }
  lm_layout_call *call = &layout->calls[layout->count];
  *call = (lm_layout_call){
      .function = (uint8_t)function,
      .arg_count = (uint8_t)count,
      .outer = (int16_t)layout->open,
  };
  for (size_t i = 0; i < count; i++) {
    call->args[i] = args[i];
    if (!keep_argument(layout, &call->args[i])) {
      return false;
    }
  }
  layout->count++;
  return true;
}

void lm_layout_begin_when(lm_layout *layout) {
  layout->open = layout->count - 1;
}

void lm_layout_end_when(lm_layout *layout) {
  if (layout->open >= 0) {
    lm_layout_call *when = &layout->calls[layout->open];
    when->end = (int16_t)layout->count;
    layout->open = when->outer;
  }
}

// From the same start in the scene, a call also has the same room before the scene's limits.
static bool is_unchanged(const lm_layout_call *call, lm_live_set changes, const lm_scene *scene,
                         const lm_scene *scene_before) {
  return call->scene_serial == scene_before->serial && (call->effect.follows & changes) == 0 &&
         lm_scene_usage_equals(call->from, scene->used);
}

void lm_layout_play(lm_layout *layout, const lm_layout_inputs *inputs, lm_scene *scene,
                    const lm_scene *scene_before) {
  lm_live_set changes = lm_live_changes(&layout->inputs.readings, &inputs->readings);
  if (memcmp(&layout->inputs.marks, &inputs->marks, sizeof inputs->marks) != 0) {
    changes |= LM_LIVE_MARKS;
  }
  layout->inputs = *inputs;
  for (int next = 0; next < layout->count;) {
    lm_layout_call *call = &layout->calls[next++];
    if (is_unchanged(call, changes, scene, scene_before)) {
      lm_scene_copy_up_to(scene, scene_before, call->to);
    } else {
      call->from = scene->used;
      call->effect = lm_host_repeat(layout->plugin, call->function, call->args, call->arg_count);
      call->to = scene->used;
    }
    call->scene_serial = scene->serial;
    if (call->end > 0 && !call->effect.is_true) {
      next = call->end;
    }
  }
}
