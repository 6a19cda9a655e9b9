#include "waveshare-s3/idf/crashes.h"

#include "waveshare-s3/idf/parts.h"

#include <esp_attr.h>
#include <esp_system.h>

// It outlasts a reset. After power-on it holds noise, but that is no crash, and clears it.
static RTC_NOINIT_ATTR uint32_t crashes_in_a_row;

static const char *last_crash(void) {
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
  return crashes_in_a_row;
}

void ws_crashes_forget(void) {
  crashes_in_a_row = 0;
}
