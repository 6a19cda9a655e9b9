/** The two values that any client may read. */

import type { Characteristic, Device } from "leanometer";
import { CALIBRATION_STATES, CARD_STATES, QUALITIES } from "leanometer";
import { LIVE_BYTES, PROTOCOL_VERSION, STATUS_BYTES } from "./protocol.ts";

const live = new Uint8Array(LIVE_BYTES);
const liveFloats = new Float32Array(live.buffer, 0, 3);
const status = new Uint8Array(STATUS_BYTES);

/** Valid until the next call. It makes no object, as it is sent twenty times a second. */
export function livePacket(read: Device<"motion">["motion"]["read"]): Uint8Array {
  const floats = liveFloats;
  floats[0] = read("rollDeg");
  floats[1] = read("pitchDeg");
  floats[2] = read("gForward");
  live[12] = QUALITIES.indexOf(read("quality"));
  return live;
}

/** Valid until the next call. */
export function statusPacket(
  { bluetooth, motion, card }: Device<"bluetooth" | "motion" | "card">,
  { logging, timing, clockSet }: Record<"logging" | "timing" | "clockSet", boolean>,
): Uint8Array {
  const isBonded = bluetooth.link()?.bonded ?? false;
  const isStill = motion.stillMs() > 0;
  const calibration = motion.calibration();
  status[0] = PROTOCOL_VERSION;
  // In the order of STATUS_FLAGS.
  status[1] = +isBonded | +logging << 1 | +timing << 2 | +isStill << 3 | +clockSet << 4;
  status[2] = CARD_STATES.indexOf(card.status().state);
  status[3] = CALIBRATION_STATES.indexOf(calibration.state);
  status[4] = Math.round(100 * calibration.progress);
  return status;
}

function isSame(a: Uint8Array, b: Uint8Array): boolean {
  let left = a.length;
  while (left > 0 && a[left - 1] === b[left - 1]) left--;
  return left === 0;
}

/** Gives a function that notifies a value only if it differs from the last that was sent. */
export function whenChanged(characteristic: Characteristic, read: () => Uint8Array): () => void {
  let sent: Uint8Array | undefined;
  return () => {
    if (!characteristic.isHeard()) return void (sent = undefined);
    const value = read();
    if (!(sent && isSame(value, sent)) && characteristic.notify(value)) sent = value.slice();
  };
}
