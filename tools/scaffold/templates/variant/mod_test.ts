import assert from "node:assert/strict";
import { simulate } from "leanometer/testing";

Deno.test("it starts on the lean angle, and button 1 goes to G-force", async () => {
  using device = await simulate({ variant: import.meta.resolve("./mod.ts") });
  assert.equal(device.mode(), "lean");

  device.press(1);

  assert.equal(device.mode(), "g-force");
  assert.deepEqual(device.faults(), []);
});
