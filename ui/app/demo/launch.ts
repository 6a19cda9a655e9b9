/** Loads the demo when it is asked for, and ends it with its link. */

import { type ReadonlySignal, signal } from "@preact/signals";
import { connectTo, link } from "../device/link.ts";
import { onDemand } from "../offline.ts";
import { attempt } from "../parts/notices.tsx";
import type { Demo } from "./demo.tsx";

const running = signal<Demo | undefined>(undefined);
export const demo: ReadonlySignal<Demo | undefined> = running;

function end(): void {
  running.peek()?.close();
  running.value = undefined;
}

link.subscribe(({ phase }) => phase === "off" && end());

async function load(wanted: AbortSignal): Promise<Demo> {
  const started = await onDemand("The demo", import("./demo.tsx").then(({ Demo }) => Demo.start()));
  if (wanted.aborted) started.close();
  else running.value = started;
  return started;
}

export function startDemo(): Promise<void> {
  return attempt(() => connectTo(load));
}
