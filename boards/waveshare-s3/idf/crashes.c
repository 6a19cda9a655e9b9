#include "waveshare-s3/idf/crashes.h"

#include "waveshare-s3/idf/parts.h"

#include <esp_attr.h>
#include <esp_system.h>

enum {
  HAS_RUN = 0x4C45414E // Any value that noise is unlikely to match.
};

// These outlast a reset, and hold noise until this firmware has run since power came on.
static RTC_NOINIT_ATTR uint32_t run_mark, crashes_in_a_row;

static const char *last_crash(void) {
  // A flashing tool may leave the ROM's loader by a watchdog reset.
  if (run_mark != HAS_RUN) {
    return NULL;
  }
  switch (esp_reset_reason()) {
    case ESP_RST_PANIC:
      return "it ended in a crash";
    case ESP_RST_TASK_WDT:
    case ESP_RST_INT_WDT:
    case ESP_RST_WDT:
      return "the watchdog ended it";
    default:
      return NULL;
  }
}

uint32_t ws_crashes_count(void) {
  const char *crash = last_crash();
  bool is_brownout = esp_reset_reason() == ESP_RST_BROWNOUT;
  ws_report("Last run", is_brownout ? "the supply voltage dropped" : crash);
  crashes_in_a_row = crash == NULL ? 0 : crashes_in_a_row + 1;
  run_mark = HAS_RUN;
  return crashes_in_a_row;
}

void ws_crashes_forget(void) {
  crashes_in_a_row = 0;
}
