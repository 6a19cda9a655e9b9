/** What the device and its clients agree on. docs/bluetooth.md explains it. */

import type { CardStatus, EditableColors, Setting } from "leanometer";

export const PROTOCOL_VERSION = 1;

export const SERVICE = "6c65616e-6f6d-6574-6572-000000000100";
export const CHARACTERISTICS = {
  live: "6c65616e-6f6d-6574-6572-000000000101",
  status: "6c65616e-6f6d-6574-6572-000000000102",
  command: "6c65616e-6f6d-6574-6572-000000000103",
  reply: "6c65616e-6f6d-6574-6572-000000000104",
  file: "6c65616e-6f6d-6574-6572-000000000105",
  /** Browsers refuse to read the standard one. */
  serial: "6c65616e-6f6d-6574-6572-000000000106",
} as const;

export const BATTERY = { service: "180f", level: "2a19" } as const;
export const INFORMATION = {
  service: "180a",
  model: "2a24",
  serial: "2a25",
  firmware: "2a26",
} as const;

/** The status packet has a bit for each, from the lowest up. */
export const STATUS_FLAGS = ["bonded", "logging", "timing", "still", "clockSet"] as const;

export const LIVE_BYTES = 13;
export const STATUS_BYTES = 5;

type Nothing = Record<never, never>;

export interface ThemeRecord {
  id: string;
  title: string;
  editable: boolean;
  colors: EditableColors;
}

export interface LogStatus {
  enabled: boolean;
  /** Of the file being written; empty if there is none. */
  path: string;
}

/** Each command's arguments, and its reply. A file's command may reply `{ error }` instead. */
export interface Commands {
  calibrate: [Nothing, Nothing];
  setting: [{ index: number }, { setting?: Setting }];
  set: [{ owner: string; name: string; value: Setting["value"] }, Nothing];
  theme: [{ index: number }, { theme?: ThemeRecord }];
  recolor: [{ id: string; colors: EditableColors }, Nothing];
  clock: [Nothing, { time?: string }];
  setClock: [{ time: string }, Nothing];
  startLog: [Nothing, Nothing];
  stopLog: [Nothing, Nothing];
  log: [Nothing, LogStatus];
  card: [Nothing, CardStatus];
  list: [
    { path: string; start: number },
    { files: readonly { name: string; bytes: number }[]; next: number },
  ];
  rename: [{ path: string; to: string }, Nothing];
  remove: [{ path: string }, Nothing];
  send: [{ path: string; start: number }, { bytes: number }];
  cancel: [Nothing, Nothing];
}

/** JSON in ASCII alone, so that it can be cut at any byte, and needs no decoder. */
export function toAsciiJson(value: object): string {
  return JSON.stringify(value).replace(
    /[\u007f-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
