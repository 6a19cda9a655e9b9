/** The real firmware.bin on an emulated ESP32-S3, from the mask ROM on. See docs/emulator.md. */

import assert from "node:assert/strict";
import { join, resolve } from "node:path";
import { partitionOf } from "../../../boards/descriptor.ts";
import { bundleSegments } from "../../../boards/flash_image.ts";
import { USUAL_MOUNTING } from "../../../boards/sim/boot.ts";
import type { Mounting } from "../../../boards/sim/machine.ts";
import { waveshareS3 } from "../../../boards/waveshare-s3/board.ts";
import {
  DEFAULT_VARIANT,
  findPlugin,
  findVariant,
} from "../../../tools/pipeline/1_locate/locate.ts";
import { assemble } from "../../../tools/pipeline/5_assemble/assemble.ts";
import { cachedFile } from "../../../tools/base/cache.ts";
import { launchMachine } from "../../../tools/simulator/launch.ts";
import {
  C_COMPILER,
  lacking,
  LONG,
  type Need,
  need,
  testNeeding,
  UNIX,
} from "../../support/needs.ts";
import { hasCardTools } from "./card.ts";
import { Chip } from "./chip.ts";
import { Elf } from "./elf.ts";
import { canHaveFirmware, type Firmware, loadFirmware } from "./firmware.ts";
import { nvsPage } from "./nvs.ts";
import { findRom, loadRom } from "./rom.ts";
import { EmulatedUnit } from "./unit.ts";

export { type EmulatedUnit, type Firmware, loadFirmware };

export interface EmulateOptions {
  /** Another build than the one under test, from `loadFirmware`. */
  firmware?: Firmware;
  /** A whole image to start with, as it is. By default the firmware's own. */
  flash?: Uint8Array;
  /** A bundle in place of the image's own, or what to build one from, as `simulate` takes it. */
  bundle?: Uint8Array;
  variant?: string;
  plugins?: readonly string[];
  /** Default `formatted`. With `null` it is formatted, but not in the slot. */
  card?: "formatted" | "blank" | null;
  /** Default: tilted by 45 degrees. */
  mounting?: Mounting;
  /** Whether it has been calibrated for that mounting. Default true, unless `flash` is given. */
  calibrated?: boolean;
  /** What it has stored, by plugin or `device`: `{ logging: { enabled: true } }`. */
  settings?: Record<string, Record<string, boolean | number | string>>;
  /** For the noise in fresh memory, the random numbers, and how flash tears. */
  seed?: number;
  /** Does without translation to the host's code, as hosts other than x86-64 always do. */
  isInterpreted?: boolean;
}

const NEEDS = [
  need("ESP-IDF", canHaveFirmware),
  need("the ROM file", () => findRom() !== undefined),
  UNIX,
  C_COMPILER,
  need("dosfstools and mtools", hasCardTools),
];

/** What this computer would need to run the emulator, if anything. */
export const emulatorLack: string | undefined = lacking(NEEDS)[0];

/** A long run, which is skipped where the emulator cannot run. `needs` are what else it needs. */
export function emulatedTest(
  name: string,
  fn: Deno.TestDefinition["fn"],
  needs: Need[] = [],
): void {
  testNeeding([...NEEDS, ...needs, LONG], `[emulated] ${name}`, fn);
}

async function bundleFor(options: EmulateOptions): Promise<Uint8Array | undefined> {
  const { bundle, variant, plugins } = options;
  if (bundle !== undefined || (variant === undefined && plugins === undefined)) return bundle;
  const assembly = await assemble({
    board: waveshareS3,
    variantFile: findVariant(variant ?? DEFAULT_VARIANT, resolve),
    pluginFiles: (plugins ?? []).map((path) => findPlugin(resolve(path))),
  });
  return assembly.bundle;
}

type Stored = Required<Pick<EmulateOptions, "mounting" | "calibrated" | "settings">>;

/** The simulator runs the same C, so it knows the stored forms. */
async function makeSettingsPage(bundle: Uint8Array, stored: Stored): Promise<Uint8Array> {
  const { mounting, calibrated, settings } = stored;
  const machine = await launchMachine("quickjs");
  machine.flash(0, bundle);
  machine.mount(mounting, calibrated);
  for (const [owner, values] of Object.entries(settings)) {
    machine.restart();
    for (const [name, value] of Object.entries(values)) {
      assert.equal(machine.setting(owner, name, value), value, `${owner}'s ${name} is refused.`);
    }
    machine.powerOff({ orderly: true });
  }
  const page = nvsPage(machine.readStore());
  machine.close();
  return page;
}

/** What was stored once opens in all later firmware, so it need not be made again for that. */
async function settingsPage(bundle: Uint8Array, stored: Stored): Promise<Uint8Array> {
  const file = await cachedFile(
    "emulated-settings",
    stored,
    async (path) => Deno.writeFile(path, await makeSettingsPage(bundle, stored)),
  );
  return Deno.readFile(file);
}

let rom: Elf | undefined;

/** Gives a unit that stands upright at time 0. Its power comes with the first `advance`. */
export async function emulate(options: EmulateOptions = {}): Promise<EmulatedUnit> {
  const { mounting = USUAL_MOUNTING, calibrated = options.flash === undefined } = options;
  const firmware = options.firmware ?? await loadFirmware();
  const bundle = await bundleFor(options);
  const segments = [
    { offset: 0, data: options.flash ?? firmware.image },
    ...bundle === undefined ? [] : bundleSegments(waveshareS3, bundle),
  ];
  if (calibrated || options.settings !== undefined) {
    const { offset } = partitionOf(waveshareS3, "nvs");
    const plugins = bundle ?? Deno.readFileSync(join(firmware.folder, "bundle.bin"));
    segments.push({
      offset,
      data: await settingsPage(plugins, { mounting, calibrated, settings: options.settings ?? {} }),
    });
  }

  const chip = await Chip.create(options.seed ?? 1, !options.isInterpreted);
  loadRom(chip, rom ??= new Elf(findRom()!));
  const unit = new EmulatedUnit(chip, rom, firmware, mounting);
  for (const { offset, data } of segments) unit.writeFlash(offset, data);
  if (options.card !== "blank") unit.card.format();
  if (options.card !== null) unit.card.insert();
  return unit;
}
