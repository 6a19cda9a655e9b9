// The self-test's lines. Tasks queue them, so that a console nobody reads holds up none.
#include "waveshare-s3/idf/parts.h"

#include <freertos/FreeRTOS.h>
#include <freertos/queue.h>
#include <stdio.h>
#include <string.h>

enum {
  MOST_PARTS = 24,
  WAIT_MS = 100,
};

typedef struct {
  const char *part, *problem;
} report;

static QueueHandle_t queue;

// The console task's own: each part's last report.
static report latest[MOST_PARTS];
static size_t part_count;

void ws_console_init(void) {
  static StaticQueue_t state;
  static uint8_t items[MOST_PARTS * sizeof(report)];
  queue = xQueueCreateStatic(MOST_PARTS, sizeof(report), items, &state);
}

void ws_report(const char *part, const char *problem) {
  // A full queue means a flood of reports, which can spare this one.
  (void)xQueueSend(queue, (&(report){part, problem}), 0);
}

bool ws_check(const char *part, esp_err_t error) {
  if (error != ESP_OK) {
    ws_report(part, esp_err_to_name(error));
  }
  return error == ESP_OK;
}

static void print(report line) {
  bool is_well = line.problem == NULL;
  printf("%-4s %s%s%s\n", is_well ? "ok" : "FAIL", line.part, is_well ? "" : ": ",
         is_well ? "" : line.problem);
}

// False if it is no news.
static bool remember(report line) {
  size_t at = 0;
  while (at < part_count && strcmp(latest[at].part, line.part) != 0) {
    at++;
  }
  if (at < part_count && latest[at].problem == line.problem) {
    return false;
  }
  if (at < MOST_PARTS) {
    latest[at] = line;
    part_count += at == part_count;
  }
  return true;
}

void ws_console_serve(void) {
  report line;
  if (xQueueReceive(queue, &line, pdMS_TO_TICKS(WAIT_MS)) == pdTRUE && remember(line)) {
    print(line);
  }
  // The USB port appears after the start, so whoever opens it has often missed the first lines.
  // With no driver installed, reading does not wait.
  clearerr(stdin);
  if (getchar() != EOF) {
    for (size_t i = 0; i < part_count; i++) {
      print(latest[i]);
    }
  }
}
