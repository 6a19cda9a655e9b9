#include "sim/buffer.h"

#include <stdlib.h>
#include <string.h>

void *sim_buffer_extend(sim_buffer *buffer, size_t size) {
  if (buffer->size + size >= buffer->capacity) {
    buffer->capacity = 2 * (buffer->size + size) + 1;
    buffer->data = realloc(buffer->data, buffer->capacity);
    if (buffer->data == NULL) {
      abort();
    }
  }
  buffer->size += size;
  return buffer->data + buffer->size - size;
}

void sim_buffer_append(sim_buffer *buffer, const void *data, size_t size) {
  if (size > 0) {
    memcpy(sim_buffer_extend(buffer, size), data, size);
  }
}

void sim_buffer_append_string(sim_buffer *buffer, const char *text) {
  sim_buffer_append(buffer, text, strlen(text) + 1);
}
