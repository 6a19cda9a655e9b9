import {
  INSTALL,
  INSTALL_STATES,
  INSTALL_STEPS,
  PARCEL,
  PARCEL_AT,
  TRANSFER,
} from "../../runtime/install/contract.ts";
import { packParcel } from "../parcel.ts";
import type { Connection } from "./connection.ts";
import { DeviceError } from "./errors.ts";
import { decodeTransferStatus, ParcelSender, type TransferStatus } from "./parcel_sender.ts";
import { GattError } from "./transport.ts";

export interface InstallOptions {
  onProgress?(sentBytes: number, totalBytes: number): void;
  /** What was sent is sound, and the device is asking the rider. */
  onAsking?(): void;
  signal?: AbortSignal;
}

const HEADER_BYTES = 5;
const CHUNK_BYTES = 244 - HEADER_BYTES;
/** The device itself asks for a minute. */
const ANSWER_PATIENCE_MS = 90_000;

function packet(step: typeof INSTALL_STEPS[number], number = 0, data?: Uint8Array): Uint8Array {
  const bytes = Uint8Array.of(INSTALL_STEPS.indexOf(step), 0, 0, 0, 0, ...data ?? []);
  new DataView(bytes.buffer).setUint32(1, number, true);
  return bytes;
}

/** True once it is installed. Throws if it never will be. */
function hearState(state: TransferStatus["state"], options: InstallOptions): true | undefined {
  if (state === "installed") return true;
  if (state === "asking") options.onAsking?.();
  else if (state !== "idle" && state !== "receiving") throw new DeviceError(state ?? "garbled");
}

/** The only way that release 1's firmware knows: uncompressed, with a response to each write. */
async function sendPlain(
  connection: Connection,
  bundle: Uint8Array,
  options: InstallOptions,
): Promise<void> {
  await connection.write(INSTALL, packet("begin", bundle.length)).catch((error) => {
    const isRefused = error instanceof GattError && error.problem === "valueNotAllowed";
    throw isRefused ? new DeviceError("tooLarge") : error;
  });
  for (let offset = 0; offset < bundle.length; offset += CHUNK_BYTES) {
    options.signal?.throwIfAborted();
    const data = bundle.subarray(offset, offset + CHUNK_BYTES);
    await connection.write(INSTALL, packet("data", offset, data));
    options.onProgress?.(offset + data.length, bundle.length);
  }
  await connection.exchange(INSTALL, {
    start: () => connection.write(INSTALL, packet("finish")),
    hear: ([code]) => hearState(INSTALL_STATES[code], options),
    patienceMs: ANSWER_PATIENCE_MS,
    signal: options.signal,
  });
}

/** Progress counts in `totalBytes`, the size of the file that the caller knows. */
async function sendParcel(
  connection: Connection,
  { parcel, totalBytes, before }: {
    parcel: Uint8Array;
    totalBytes: number;
    before: TransferStatus;
  },
  options: InstallOptions,
): Promise<void> {
  const sender = new ParcelSender(connection, parcel);
  const headerCrc = parcel.subarray(PARCEL_AT.headerCrc, PARCEL.headerBytes);
  let hasBegun = false;
  try {
    await connection.exchange(TRANSFER, {
      start: () => connection.write(INSTALL, packet("parcel", parcel.length, headerCrc)),
      hear(value) {
        const status = decodeTransferStatus(value);
        // Until the round changes, the news is of an earlier install.
        hasBegun ||= status.round !== before.round;
        if (!hasBegun) return undefined;
        sender.follow(status);
        if (status.state === "receiving" || status.state === "asking") {
          const share = status.receivedBytes / parcel.length;
          options.onProgress?.(Math.round(share * totalBytes), totalBytes);
        }
        return hearState(status.state, options);
      },
      patienceMs: ANSWER_PATIENCE_MS,
      signal: AbortSignal.any([sender.signal, ...options.signal ? [options.signal] : []]),
    });
  } finally {
    sender.stop();
  }
}

/** Undefined if the firmware takes no parcels. */
async function readTransferStatus(connection: Connection): Promise<TransferStatus | undefined> {
  try {
    return decodeTransferStatus(await connection.read(TRANSFER));
  } catch (error) {
    if (error instanceof GattError && error.problem === "absent") return undefined;
    throw error;
  }
}

async function cancelOnFailure(connection: Connection, sending: Promise<void>): Promise<void> {
  try {
    await sending;
  } catch (error) {
    await connection.write(INSTALL, packet("cancel")).catch(() => {});
    throw error;
  }
}

export async function install(
  connection: Connection,
  bundle: Uint8Array,
  options: InstallOptions,
): Promise<void> {
  if (bundle.length === 0) throw new DeviceError("damaged");
  const before = await readTransferStatus(connection);
  const totalBytes = bundle.length;
  const sending = before === undefined
    ? sendPlain(connection, bundle, options)
    : sendParcel(connection, { parcel: packParcel(bundle), totalBytes, before }, options);
  await cancelOnFailure(connection, sending);
}

export async function update(
  connection: Connection,
  parcel: Uint8Array,
  options: InstallOptions,
): Promise<void> {
  try {
    if (parcel.length <= PARCEL.headerBytes) throw new DeviceError("damaged");
    const before = await readTransferStatus(connection);
    if (before === undefined) throw new DeviceError("needsCable");
    const sending = sendParcel(connection, { parcel, totalBytes: parcel.length, before }, options);
    await cancelOnFailure(connection, sending);
  } catch (error) {
    throw error instanceof DeviceError ? new DeviceError(error.problem, "update") : error;
  }
}
