/** Wording that several plugins share. */

import type { CardStatus } from "leanometer";

export function onOff(isOn: boolean): string {
  return isOn ? "On" : "Off";
}

export const CARD_WORDS: Record<CardStatus["state"], string> = {
  ready: "Card ready",
  absent: "No card",
  unformatted: "Card is not FAT32",
  full: "Card is full",
  slow: "Card is slow",
};
