/**
 * The CAN-Bus part of RaceChrono's API for home-made devices, as it is described at
 * https://github.com/aollin/racechrono-ble-diy-device. All but a packet's id is big-endian.
 */

import type { Frame } from "leanometer";

export const SERVICE_UUID = "1ff8";
export const PACKET_UUID = "0001";
export const FILTER_UUID = "0002";

/** The only packet that this plugin sends. */
const PACKET_ID = 1;

const DENY_ALL = 0;
const ALLOW_ALL = 1;
const ALLOW_ONE = 2;
const COMMAND_BYTES = [1, 3, 7];

/** After the id: roll and pitch in hundredths of a degree, and G in thousandths, signed. */
export function encodePacket({ rollDeg, pitchDeg, gForward }: Frame): Uint8Array {
  const packet = new DataView(new ArrayBuffer(10));
  packet.setUint32(0, PACKET_ID, true);
  packet.setInt16(4, Math.round(100 * rollDeg));
  packet.setInt16(6, Math.round(100 * pitchDeg));
  packet.setInt16(8, Math.round(1000 * gForward));
  return new Uint8Array(packet.buffer);
}

/** What a filter command means for this plugin's packet. */
export type Filter =
  | { action: "stop" | "ignore" | "malformed" }
  | { action: "send"; intervalMs: number };

export function decodeFilter(command: Uint8Array): Filter {
  const [kind] = command;
  if (command.length !== COMMAND_BYTES[kind]) return { action: "malformed" };
  if (kind === DENY_ALL) return { action: "stop" };
  const fields = new DataView(command.buffer, command.byteOffset);
  const isOurs = kind === ALLOW_ALL || (kind === ALLOW_ONE && fields.getUint32(3) === PACKET_ID);
  return isOurs ? { action: "send", intervalMs: fields.getUint16(1) } : { action: "ignore" };
}
