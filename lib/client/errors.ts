import type { FileOutcome } from "../../runtime/sdk/parts/card.ts";

const MESSAGES = {
  notFound: "There is no such file.",
  exists: "A file of that name is there already.",
  inUse: "That log is still being written.",
  badPath: "That name is too long, or has other signs than _-.()',&+!# among its letters.",
  noCard: "The device has no card that it can read.",
  full: "The card is full.",
  readOnly: "That file is marked read-only. Put the card in a computer to delete it.",
  busy: "The card is busy.",
  interrupted: "The card failed, or the file went away, during the download.",
  checksum: "The file arrived damaged.",
  garbled: "The device's answer arrived damaged. Try again.",
  timeout: "The device did not answer.",
  declined: "The install was not agreed to on the device.",
  damaged: "That is not a whole bundle.",
  tooNew: "That bundle needs newer firmware.",
  tooLarge: "That bundle is too large for the device.",
  failed: "The device could not write to its flash.",
  foreign: "That firmware is for another board.",
  moved: "The bike moved, so the install was stopped.",
  brokenOff: "The device waited too long for the rest.",
  needsCable: "The device's firmware is too old to be updated this way. Flash it once over USB.",
} as const satisfies Record<Exclude<FileOutcome, "ok">, string> & Record<string, string>;

export type DeviceProblem = keyof typeof MESSAGES;

const UPDATE_MESSAGES: Partial<Record<DeviceProblem, string>> = {
  declined: "The update was not agreed to on the device.",
  damaged: "That is not a whole firmware update.",
  tooNew: "That update is in a format that the device does not know. Flash it over USB.",
  tooLarge: "That firmware is too large for the device.",
};

/** A request that the device took, and could not carry out. Refusals are `GattError`s. */
export class DeviceError extends Error {
  override readonly name = "DeviceError";

  constructor(readonly problem: DeviceProblem, about?: "update") {
    const special = about === "update" ? UPDATE_MESSAGES[problem] : undefined;
    super(special ?? MESSAGES[problem] ?? `The device answered "${problem}".`);
  }
}
