/** The benchmark's screens for LVGL are a fair peer only while they show what ours do. */

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { launchMachine } from "../../tools/simulator/launch.ts";
import {
  findChipCompiler,
  findChipLvgl,
  findHostLvgl,
} from "../../tools/upkeep/bench/lvgl/installed.ts";
import { lvglOnChip } from "../../tools/upkeep/bench/lvgl/on_chip.ts";
import { lvglPicture, lvglSentPixels } from "../../tools/upkeep/bench/lvgl/on_host.ts";
import { SCREENS, TUNINGS } from "../../tools/upkeep/bench/lvgl/program.ts";
import { boot, fullVariant, nextFrame } from "../../tools/upkeep/bench/rig.ts";
import { emulatedTest } from "../emulator/rig/mod.ts";
import { C_COMPILER, need, testNeeding } from "../support/needs.ts";

const LVGL = need("LVGL", () => findHostLvgl() !== undefined);
const BOTH_LVGLS = need("LVGL", () => LVGL.isMet && !!findChipLvgl() && !!findChipCompiler());

function reading(rollDeg, pitchDeg, recordDeg) {
  const max = {
    leanLeftDeg: recordDeg,
    leanRightDeg: 0.9 * recordDeg,
    wheelieDeg: 0.5 * recordDeg,
    stoppieDeg: 0.2 * recordDeg,
  };
  return { rollDeg, pitchDeg, max };
}

/** Through both sides of both angles, with one digit and two, as the records grow. */
const SWINGS = Array.from(
  { length: 80 },
  (_, i) => reading(i / 2 * Math.sin(i / 5), i / 4 * Math.cos(i / 7), 5 + i / 2),
);
const LAST = [reading(32, -14.2, 46.8), reading(-7.5, 3.1, 46.8)];

/** Of the pixels that are lit in either picture, the share whose colour is plainly another. */
function shareUnlike(one, other) {
  const channels = (picture, at) => {
    const pixel = picture[at] << 8 | picture[at + 1];
    return [pixel >> 11, pixel >> 6 & 31, pixel & 31];
  };
  let [lit, unlike] = [0, 0];
  for (let at = 0; at < one.length; at += 2) {
    if ((one[at] | one[at + 1] | other[at] | other[at + 1]) === 0) continue;
    const theirs = channels(other, at);
    lit++;
    if (channels(one, at).some((value, i) => Math.abs(value - theirs[i]) > 16)) unlike++;
  }
  return unlike / lit;
}

for (const screen of SCREENS) {
  testNeeding([LVGL, C_COMPILER], `LVGL's ${screen} screen looks like ours`, async () => {
    const machine = await launchMachine("quickjs");
    boot(machine, await fullVariant());
    machine.setting("device", "mode", screen);
    nextFrame(machine);
    for (const last of LAST) {
      machine.show(last);
      nextFrame(machine);
      const theirs = await lvglPicture({ lvgl: findHostLvgl(), screen, tuning: "tuned" }, [last]);
      // Its glyphs stand on whole pixels, and it has no card or battery.
      const share = shareUnlike(machine.pixels(), theirs);
      assert.ok(share < 0.1, `${share} of the lit pixels differ.`);
    }
    machine.close();
  });

  testNeeding([LVGL, C_COMPILER], `LVGL's ${screen} screen redraws all that changes`, async () => {
    const peer = { lvgl: findHostLvgl(), screen, tuning: "tuned" };
    const fresh = await lvglPicture(peer, SWINGS.slice(-1));
    for (const tuning of TUNINGS) {
      const updated = await lvglPicture({ ...peer, tuning }, SWINGS);
      assert.ok(Buffer.from(updated).equals(fresh), `The ${tuning} one leaves a trace.`);
    }
  });
}

emulatedTest("LVGL sends the same on the chip as on this computer", async () => {
  for (const screen of SCREENS) {
    for (const tuning of TUNINGS) {
      const onChip = await lvglOnChip({ lvgl: findChipLvgl(), screen, tuning }, SWINGS);
      const onHost = await lvglSentPixels({ lvgl: findHostLvgl(), screen, tuning }, SWINGS);
      assert.deepEqual(onChip.sentPixels, onHost);
    }
  }
}, [BOTH_LVGLS]);
