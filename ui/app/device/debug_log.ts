/** What passed between the app and the device, for a bug report. It is kept only on request. */

import { type Signal, signal } from "@preact/signals";
import { preferences } from "../stored/preferences.ts";

const MOST_LINES = 500;

export const debugLines: Signal<readonly string[]> = signal([]);

export function debug(text: string): void {
  if (!preferences.peek().keepsDebugLog || text.trim() === "") return;
  const time = new Date().toISOString().slice("2026-01-01T".length, -1);
  debugLines.value = [...debugLines.peek().slice(1 - MOST_LINES), `${time} ${text.trim()}`];
}
