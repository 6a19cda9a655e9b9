/** Reads the values that any client may have. A later release may make any packet longer. */

import { LIVE_BYTES, STATUS_BYTES, STATUS_FLAGS } from "../../plugins/bluetooth/protocol.ts";
import { CALIBRATION_STATES, CARD_STATES, QUALITIES } from "../../runtime/contract.ts";
import { viewOf } from "../bytes.ts";
import { DeviceError } from "./errors.ts";

/** The numbers are NaN while the quality is `none`. */
export interface Live {
  rollDeg: number;
  pitchDeg: number;
  gForward: number;
  quality: typeof QUALITIES[number];
}

export interface Status extends Record<typeof STATUS_FLAGS[number], boolean> {
  protocolVersion: number;
  card: typeof CARD_STATES[number];
  calibration: typeof CALIBRATION_STATES[number];
  calibrationPercent: number;
}

/** Throws a `DeviceError` if the packet is too short for its fields. */
export function fieldsOf(packet: Uint8Array, leastBytes: number): DataView {
  if (packet.length < leastBytes) throw new DeviceError("garbled");
  return viewOf(packet);
}

export function decodeBattery(packet: Uint8Array): number {
  return fieldsOf(packet, 1).getUint8(0);
}

export function decodeLive(packet: Uint8Array): Live {
  const view = fieldsOf(packet, LIVE_BYTES);
  return {
    rollDeg: view.getFloat32(0, true),
    pitchDeg: view.getFloat32(4, true),
    gForward: view.getFloat32(8, true),
    quality: QUALITIES[packet[12]],
  };
}

export function decodeStatus(packet: Uint8Array): Status {
  fieldsOf(packet, STATUS_BYTES);
  const [protocolVersion, bits, card, calibration, calibrationPercent] = packet;
  const flags = STATUS_FLAGS.map((name, bit) => [name, (bits >> bit & 1) === 1]);
  return {
    ...Object.fromEntries(flags) as Record<typeof STATUS_FLAGS[number], boolean>,
    protocolVersion,
    card: CARD_STATES[card],
    calibration: CALIBRATION_STATES[calibration],
    calibrationPercent,
  };
}
