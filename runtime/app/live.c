#include "app/live.h"

#include "base/maths.h"

typedef struct {
  float step, operand;
} instruction;

typedef struct {
  float values[LM_LIMIT_LIVE_STEPS];
  int count;
} stack;

static const int OPERANDS[LM_LIVE_STEP_COUNT] = {
    [LM_LIVE_STEP_ABS] = 1, [LM_LIVE_STEP_PLUS] = 2, [LM_LIVE_STEP_TIMES] = 2,
    [LM_LIVE_STEP_MIN] = 2, [LM_LIVE_STEP_MAX] = 2,
};

lm_live_readings lm_live_read(const lm_instruments *instruments) {
  const lm_reading *reading = &instruments->reading;
  const lm_maxima *maxima = &instruments->maxima;
  return (lm_live_readings){{
      [LM_LIVE_READING_QUALITY] = (float)reading->quality,
      [LM_LIVE_READING_ROLL_DEG] = reading->roll_deg,
      [LM_LIVE_READING_PITCH_DEG] = reading->pitch_deg,
      [LM_LIVE_READING_G_FORWARD] = reading->g_forward,
      [LM_LIVE_READING_LEAN_LEFT_DEG] = maxima->lean_left_deg,
      [LM_LIVE_READING_LEAN_RIGHT_DEG] = maxima->lean_right_deg,
      [LM_LIVE_READING_WHEELIE_DEG] = maxima->wheelie_deg,
      [LM_LIVE_READING_STOPPIE_DEG] = maxima->stoppie_deg,
      [LM_LIVE_READING_ACCEL_G] = maxima->accel_g,
      [LM_LIVE_READING_BRAKE_G] = maxima->brake_g,
  }};
}

lm_live_set lm_live_changes(const lm_live_readings *before, const lm_live_readings *after) {
  unsigned changes = 0;
  for (int i = 0; i < LM_LIVE_READING_COUNT; i++) {
    changes |= before->all[i] != after->all[i] ? 1u << i : 0;
  }
  return (lm_live_set)changes;
}

static bool is_index(float value, int count) {
  return value >= 0 && value < (float)count;
}

// A NaN stays one, so that its shape is left out.
static float apply(lm_live_step step, const float *operands) {
  switch (step) {
    case LM_LIVE_STEP_PLUS:
      return operands[0] + operands[1];
    case LM_LIVE_STEP_TIMES:
      return operands[0] * operands[1];
    case LM_LIVE_STEP_MIN:
      return lm_minf(operands[1], operands[0]);
    case LM_LIVE_STEP_MAX:
      return lm_maxf(operands[1], operands[0]);
    default:
      return lm_absf(operands[0]);
  }
}

static bool run(instruction next, stack *held, const lm_live_readings *readings,
                lm_live_set *taken) {
  if (!is_index(next.step, LM_LIVE_STEP_COUNT)) {
    return false;
  }
  lm_live_step step = (lm_live_step)next.step;
  held->count -= OPERANDS[step];
  if (held->count < 0 ||
      (step == LM_LIVE_STEP_READING && !is_index(next.operand, LM_LIVE_READING_COUNT))) {
    return false;
  }
  float *top = &held->values[held->count++];
  if (step == LM_LIVE_STEP_READING) {
    *top = readings->all[(int)next.operand];
    *taken |= (lm_live_set)(1u << (int)next.operand);
  } else {
    *top = step == LM_LIVE_STEP_CONSTANT ? next.operand : apply(step, top);
  }
  return true;
}

bool lm_live_evaluate(lm_bytes formula, const lm_live_readings *readings, float *result,
                      lm_live_set *taken) {
  size_t count = formula.size / sizeof(instruction);
  if (count > LM_LIMIT_LIVE_STEPS || (uintptr_t)formula.data % sizeof(float) != 0) {
    return false;
  }
  stack held;
  held.count = 0;
  for (size_t i = 0; i < count; i++) {
    if (!run(((const instruction *)formula.data)[i], &held, readings, taken)) {
      return false;
    }
  }
  if (held.count == 1) {
    *result = held.values[0];
  }
  return held.count == 1;
}
