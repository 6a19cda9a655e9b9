// The CRC-32 of zlib and PNG.
#pragma once

#include <stddef.h>
#include <stdint.h>

// Start with `crc` 0, and pass the result back in to continue over more data.
uint32_t lm_crc32(uint32_t crc, const void *data, size_t size);
