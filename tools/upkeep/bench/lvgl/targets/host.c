// Usage: PROGRAM lean|full tuned|trimmed [picture]. It reads `rider_values` until the input ends.
// It writes the pixels that each frame sent, as a uint32_t, or else the last picture.
#include "../screens/display.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

int main(int count, char **args) {
  static picture shown;
  if (count < 3) {
    return 2;
  }
  bool wants_picture = count > 3;
  const screen *chosen = strcmp(args[1], "full") == 0 ? &FULL_SCREEN : &LEAN_SCREEN;
  display_start(chosen, strcmp(args[2], "trimmed") == 0, wants_picture ? &shown : NULL);
  rider_values values;
  while (fread(&values, sizeof values, 1, stdin) == 1) {
    uint32_t sent_pixels = display_frame(&values);
    if (!wants_picture) {
      fwrite(&sent_pixels, sizeof sent_pixels, 1, stdout);
    }
  }
  if (wants_picture) {
    fwrite(&shown, sizeof shown, 1, stdout);
  }
  return 0;
}
