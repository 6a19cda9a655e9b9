// Unpacks a made-up parcel twice, in large pieces and in small ones. Both must come to the same.
#include "base/crc32.h"
#include "input.h"
#include "install/unpacker.h"

#include <stdlib.h>

typedef struct {
  lm_unpacked end;
  uint32_t crc; // Of the sectors that came before it.
} outcome;

static outcome unpack(lm_bytes parcel, size_t piece_bytes) {
  // On the heap, so that the sanitizer sees a write past its end.
  lm_unpacker *unpacker = malloc(sizeof *unpacker);
  outcome result = {0};
  lm_unpacker_begin(unpacker, (uint32_t)parcel.size);
  do {
    lm_bytes sector = {0};
    result.end = lm_unpacker_next(unpacker, &sector);
    result.crc = lm_crc32(result.crc, sector.data, sector.size);
    size_t room = lm_unpacker_room(unpacker);
    FUZZ_EXPECT(result.end != LM_UNPACKED_NOTHING || room > 0); // Or it would wait for ever.
    size_t size = room < piece_bytes ? room : piece_bytes;
    lm_unpacker_feed(unpacker, (lm_bytes){parcel.data + unpacker->received, size});
  } while (result.end < LM_UNPACKED_ALL);
  free(unpacker);
  return result;
}

uint8_t *fuzz_take_parcel(size_t *size) {
  uint8_t *parcel = fuzz_take_copy(size);
  if (*size >= LM_PARCEL_HEADER_BYTES) {
    lm_write_u32(parcel + LM_PARCEL_AT_SIZE, (uint32_t)*size);
    lm_write_u32(parcel + LM_PARCEL_AT_HEADER_CRC, lm_crc32(0, parcel, LM_PARCEL_AT_HEADER_CRC));
  }
  return parcel;
}

void fuzz_parcel(void) {
  size_t size;
  uint8_t *parcel = fuzz_take_parcel(&size);
  outcome quick = unpack((lm_bytes){parcel, size}, SIZE_MAX);
  outcome slow = unpack((lm_bytes){parcel, size}, 1 + size % 5);
  FUZZ_EXPECT(quick.end == slow.end && quick.crc == slow.crc);
  fuzz_reach(quick.end == LM_UNPACKED_ALL ? "unpacked" : "refused");
  free(parcel);
}
