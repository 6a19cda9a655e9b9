/** A bundle as release 2 packs it: for host API 2, and with the records that came with that. */

import assert from "node:assert/strict";
import { projectPath } from "../../tools/base/project.ts";
import { colorAt } from "../support/images.ts";
import { assertSays, scenario } from "../support/scenario.ts";

scenario("the bundle of release 2 runs", async ({ start }) => {
  const bundle = Deno.readFileSync(projectPath("tests/released/2/bundle.bin"));
  const device = await start({ bundle });
  device.show({ rollDeg: 0 });
  assertSays(device, "FIRST");
  device.setSettings({ mode: "leaning-bike" });
  device.advance(3000);
  assert.equal(colorAt(device, 10, -157), "#ffae21");
  assert.deepEqual(device.faults(), []);
});
