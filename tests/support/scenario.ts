import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { simulate } from "leanometer/testing";
import { sim } from "../../boards/sim/board.ts";
import { BOOT_MS, installBundle } from "../../boards/sim/boot.ts";
import { projectPath } from "../../tools/base/project.ts";
import { SimulatedDevice } from "../../tools/simulator/device.ts";
import { ENGINES, launchMachine } from "../../tools/simulator/launch.ts";
import { assemble } from "../../tools/pipeline/5_assemble/assemble.ts";
import { findVariant } from "../../tools/pipeline/1_locate/locate.ts";
import { lastingFolderWith } from "./files.ts";
import { JERRYSCRIPT, testNeeding } from "./needs.ts";

export { assertNear } from "./near.ts";

/** The path of a variant in tests/fixtures. */
export function fixture(name) {
  return projectPath("tests/fixtures", `${name}.ts`);
}

export async function builtBundle(variant = "full", pluginFiles = []) {
  const variantFile = findVariant(variant, (path) => path);
  return (await assemble({ board: sim, variantFile, pluginFiles })).bundle;
}

/** A copy of a bundle with a change, and a checksum that covers it. */
export function resealed(bundle, change) {
  const copy = Buffer.from(bundle);
  change(copy);
  copy.writeUInt32LE(crc32(copy.subarray(0, -4)), copy.length - 4);
  return copy;
}

/** What a scenario starts its devices with. All of them are closed after it. */
function bench(engine, cleanup) {
  return {
    engine,
    /** As `simulate`. `sources` holds files by name, and each `.ts` among them is a plugin. */
    async start({ sources = {}, ...options } = {}) {
      const folder = await lastingFolderWith(sources);
      const names = Object.keys(sources).filter((name) => name.endsWith(".ts"));
      const plugins = [...options.plugins ?? [], ...names.map((name) => join(folder, name))];
      return cleanup.use(await simulate({ ...options, plugins, engine }));
    },
    /** A booted device together with the board under it, for probes that users have no need of. */
    async open(bundle) {
      const machine = await launchMachine(engine);
      const device = cleanup.use(new SimulatedDevice(machine, []));
      installBundle(machine, bundle ?? await builtBundle());
      device.reboot({ waitMs: BOOT_MS });
      return { device, machine };
    },
  };
}

/** A test that runs once on each engine. `needs` are what both runs need. */
export function scenario(name, run, needs = []) {
  for (const engine of ENGINES) {
    const all = engine === "jerryscript" ? [JERRYSCRIPT, ...needs] : needs;
    testNeeding(all, `${name} [${engine}]`, async () => {
      using cleanup = new DisposableStack();
      await run(bench(engine, cleanup));
    });
  }
}

export function assertSays(device, ...expected) {
  const texts = device.texts();
  for (const text of expected) {
    assert.ok(texts.includes(text), `"${text}" is not among ${JSON.stringify(texts)}`);
  }
}

export function assertNotSays(device, text) {
  assert.ok(!device.texts().includes(text), `"${text}" is among ${JSON.stringify(device.texts())}`);
}
