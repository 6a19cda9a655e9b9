// Bytes that grow as they are added to. Unlike the runtime, the simulated hardware may allocate.
#pragma once

#include <stddef.h>
#include <stdint.h>

// Starts zeroed. Set `size` to 0 to empty it.
typedef struct {
  uint8_t *data;
  size_t size, capacity;
} sim_buffer;

// Makes the buffer `size` bytes longer, and gives the new part. Ends the program if it cannot.
void *sim_buffer_extend(sim_buffer *buffer, size_t size);

void sim_buffer_append(sim_buffer *buffer, const void *data, size_t size);

// With its terminator.
void sim_buffer_append_string(sim_buffer *buffer, const char *text);
