// The parts that only ESP-IDF can supply. Each is a single instance, in the file of its name.
#pragma once

#include "app/runtime.h"
#include "waveshare-s3/wiring.h"

#include <esp_err.h>

// console.c

void ws_console_init(void);

// For any task; it never waits. Both strings must last for ever. `problem` is NULL if all is well.
void ws_report(const char *part, const char *problem);

// Reports an error, and gives whether there was none.
bool ws_check(const char *part, esp_err_t error);

// Prints the reports that come within 100 ms, and all again after a key. For one task.
void ws_console_serve(void);

// gpio.c, i2c.c and qspi.c fill in their part of the wiring. Interrupts go to the calling task's
// core. After a failure, which they report, that part's functions fail.

void ws_gpio_init(ws_wiring *wiring);
void ws_i2c_init(ws_wiring *wiring);
void ws_qspi_init(ws_wiring *wiring);

// The wiring's `await_tear`, once ws_gpio_init has run.
bool ws_gpio_await_tear(void *context, uint32_t limit_us, uint32_t *edge_us);

// The pin keeps its level in light sleep.
lm_output ws_gpio_output(int pin, bool is_high);

// flash.c

lm_store ws_flash_store(void);

// Fills in `bundle_slots`, `slot_writer` and `lockers`. What the flash lacks is left empty.
void ws_flash_offer_slots(lm_board *board);

// firmware.c

// First of all. If this is new firmware's first start, a reset follows unless it is confirmed soon.
void ws_firmware_watch_trial(void);

lm_firmware ws_firmware(void);

// card.c

lm_card ws_card(void);

// dates.c

// For the script task, every second. While the clock is unset, all is dated as this firmware is.
void ws_dates_follow(const lm_system *system);

// For the storage task. Folders that were made before the clock was set get the date once it is.
void ws_dates_note_folder(const char *path);
void ws_dates_mend_folders(void);

// radio.c

// The store remembers which services bonded phones have seen.
lm_radio ws_radio(const lm_store *store);

// Events are held back until then.
void ws_radio_attach(lm_runtime *runtime);

// For good, as light sleep needs.
void ws_radio_power_down(void);
