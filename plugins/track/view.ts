import type { Frame, Screen } from "leanometer";
import { drawFacts } from "../facts.ts";
import { drawSide, LEFT, RIGHT, sideOf } from "../readouts.ts";
import { NO_PEAKS, type Session } from "./session.ts";

const NO_TIME = "--:--.--";
const RANGE_DEG = 65;

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

/** As `01:23.45`, or `1:01:23.45` from an hour on. It rounds down, as a stopwatch does. */
export function formatTime(durationMs: number | undefined): string {
  if (durationMs === undefined) return NO_TIME;
  const hundredths = Math.floor(durationMs / 10) % 100;
  const seconds = Math.floor(durationMs / 1000);
  const minutes = Math.floor(seconds / 60);
  const hours = minutes < 60 ? "" : `${Math.floor(minutes / 60)}:`;
  return `${hours}${twoDigits(minutes % 60)}:${twoDigits(seconds % 60)}.${twoDigits(hundredths)}`;
}

/** The words that change only with a lap, which are too costly to make in every frame. */
export interface Captions {
  last: string;
  lap: string;
}

export function captionsOf(session: Session | undefined): Captions {
  const last = `LAST ${formatTime(session?.last?.lapMs)}`;
  if (session === undefined) return { last, lap: "TAP TO START" };
  const best = session.bestMs === undefined ? "" : `  ·  BEST ${formatTime(session.bestMs)}`;
  return { last, lap: `LAP ${session.lapCount + 1}${best}` };
}

const STYLES = {
  last: { y: -172, size: 38, maxWidth: 240 },
  lap: { y: -130, size: 28, color: "muted", maxWidth: 340 },
  timer: { y: -58, size: 116, maxWidth: 396 },
  lean: { x: 8, y: 34, size: 76, unit: "°" },
  leftPeak: { x: -52, y: 146, size: 42, maxWidth: 76 },
  rightPeak: { x: 52, y: 146, size: 42, maxWidth: 76 },
} as const;

export function drawTimer(
  screen: Screen,
  { timeMs, rollDeg, leanDeg }: Frame,
  session: Session | undefined,
  captions: Captions,
): void {
  const { leanLeftDeg, leanRightDeg } = session?.lapPeaks ?? NO_PEAKS;
  screen.text(captions.last, STYLES.last);
  screen.text(captions.lap, STYLES.lap);
  screen.text(formatTime(session ? timeMs - session.lapStartMs : 0), STYLES.timer);
  drawSide(screen, sideOf(rollDeg, LEFT, RIGHT), rollDeg < 0 ? -116 : 116, 34, 56);
  screen.number(leanDeg, STYLES.lean);
  screen.bar(rollDeg, {
    min: -RANGE_DEG,
    max: RANGE_DEG,
    y: 94,
    width: 360,
    height: 18,
    color: "leanRight",
    negativeColor: "leanLeft",
    lowMark: -leanLeftDeg,
    highMark: leanRightDeg,
  });
  drawSide(screen, LEFT, -112, 146, 32);
  screen.number(leanLeftDeg, STYLES.leftPeak);
  screen.number(leanRightDeg, STYLES.rightPeak);
  drawSide(screen, RIGHT, 112, 146, 32);
}

export function summaryOf({ lapCount, last, bestMs, peaks }: Session): (screen: Screen) => void {
  const facts = [
    ["Laps", `${lapCount}`],
    ["Total", formatTime(last?.totalMs ?? 0)],
    ["Lean", `L ${peaks.leanLeftDeg.toFixed(1)}  R ${peaks.leanRightDeg.toFixed(1)}`],
    ["Pitch", `W ${peaks.wheelieDeg.toFixed(1)}  S ${peaks.stoppieDeg.toFixed(1)}`],
  ] as const;
  const best = formatTime(bestMs);
  return (screen) => {
    screen.text("BEST LAP", { y: -172, size: 26, spacing: 3, color: "muted" });
    screen.text(best, { y: -106, size: 92, maxWidth: 320 });
    drawFacts(screen, facts, 46);
    screen.text("Tap to go on", { y: 182, size: 24, weight: "medium", color: "muted" });
  };
}
