/** What the built-in plugins tell each other. None needs another to be there. */

import { defineEvent, type MenuEntry } from "leanometer";

export interface Lap {
  /** From 1 up. */
  number: number;
  lapMs: number;
  /** From the session's start to this lap's end. */
  totalMs: number;
  leanLeftDeg: number;
  leanRightDeg: number;
  wheelieDeg: number;
  stoppieDeg: number;
}

export const sessionStarted = defineEvent<{ startMs: number }>("track/started");
/** A lap that `isLast` was ended by stopping the timer, and no other follows it. */
export const lapEnded = defineEvent<Lap & { isLast: boolean }>("track/lap");
export const sessionStopped = defineEvent("track/stopped");

/** Of the regular log. The path is empty while no file is being written. */
export const logChanged = defineEvent<{ enabled: boolean; path: string }>("logging/changed");

export const phoneChanged = defineEvent<{ connected: boolean }>("bluetooth/phone");

export const calibrationStarted = defineEvent("calibration/started");

/** Opens the menu at the question of an entry that has one. */
export const askInMenu = defineEvent<MenuEntry & { owner: string }>("menu/ask");
