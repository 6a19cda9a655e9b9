import assert from "node:assert/strict";
import { simulate } from "leanometer/testing";

Deno.test("it warns past its limit, and not before", async () => {
  using device = await simulate({ plugins: [import.meta.resolve("./mod.ts")] });

  device.show({ rollDeg: 44 });
  device.advance(500);
  assert.ok(!device.texts().includes("Deep lean"));

  device.show({ rollDeg: 46 });
  device.advance(500);
  assert.ok(device.texts().includes("Deep lean"));
  assert.deepEqual(device.faults(), []);
});
