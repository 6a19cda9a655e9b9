/// <reference lib="dom" />
/// <reference types="@types/w3c-web-serial" />

/** Gets plugins or firmware onto a device, over Bluetooth or a cable. */

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Segment } from "../../../boards/flash_image.ts";
import { loadInstaller } from "../../../lib/client/client.ts";
import { GattError, type InstallOptions } from "../../../lib/client/mod.ts";
import { Connect } from "../device/connect.tsx";
import { expectRestart, session } from "../device/link.ts";
import type { Session } from "../device/session.ts";
import { onDemand } from "../offline.ts";
import { Button } from "../parts/controls.tsx";
import { Callout } from "../parts/layout.tsx";
import { platform } from "../platform/mod.ts";
import type { Update } from "./files.ts";
import type { Errand } from "./job.tsx";

// Fetched with the page, so that a page that has been seen once can also install offline.
loadInstaller().catch(() => {});

/** Gives what is to be sent. It may have to fetch it. */
type Source<Content> = () => Content | Promise<Content>;

/** A device takes one thing at a time. */
const sending = signal<AbortController | undefined>(undefined);

/** `send` gives the words for its success, or none if the rider called it off. */
function sendOverBluetooth(
  errand: Errand,
  send: (options: Required<InstallOptions>) => Promise<string | undefined>,
): Promise<void> {
  const cancelling = sending.value = new AbortController();
  const { signal } = cancelling;
  platform.stayAwake(signal);
  return errand.carryOut(async () => {
    try {
      const done = await send({
        signal,
        onProgress: (sentBytes, totalBytes) => errand.report("Sending", sentBytes / totalBytes),
        onAsking: () => errand.report("Press button 1, beside its USB port, to agree"),
      });
      if (done !== undefined) expectRestart();
      return done;
    } catch (error) {
      if (signal.aborted) return undefined;
      // A browser hides why a write was refused, and this is the likeliest reason.
      const isUnexplained = error instanceof GattError && error.problem === "unlikelyError";
      const advice = isUnexplained ? " The bike must stand still." : "";
      throw new Error(`${(error as Error).message}${advice} Nothing has changed.`);
    } finally {
      cancelling.abort();
      sending.value = undefined;
    }
  });
}

/** `source` may ask the rider first, and gives nothing if they say no. */
export function sendBundle(
  errand: Errand,
  to: Session,
  source: (signal: AbortSignal) => Uint8Array | Promise<Uint8Array | undefined>,
): Promise<void> {
  return sendOverBluetooth(errand, async (options) => {
    const bundle = await source(options.signal);
    if (bundle === undefined) return undefined;
    await to.client.install(bundle, options);
    return "Installed. Your LeanOMeter restarts.";
  });
}

export function sendUpdate(errand: Errand, to: Session, source: Source<Update>): Promise<void> {
  return sendOverBluetooth(errand, async (options) => {
    const { bytes, version } = await source();
    await to.client.update(bytes, options);
    return `It restarts with version ${version}. Keep it on until it says "Firmware updated".`;
  });
}

export function flashOverUsb(errand: Errand, source: Source<Segment[]>): Promise<void> {
  const ending = new AbortController();
  platform.stayAwake(ending.signal);
  return errand.carryOut(async () => {
    // First, since the browser shows its list only right after a click.
    const port = await navigator.serial.requestPort().catch((error) => {
      if (error.name !== "NotFoundError") throw error;
    });
    if (!port) return undefined;
    errand.report("Looking for your LeanOMeter");
    const { flash } = await onDemand("The installer", import("./flasher.ts"));
    await flash(port, await source(), (share) => errand.report("Keep the cable in", share));
    return "Installed and checked. Settings and calibration are as they were.";
  }).finally(() => ending.abort());
}

export function NoCable(): JSX.Element {
  return <Callout>This needs a computer: open the app's site there, in Chrome or Edge.</Callout>;
}

interface SendButtonProps {
  errand: Errand;
  label: string;
  isReady?: boolean;
  onSend(session: Session): void;
}

export function SendButton(
  { errand, label, isReady = true, onSend }: SendButtonProps,
): JSX.Element {
  const current = session.value;
  if (!current) return <Connect />;
  const isMoving = current.status.value?.still === false;
  return (
    <div class="actions">
      {errand.isWorking ? <Button onClick={() => sending.value?.abort()}>Cancel</Button> : (
        <Button
          icon="bluetooth"
          tone="primary"
          disabled={isMoving || sending.value !== undefined || !isReady}
          onClick={() => onSend(current)}
        >
          {label}
        </Button>
      )}
      {isMoving && <small>Stop the bike first.</small>}
    </div>
  );
}
