/* Code and constants lie in flash, at the low 24 bits of their addresses. See chip.c. */
MEMORY {
  iram (x) : ORIGIN = 0x40378000, LENGTH = 4K
  dram (w) : ORIGIN = 0x3FC90000, LENGTH = 284K /* The ROM's buffers and stack follow. */
  flash_code (x) : ORIGIN = 0x42000000, LENGTH = 1M
  flash_data (r) : ORIGIN = 0x3C100000, LENGTH = 1M
}

ENTRY(start)
EXTERN(LEAN_SCREEN FULL_SCREEN)

SECTIONS {
  .iram : { *(.iram.literal) *(.iram) } > iram
  .data : { *(.data .data.*) } > dram
  .bss (NOLOAD) : {
    bss_start = .;
    *(.bss .bss.* COMMON)
    bss_end = .;
  } > dram
  .flash.code : { *(.literal .text .literal.* .text.*) } > flash_code
  .flash.data : { *(.rodata .rodata.*) } > flash_data
}
