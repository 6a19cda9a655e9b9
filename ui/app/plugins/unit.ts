/** What the connected unit runs. It is read when the page first needs it, and once for each link. */

import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { unpack, type Unpacked } from "../../../lib/bundle/unpack.ts";
import { session } from "../device/link.ts";
import type { Session } from "../device/session.ts";
import { messageOf } from "../parts/notices.tsx";

export interface Running extends Unpacked {
  phase: "running";
  bundle: Uint8Array;
  /** The newest that its firmware has. */
  hostApi: number;
}

export type Unit =
  | Running
  | { phase: "away" | "tooOld" | "empty" }
  | { phase: "reading"; share?: number }
  | { phase: "failed"; text: string };

const latest = signal<{ from: Session; unit: Unit } | undefined>(undefined);
/** The last one read and the last one sent: after an install, the unit runs one of them. */
const known: { read?: Uint8Array; sent?: Uint8Array } = {};

/** `onShare` hears how much of the bundle has come. */
export async function askUnit(from: Session, onShare: (share: number) => void): Promise<Unit> {
  try {
    const running = await from.client.runningBundle({
      known: Object.values(known),
      onProgress: (bytes, totalBytes) => onShare(bytes / totalBytes),
    });
    if (running === undefined) return { phase: "tooOld" };
    const { bytes: bundle, hostApi } = running;
    if (bundle.length === 0) return { phase: "empty" };
    known.read = bundle;
    return { phase: "running", ...unpack(bundle), bundle, hostApi };
  } catch (error) {
    return { phase: "failed", text: messageOf(error) };
  }
}

export async function readUnit(from: Session): Promise<void> {
  function report(unit: Unit): void {
    if (session.peek() === from) latest.value = { from, unit };
  }
  report({ phase: "reading" });
  report(await askUnit(from, (share) => report({ phase: "reading", share })));
}

/** Once the rider has agreed to it. The unit's old plugins go on for a moment, until it restarts. */
export function noteInstalled(bundle: Uint8Array, from: Session, before: Running): void {
  known.sent = bundle;
  latest.value = { from, unit: { ...before, ...unpack(bundle), bundle } };
}

export function useUnit(): Unit {
  const current = session.value;
  useEffect(() => {
    if (current && latest.peek()?.from !== current) readUnit(current);
  }, [current]);
  if (!current) return { phase: "away" };
  return latest.value?.from === current ? latest.value.unit : { phase: "reading" };
}
