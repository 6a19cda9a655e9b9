/** Both sides' drawing on this computer, counted by callgrind. */

import { Buffer } from "node:buffer";
import { Machine, type Reading } from "../../../../boards/sim/machine.ts";
import { startNative } from "../../../../boards/sim/native_transport.ts";
import { DEVICE_OWNER } from "../../../../runtime/contract.ts";
import { nativeSimulator } from "../../../simulator/launch.ts";
import { compileNative } from "../../../toolchain/native.ts";
import { countInstructions } from "../callgrind.ts";
import { outputOf } from "../programs.ts";
import { boot, closeSound, fullVariant, nextFrame } from "../rig.ts";
import { type Costs, packFrames, type Peer, type Screen, screensProgram } from "./program.ts";

export async function oursOnHost(screen: Screen, frames: readonly Reading[]): Promise<Costs> {
  const [assembly, simulator] = [await fullVariant(), await nativeSimulator()];
  const counted = { toggles: ["lm_stage_draw", "sim_panel_receive"], step: "lm_runtime_step" };
  const sentPixels: number[] = [];
  const counts = await countInstructions(counted, (callgrind) => {
    const machine = new Machine(startNative([...callgrind, simulator]));
    boot(machine, assembly);
    machine.setting(DEVICE_OWNER, "mode", screen);
    for (const reading of frames) {
      machine.show(reading);
      sentPixels.push(nextFrame(machine));
    }
    closeSound(machine);
  });
  return { instructions: counts.slice(-frames.length), sentPixels };
}

/** The pixels that each frame sends. `wrapper` is a command to run the program under. */
export async function lvglSentPixels(
  { lvgl, screen, tuning }: Peer,
  frames: readonly Reading[],
  wrapper: string[] = [],
): Promise<number[]> {
  const program = await compileNative(await screensProgram("host", lvgl));
  const output = await outputOf([...wrapper, program, screen, tuning], packFrames(frames));
  return [...new Uint32Array(output)];
}

export async function lvglOnHost(peer: Peer, frames: readonly Reading[]): Promise<Costs> {
  const counted = { toggles: ["display_frame"], step: "display_frame" };
  let sentPixels: number[] = [];
  const instructions = await countInstructions(counted, async (callgrind) => {
    sentPixels = await lvglSentPixels(peer, frames, callgrind);
  });
  return { instructions, sentPixels };
}

/** What LVGL shows after the frames, in the form of `Machine.pixels`. */
export async function lvglPicture(
  { lvgl, screen, tuning }: Peer,
  frames: readonly Reading[],
): Promise<Uint8Array> {
  const program = await compileNative(await screensProgram("host", lvgl));
  const picture = await outputOf([program, screen, tuning, "picture"], packFrames(frames));
  return new Uint8Array(Buffer.from(picture).swap16());
}
