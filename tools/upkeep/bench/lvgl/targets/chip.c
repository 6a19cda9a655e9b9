// The screens alone on an emulated ESP32-S3, with no operating system and no interrupts. The ROM
// has set up the stack and the register windows, and bare_chip.ts has loaded the sections.
#include "../screens/display.h"

#include <string.h>

// From ESP-IDF's soc/soc.h and soc/extmem_reg.h.
#define MMU_TABLE ((volatile uint32_t *)0x600C5000)
#define DCACHE_CTRL (*(volatile uint32_t *)0x600C4000)
#define ICACHE_CTRL (*(volatile uint32_t *)0x600C4060)

enum {
  CACHE_ENABLE = 1,
  MAPPED_PAGES = 32, // Of 64 KB, for both of chip.ld's parts of flash.
};

extern char bss_start[], bss_end[];

__attribute__((noinline)) static void run(const screen *shown, bool is_trimmed) {
  static rider_values values; // The benchmark fills it in as each frame begins.
  memset(bss_start, 0, (size_t)(bss_end - bss_start));
  display_start(shown, is_trimmed, NULL);
  for (;;) {
    display_frame(&values);
  }
}

__attribute__((section(".iram"))) void start(const screen *shown, bool is_trimmed) {
  for (uint32_t page = 0; page < MAPPED_PAGES; page++) {
    MMU_TABLE[page] = page;
  }
  DCACHE_CTRL |= CACHE_ENABLE;
  ICACHE_CTRL |= CACHE_ENABLE;
  run(shown, is_trimmed);
}
