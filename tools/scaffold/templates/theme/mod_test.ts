import assert from "node:assert/strict";
import { simulate } from "leanometer/testing";

Deno.test("it changes the look of the screen, and not what it says", async () => {
  using device = await simulate({ plugins: [import.meta.resolve("./mod.ts")] });
  device.show({ rollDeg: 32 });
  const before = { picture: device.screenshot(), texts: device.texts() };

  device.setSettings({ theme: "template-id" });

  assert.notDeepEqual(device.screenshot(), before.picture);
  assert.deepEqual(device.texts(), before.texts);
});
