#include "base/text.h"

#include <stdbool.h>
#include <string.h>

enum {
  REPLACEMENT_CHARACTER = 0xFFFD
};

static bool is_continuation(char byte) {
  return (byte & 0xC0) == 0x80;
}

void lm_text_append(char *buffer, size_t capacity, const char *text) {
  size_t used = strlen(buffer);
  size_t length = strlen(text);
  if (length >= capacity - used) {
    length = capacity - used - 1;
    while (length > 0 && is_continuation(text[length])) {
      length--;
    }
  }
  memcpy(buffer + used, text, length);
  buffer[used + length] = '\0';
}

void lm_text_join(char *buffer, size_t capacity, const char *const *parts) {
  buffer[0] = '\0';
  for (; *parts != NULL; parts++) {
    lm_text_append(buffer, capacity, *parts);
  }
}

int lm_text_index(const char *text, const char *const *names, size_t count) {
  for (size_t i = 0; i < count; i++) {
    if (names[i][0] == text[0] && strcmp(names[i], text) == 0) {
      return (int)i;
    }
  }
  return -1;
}

uint32_t lm_text_next(const char **cursor) {
  uint8_t first = (uint8_t)(*cursor)[0];
  if (first == 0) {
    return 0;
  }
  (*cursor)++;
  if (first < 0x80) {
    return first;
  }
  if (first < 0xC0) {
    return REPLACEMENT_CHARACTER;
  }
  int following = first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3;
  uint32_t character = first & (0x3Fu >> following);
  for (int i = 0; i < following; i++) {
    if (!is_continuation(**cursor)) {
      return REPLACEMENT_CHARACTER;
    }
    character = character << 6 | (**cursor & 0x3F);
    (*cursor)++;
  }
  return character == 0 ? REPLACEMENT_CHARACTER : character;
}

int lm_text_hex_digit(char character) {
  if (character >= '0' && character <= '9') {
    return character - '0';
  }
  int lower = character | ('a' - 'A');
  return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}
