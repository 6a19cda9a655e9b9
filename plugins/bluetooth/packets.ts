/** The two values that any client may read. */

import type { Device } from "leanometer";
import {
  CALIBRATION_STATES,
  CARD_STATES,
  LIVE_BYTES,
  PROTOCOL_VERSION,
  QUALITIES,
  STATUS_FLAGS,
} from "./protocol.ts";

const live = new Uint8Array(LIVE_BYTES);
const liveFloats = new Float32Array(live.buffer, 0, 3);

/** Valid until the next call. */
export function livePacket({ motion }: Device<"motion">): Uint8Array {
  const { rollDeg, pitchDeg, gForward, quality } = motion.read();
  liveFloats[0] = rollDeg;
  liveFloats[1] = pitchDeg;
  liveFloats[2] = gForward;
  live[12] = QUALITIES.indexOf(quality);
  return live;
}

export function statusPacket(
  { bluetooth, motion, card, clock }: Device<"bluetooth" | "motion" | "card" | "clock">,
  { logging, timing }: { logging: boolean; timing: boolean },
): Uint8Array {
  const flags = {
    bonded: bluetooth.link()?.bonded,
    logging,
    timing,
    still: motion.stillMs() > 0,
    clockSet: clock.now() !== undefined,
  };
  const calibration = motion.calibration();
  return Uint8Array.of(
    PROTOCOL_VERSION,
    STATUS_FLAGS.reduce((bits, name, bit) => flags[name] ? bits | 1 << bit : bits, 0),
    CARD_STATES.indexOf(card.status().state),
    CALIBRATION_STATES.indexOf(calibration.state),
    Math.round(100 * calibration.progress),
  );
}

/** Gives a function that notifies a value only if it differs from the last that was sent. */
export function whenChanged(
  characteristic: { isHeard(): boolean; notify(value: Uint8Array): boolean },
  read: () => Uint8Array,
): () => void {
  let sent = "";
  return () => {
    const value = characteristic.isHeard() ? read() : undefined;
    if (value === undefined) sent = "";
    else if (value.join() !== sent && characteristic.notify(value)) sent = value.join();
  };
}
