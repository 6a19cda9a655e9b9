// Opens a locker in made-up flash, and changes it through power cuts. What was saved must stay.
#include "base/crc32.h"
#include "input.h"
#include "sim/lockers.h"

#include <string.h>

// A bank's header, as docs/formats.md lays it out.
enum {
  FORMAT_AT = 4,
  GENERATION_AT = 8,
  OWNER_AT = 12,
  CHECKSUM_AT = 44,
  HEADER_BYTES = 48,

  LOCKERS = 2,
  MOST_CHANGES = 40,
};

static const char OWNER[] = "own";

static sim_supply supply;
static sim_lockers chip = {.supply = &supply};
static lm_flash flash;
static lm_lockers lockers;

static lm_locker *start(void) {
  static _Alignas(8) uint8_t memory[sizeof(lm_locker)];
  supply = (sim_supply){0};
  lockers = (lm_lockers){.flash = &flash};
  return lm_lockers_open(&lockers, OWNER, &(lm_arena){memory, sizeof memory});
}

// As the runtime writes them, odd generations are in the second bank.
static void forge_header(uint32_t bank, const char *owner) {
  uint8_t header[HEADER_BYTES] = "LMLK";
  lm_write_u32(header + FORMAT_AT, 1u + (fuzz_byte() % 8 == 7));
  lm_write_u32(header + GENERATION_AT, fuzz_byte() % 4 * 2 + bank / LM_BANK_BYTES % 2);
  memcpy(header + OWNER_AT, owner, strlen(owner));
  lm_write_u32(header + CHECKSUM_AT, lm_crc32(0, header, CHECKSUM_AT));
  flash.write(&chip, bank, (lm_bytes){header, sizeof header});
}

// Long ones fill a bank from a short input.
static const char *make_text(char *text, size_t longest) {
  size_t size = fuzz_byte() * (longest + 1) / 255;
  memset(text, 'a' + fuzz_byte() % 26, size);
  text[size] = '\0';
  return text;
}

static uint32_t forge_entry(uint8_t entry[LM_ENTRY_MOST_BYTES]) {
  char key[LM_LIMIT_NAME_BYTES + 1], value[LM_LIMIT_STORED_VALUE_BYTES + 1];
  make_text(key, sizeof key - 2);
  uint32_t size = lm_entry_make(entry, key, make_text(value, sizeof value - 2));
  if (fuzz_byte() % 4 == 3) {
    size_t at = fuzz_byte() % 2 == 0 ? fuzz_byte() % size : size - 1 - fuzz_byte() % 2;
    entry[at] = fuzz_byte();
    lm_write_u32(entry, lm_crc32(0, entry + 4, size - 4));
  }
  return size;
}

static void forge_bank(uint32_t bank, const char *owner) {
  uint32_t at = HEADER_BYTES;
  if (fuzz_byte() % 4 != 3) {
    forge_header(bank, owner);
  }
  for (int kinds = fuzz_byte() % 8; kinds > 0; kinds--) {
    uint8_t entry[LM_ENTRY_MOST_BYTES];
    uint32_t size = forge_entry(entry);
    for (int copies = 1 + fuzz_byte() % 32; copies > 0; copies--) {
      size = at + size <= LM_BANK_BYTES ? size : LM_BANK_BYTES - at;
      flash.write(&chip, bank + at, (lm_bytes){entry, size});
      at += size;
    }
  }
}

static bool are_same(const lm_entries *one, const lm_entries *other) {
  return one->size == other->size && memcmp(one->bytes, other->bytes, one->size) == 0;
}

static void check_keys(const lm_entries *entries) {
  uint32_t count = 0;
  for (const char *key = ""; *(key = lm_entries_next_key(entries, key)) != '\0';) {
    FUZZ_EXPECT(++count < entries->size && lm_entries_value(entries, key)[0] != '\0');
  }
}

static lm_locker *change(lm_locker *locker, uint64_t now_us) {
  static lm_entries before, after;
  char key[LM_LIMIT_NAME_BYTES + 2], value[LM_LIMIT_STORED_VALUE_BYTES + 2];
  make_text(key, LM_LIMIT_NAME_BYTES);
  make_text(value, LM_LIMIT_STORED_VALUE_BYTES);
  before = locker->entries;
  bool is_kept = lm_locker_set(locker, key, value, now_us);
  after = locker->entries;
  FUZZ_EXPECT(is_kept ? strcmp(lm_entries_value(&after, key), value) == 0
                      : are_same(&before, &after));

  uint8_t fate = fuzz_byte();
  uint32_t generation = locker->generation;
  supply.cut_write = fate % 4 == 3 ? supply.writes + 1 + fuzz_byte() % 4 : 0;
  supply.written_part = fate / 255.0;
  lm_lockers_save(&lockers, now_us, fate & 4);
  if (generation > 0 && locker->generation > generation) {
    fuzz_reach("bankChange");
  }
  if (fate % 4 < 2) {
    return locker;
  }
  bool was_cut = supply.has_failed;
  locker = start();
  FUZZ_EXPECT(locker != NULL);
  FUZZ_EXPECT(are_same(&locker->entries, &after) ||
              (was_cut && are_same(&locker->entries, &before)));
  fuzz_reach(was_cut ? "powerCut" : "restart");
  return locker;
}

void fuzz_locker(void) {
  supply = (sim_supply){0};
  flash = sim_lockers_interface(&chip);
  flash.size = LOCKERS * LM_LOCKER_BYTES;
  memset(chip.inverse, 0, flash.size);
  for (uint32_t at = 0; at < flash.size; at += LM_LOCKER_BYTES) {
    const char *owner = fuzz_byte() % 4 == 3 ? "other" : OWNER;
    forge_bank(at, owner);
    forge_bank(at + LM_BANK_BYTES, owner);
  }
  lm_locker *locker = start();
  for (uint64_t done = 0; locker != NULL && done < MOST_CHANGES && fuzz_input.size > 0; done++) {
    check_keys(&locker->entries);
    locker = change(locker, done * 1000000);
  }
}
