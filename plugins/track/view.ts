import { fixedStyle, type Frame, type Screen } from "leanometer";
import { drawFacts } from "../facts.ts";
import { labelled, LEFT, type Readout, RIGHT, type Side, sideLetter } from "../readouts.ts";
import { NO_PEAKS, type Session } from "./session.ts";

const NO_TIME = "--:--.--";
const RANGE_DEG = 65;

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

function formatSeconds(durationMs: number): string {
  const seconds = Math.floor(durationMs / 1000);
  const minutes = Math.floor(seconds / 60);
  const hours = minutes < 60 ? "" : `${Math.floor(minutes / 60)}:`;
  return `${hours}${twoDigits(minutes % 60)}:${twoDigits(seconds % 60)}`;
}

/** As `01:23.45`, or `1:01:23.45` from an hour on. It rounds down, as a stopwatch does. */
function formatTime(durationMs: number | undefined): string {
  if (durationMs === undefined) return NO_TIME;
  return `${formatSeconds(durationMs)}.${twoDigits(Math.floor(durationMs / 10) % 100)}`;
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

const LAST = fixedStyle({ y: -172, size: 38, maxWidth: 240 });
const LAP = fixedStyle({ y: -130, size: 28, color: "muted", maxWidth: 340 });
const TIMER = fixedStyle({ y: -58, size: 116, maxWidth: 396 });
/** Where the runtime's labels go, which cover it. */
const TOTAL = fixedStyle({ y: 202, size: 24, color: "muted", maxWidth: 134 });
const LEAN = fixedStyle({ x: 8, y: 34, size: 76, unit: "°" });
const drawSide = sideLetter([LEFT, RIGHT], { x: [-116, 116], y: 34, size: 56 });

function peak({ letter, color }: Side, direction: number): Readout {
  const y = 146;
  const digits = { x: 52 * direction, y, size: 42, maxWidth: 76 };
  return labelled(letter, { x: 112 * direction, y, size: 32, color }, digits);
}

const drawLeftPeak = peak(LEFT, -1);
const drawRightPeak = peak(RIGHT, 1);

export function drawTimer(
  screen: Screen,
  { timeMs, rollDeg, leanDeg }: Frame,
  session: Session | undefined,
  captions: Captions,
): void {
  const { leanLeftDeg, leanRightDeg } = session?.lapPeaks ?? NO_PEAKS;
  screen.text(captions.last, LAST);
  screen.text(captions.lap, LAP);
  screen.text(formatTime(session ? timeMs - session.lapStartMs : 0), TIMER);
  drawSide(screen, rollDeg);
  screen.number(leanDeg, LEAN);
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
  drawLeftPeak(screen, leanLeftDeg);
  drawRightPeak(screen, leanRightDeg);
  if (session?.last) screen.text(`TOTAL ${formatSeconds(timeMs - session.startMs)}`, TOTAL);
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
