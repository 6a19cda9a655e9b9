import assert from "node:assert/strict";
import { simulate } from "leanometer/testing";

Deno.test("it shows the lean angle and its side", async () => {
  using device = await simulate({ plugins: [import.meta.resolve("./mod.ts")] });
  device.setSettings({ mode: "template-id" });

  device.pose({ roll: -32 });
  device.advance(5000);

  assert.deepEqual(device.faults(), []);
  assert.ok(device.texts().includes("32.0"));
  assert.ok(device.texts().includes("L"));
});
