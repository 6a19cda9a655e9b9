// Stands in for libFuzzer with any compiler: it runs the inputs on stdin, each after its size.
#include "input.h"

#include <stdio.h>
#include <stdlib.h>

int main(void) {
  for (uint32_t size; fread(&size, sizeof size, 1, stdin) == 1;) {
    uint8_t *data = malloc(size + (size == 0));
    LLVMFuzzerTestOneInput(data, fread(data, 1, size, stdin));
    free(data);
  }
  return 0;
}
