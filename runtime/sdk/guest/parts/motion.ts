import type { DeviceParts } from "../../device.ts";
import { makeFrame } from "../frame.ts";
import { host } from "../host.ts";

export function motion(): DeviceParts<string>["motion"] {
  const field = host.frameValue;
  return {
    // deno-fmt-ignore
    read: () => makeFrame(
      field(0), field(1), field(2), field(3), field(4),
      field(5), field(6), field(7), field(8), field(9), field(10),
    ),
    takePeaks() {
      const [leanLeftDeg, leanRightDeg, wheelieDeg, stoppieDeg, accelG, brakeG] = new Float32Array(
        host.takePeaks(),
      );
      return { leanLeftDeg, leanRightDeg, wheelieDeg, stoppieDeg, accelG, brakeG };
    },
    stillMs: host.stillMs,
    resetMaxima: host.resetMaxima,
    calibrate: host.calibrate,
    calibration: () => ({ state: host.calibrationState(), progress: host.calibrationProgress() }),
  };
}
