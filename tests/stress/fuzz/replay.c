// Stands in for libFuzzer with any compiler: it runs the inputs on stdin, each after its size.
#include "input.h"

#include <stdio.h>
#include <stdlib.h>

int main(void) {
  unsigned count = 0;
  for (uint32_t size; fread(&size, sizeof size, 1, stdin) == 1; count++) {
    uint8_t *data = malloc(size + (size == 0));
    LLVMFuzzerTestOneInput(data, fread(data, 1, size, stdin));
    free(data);
  }
  printf("%u\n", count);
  return 0;
}
