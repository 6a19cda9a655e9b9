/** How the lap is going against the best, by satellite: the gap now, and each sector. */

import { type Color, type Device, fixedStyle, type Screen } from "leanometer";
import { gapChanged, lapEnded, sectorEnded, sessionStarted } from "../events.ts";
import { formatGap } from "./times.ts";

const SECTORS = [0, 1, 2];
const SECTOR_SHOWN_MS = 4000;
/** Beyond this, the bike has stopped or is in the pits, and the gap says nothing. */
const LONGEST_GAP_MS = 99_000;

const BEHIND = fixedStyle({ y: 48, size: 116, color: "leanLeft", maxWidth: 370 });
const AHEAD = fixedStyle({ ...BEHIND, color: "leanRight" });

export class Pace {
  private gap: { words: string; isAhead: boolean } | undefined;
  private sectorColors: Color[] = [];
  private latestSector = { words: "", untilMs: 0 };

  constructor({ events }: Device<"events">) {
    events.on(gapChanged, ({ gapMs = NaN }) => {
      const words = formatGap(gapMs, 0);
      this.gap = Math.abs(gapMs) < LONGEST_GAP_MS ? { words, isAhead: gapMs < 0 } : undefined;
    });
    events.on(sectorEnded, ({ sector, sectorMs, changeMs, timeMs }) => {
      this.sectorColors[sector - 1] = changeMs < 0 ? "leanRight" : "leanLeft";
      const words = `SECTOR ${sector}  ${(sectorMs / 1000).toFixed(2)}  ${formatGap(changeMs, 0)}`;
      // At the line, the lap's own time matters more.
      if (sector < SECTORS.length) this.latestSector = { words, untilMs: timeMs + SECTOR_SHOWN_MS };
    });
    events.on(lapEnded, () => this.sectorColors = []);
    events.on(sessionStarted, () => this.forget());
  }

  forget(): void {
    this.sectorColors = [];
    this.gap = undefined;
  }

  /** Of a sector that has just ended. */
  sectorWords(nowMs: number): string | undefined {
    return nowMs < this.latestSector.untilMs ? this.latestSector.words : undefined;
  }

  /** False, with nothing drawn, while there is no gap. */
  draw(screen: Screen): boolean {
    const { gap, sectorColors } = this;
    if (gap === undefined) return false;
    screen.text(gap.words, gap.isAhead ? AHEAD : BEHIND);
    for (const i of SECTORS) {
      const color = sectorColors[i] ?? "track";
      screen.box({ x: 108 * (i - 1), y: 112, width: 100, height: 14, radius: 7, color });
    }
    return true;
  }
}
