/** Runs the motion path as a native program. */

import { motionSources } from "../../../simulator/replay/motion.ts";
import type { RideSample } from "../../../../lib/rides/mod.ts";
import { compileNative } from "../../../toolchain/native.ts";
import { isInstalled, outputOf } from "../programs.ts";

const WORDS_PER_SAMPLE = 8;

export function hasCompiler(): boolean {
  return isInstalled(Deno.env.get("CC") || "cc");
}

function pack(samples: readonly RideSample[]): Uint8Array {
  const floats = new Float32Array(samples.length * WORDS_PER_SAMPLE);
  const words = new Uint32Array(floats.buffer);
  samples.forEach(({ timeS, accelMps2, gyroRps, temperatureC = NaN }, index) => {
    words[index * WORDS_PER_SAMPLE] = Math.round(timeS * 1e6);
    floats.set([...accelMps2, ...gyroRps, temperatureC], index * WORDS_PER_SAMPLE + 1);
  });
  return new Uint8Array(floats.buffer);
}

/** Gives roll, pitch and forward G for each sample. `wrapper` is a command to run it under. */
export async function runNatively(
  samples: readonly RideSample[],
  wrapper: readonly string[] = [],
): Promise<Float32Array> {
  const program = await compileNative({
    name: "native estimator",
    sources: ["tools/upkeep/bench/accuracy/feed_samples.c", ...motionSources()],
    // The ESP32-S3's FPU works on one float at a time, so the count must not profit from SIMD.
    flags: ["-fno-tree-vectorize"],
  });
  return new Float32Array(await outputOf([...wrapper, program], pack(samples)));
}
