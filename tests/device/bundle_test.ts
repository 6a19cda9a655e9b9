import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { assertScreen } from "../support/images.ts";
import { assertSays, builtBundle, resealed, scenario } from "../support/scenario.ts";

scenario("with no bundle, C alone shows the lean angle", async ({ start }) => {
  const device = await start({ bundle: new Uint8Array(4096).fill(0xff) });
  device.pose({ roll: -28.4 });
  device.advance(5000);
  device.tap();
  assertSays(device, "28.4", "L", "No plugins");
  assertScreen(device, "fallback");
});

scenario(
  "a bundle for a newer host API or format is refused, and the screen says so",
  async ({ start }) => {
    const bundle = await builtBundle("minimal");
    for (const offset of [4, 6]) {
      const device = await start({ bundle: resealed(bundle, (bytes) => bytes[offset]++) });
      assertSays(device, "Plugins too new", "Update the firmware", "0.0");
    }
  },
);

scenario("a flipped bit or a missing end is noticed", async ({ open }) => {
  const bundle = await builtBundle("minimal");
  const { device, machine } = await open(bundle);
  const flipped = fc.integer({ min: 32, max: 8 * bundle.length - 1 })
    .map((bit) => bundle.with(bit >> 3, bundle[bit >> 3] ^ 1 << bit % 8));
  const cut = fc.integer({ min: 12, max: bundle.length - 1 }).map((end) => bundle.slice(0, end));
  await fc.assert(
    fc.property(fc.oneof(flipped, cut), (damaged) => {
      machine.flash(0, damaged);
      device.reboot({ waitMs: 50 });
      assertSays(device, "Plugins damaged");
    }),
    { seed: 1, numRuns: 60 },
  );
});

scenario("nonsense with a good checksum still leaves a number on the screen", async ({ open }) => {
  const bundle = await builtBundle("minimal");
  const { device, machine } = await open(bundle);
  const code = Buffer.from(bundle).indexOf("CODE");
  const offset = fc.oneof(
    fc.integer({ min: 12, max: code + 40 }),
    fc.integer({ min: Buffer.from(bundle).indexOf("THEM"), max: bundle.length - 5 }),
  );
  await fc.assert(
    fc.property(offset, fc.nat(255), (at, value) => {
      machine.flash(0, resealed(bundle, (bytes) => bytes[at] = value));
      device.reboot({ waitMs: 50 });
      assertSays(device, "°");
    }),
    { seed: 2, numRuns: 150 },
  );
});

scenario("the second slot runs when the first is damaged", async ({ open }) => {
  const bundle = await builtBundle("minimal");
  const { device, machine } = await open(bundle.slice(0, -1));
  machine.flash(1, bundle);
  device.reboot({ waitMs: 100 });
  assert.equal(device.mode(), "lean");
  assertSays(device, "Plugins damaged", "Running the other bundle");
});
