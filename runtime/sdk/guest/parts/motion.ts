import type { DeviceParts } from "../../device.ts";
import type { Frame, Maxima } from "../../frame.ts";
import { makeFrame } from "../frame.ts";
import { host } from "../host.ts";

function toMaxima(buffer: ArrayBuffer): Maxima {
  const floats = new Float32Array(buffer);
  return {
    leanLeftDeg: floats[0],
    leanRightDeg: floats[1],
    wheelieDeg: floats[2],
    stoppieDeg: floats[3],
    accelG: floats[4],
    brakeG: floats[5],
  };
}

export function motion(): DeviceParts<string>["motion"] {
  const field = host.frameValue as <Value>(field: number) => Value;
  function read(name?: keyof Frame): unknown {
    switch (name) {
      case "quality":
        return field(1);
      case "rollDeg":
        return field(2);
      case "pitchDeg":
        return field(3);
      case "gForward":
        return field(4);
    }
    // deno-fmt-ignore
    const frame = makeFrame(
      field(0), field(1), field(2), field(3), field(4),
      field(5), field(6), field(7), field(8), field(9), field(10),
    );
    // Where it is passed as a callback, it may be given anything.
    return typeof name === "string" && name in frame ? frame[name] : frame;
  }
  return {
    read: read as DeviceParts<string>["motion"]["read"],
    takePeaks: () => toMaxima(host.takePeaks()),
    pendingPeaks: () => toMaxima(host.pendingPeaks()),
    stillMs: host.stillMs,
    resetMaxima: host.resetMaxima,
    calibrate: host.calibrate,
    calibration: () => ({ state: host.calibrationState(), progress: host.calibrationProgress() }),
  };
}
