/** With a build of release 1, whose folder `RELEASE_1_BUILD` names. No such binary is kept here. */

import assert from "node:assert/strict";
import { waveshareS3 as board } from "../../boards/waveshare-s3/board.ts";
import { readBuild } from "../../tools/firmware/flash/built.ts";
import { need } from "../support/needs.ts";
import { resealed } from "../support/scenario.ts";
import { agreeing, STILL_MS } from "./phone/habits.ts";
import { Phone } from "./phone/mod.ts";
import { emulate, emulatedTest, loadFirmware } from "./rig/mod.ts";

const RELEASE_1 = Deno.env.get("RELEASE_1_BUILD");
const NAME = "a unit in use moves from release 1 with one flash, and keeps all that it has";
const SECTOR_BYTES = 4096;
/** So that its calibration is far from the one that a unit starts with. */
const MOUNTING = { tiltDeg: 80 };

/** As esptool does: whole sectors are erased. */
function flashOverUsb(unit, segments) {
  for (const { offset, data } of segments) {
    const erasedBytes = Math.ceil(data.length / SECTOR_BYTES) * SECTOR_BYTES;
    unit.writeFlash(offset, new Uint8Array(erasedBytes).fill(0xff));
    unit.writeFlash(offset, data);
  }
}

/** Release 1's plugins, with a title changed by which they can be known. */
function ownBundle({ folder }) {
  return resealed(Deno.readFileSync(`${folder}/bundle.bin`), (bytes) => {
    bytes.write("Own plugins!", bytes.indexOf("Data Logging\0"));
  });
}

async function migrate() {
  const old = await loadFirmware(RELEASE_1);
  using unit = await emulate({ firmware: old, calibrated: false, mounting: MOUNTING });
  const phone = new Phone(unit);
  unit.advance(STILL_MS);
  let { client } = await phone.connect({ intervalMs: 7.5 });
  // The rig reads the screen by the variables of today's firmware.
  await phone.pair(() => unit.readWord("passkey") || undefined);
  await phone.until(client.calibrate());
  unit.advance(6000);
  await phone.until(client.setSetting("device", "brightness", 64));
  await assert.rejects(phone.until(client.update(new Uint8Array(1000))), { problem: "needsCable" });
  // The rider's own plugins, which the present client sends in release 1's way.
  const bundle = ownBundle(old);
  await phone.until(client.install(bundle, agreeing(unit)), 120_000);
  ({ client } = await phone.restarted());
  const settings = await phone.until(client.settings());

  unit.cutPower();
  const firmware = await loadFirmware();
  flashOverUsb(unit, readBuild(board, firmware.folder, "firmware").segments);
  unit.useSymbolsOf(firmware);
  unit.powerOn();
  unit.advance(STILL_MS);
  const after = await phone.connect();
  assert.ok(after.isBonded);
  assert.deepEqual(await phone.until(after.client.settings()), settings);
  assert.match(JSON.stringify(settings), /Own plugins!/);
  assert.ok(phone.heardOfNewServices);
  assert.equal(unit.hardware.display.brightness, 64);

  const { rollDeg, pitchDeg, quality } = await phone.until(
    new Promise((resolve) => after.client.onLive(resolve)),
  );
  assert.deepEqual([Math.abs(rollDeg) < 0.5, Math.abs(pitchDeg) < 0.5, quality], [
    true,
    true,
    "good",
  ]);
  assert.doesNotMatch(unit.console, /^(FAIL|E \(|fault|error)/m);
}

emulatedTest(NAME, migrate, [need("release 1's firmware", () => !!RELEASE_1)]);
