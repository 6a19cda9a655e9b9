/** The stopwatch's screens. Each is made once for a lap, as words are costly to make in a frame. */

import { fixedStyle, type Frame, type Maxima, type Screen } from "leanometer";
import type { Lap, Saving } from "../events.ts";
import { drawFacts } from "../facts.ts";
import { NO_MAXIMA } from "../maxima.ts";
import { LEFT, RIGHT } from "../readouts.ts";
import { leanSide, peak } from "./lean_readouts.ts";
import type { Pace } from "./pace.ts";
import type { Result, Session } from "./session.ts";
import type { Phase } from "./stopwatch.ts";
import { formatGap, formatSeconds, formatTime } from "./times.ts";

export type View = (screen: Screen, frame: Frame) => void;

/** What the screens say besides the times. */
export interface Circumstances {
  /** Undefined in a variant that does not log. */
  saving?: Saving;
  /** Whether the flash has all of the session's laps. */
  isKept: boolean;
  isTouchIgnored: boolean;
  /** Undefined unless laps are automatic. */
  circuit?: "noFix" | "new" | "known";
  pace: Pace;
}

const RANGE_DEG = 65;
const GAP_SHOWN_MS = 4000;

const CARD_TROUBLES: Record<Saving["card"], string> = {
  ready: "",
  absent: "NO CARD",
  unformatted: "BAD CARD",
  full: "CARD FULL",
  slow: "CARD SLOW",
};

const CIRCUIT_WORDS = {
  noFix: "No satellite fix yet",
  new: "Or ride a lap to find it",
  known: "Laps are automatic",
};

const LAST = fixedStyle({ y: -172, size: 38, maxWidth: 240 });
const LAP = fixedStyle({ y: -130, size: 28, color: "muted", maxWidth: 340 });
const TIMER = fixedStyle({ y: -58, size: 116, maxWidth: 396 });
/** Where the runtime's labels go, which cover it. */
const TOTAL = fixedStyle({ y: 202, size: 24, color: "muted", maxWidth: 134 });
const LEAN = fixedStyle({ x: 8, y: 34, size: 76, unit: "°" });
const drawSide = leanSide({ x: [-116, 116], y: 34, size: 56 });
/** Under a live gap. */
const LOW_LEAN = fixedStyle({ x: 6, y: 156, size: 60, unit: "°" });
const drawLowSide = leanSide({ x: [-92, 92], y: 156, size: 44 });
const SLOWER = fixedStyle({ y: 66, size: 168, color: "leanLeft", maxWidth: 370 });
const FASTER = fixedStyle({ ...SLOWER, color: "leanRight" });
const GAP_CAPTION = fixedStyle({ y: 156, size: 26, spacing: 3, color: "muted" });

const drawLeftPeak = peak(LEFT, -1);
const drawRightPeak = peak(RIGHT, 1);

function drawLean(screen: Screen, { rollDeg, leanDeg }: Frame, peaks: Maxima): void {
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
    lowMark: -peaks.leanLeftDeg,
    highMark: peaks.leanRightDeg,
  });
}

function gapView({ lapMs, gapMs }: Lap): ((screen: Screen) => void) | undefined {
  if (gapMs === undefined) return undefined;
  const gap = formatGap(lapMs, lapMs - gapMs);
  return (screen) => {
    screen.text(gap, gapMs < 0 ? FASTER : SLOWER);
    screen.text(gapMs < 0 ? "NEW BEST" : "TO BEST", GAP_CAPTION);
  };
}

function runningView(session: Session, { pace, circuit }: Circumstances): View {
  const { last, bestMs, lapStartMs, totalMs } = session;
  const lastWords = `LAST ${formatTime(last?.lapMs)}`;
  const best = bestMs === undefined ? "" : `  ·  BEST ${formatTime(bestMs)}`;
  const lapWords = `LAP ${(last?.number ?? 0) + 1}${circuit === "noFix" ? "  ·  NO FIX" : best}`;
  const drawGap = last && gapView(last);
  return (screen, frame) => {
    const lapMs = frame.timeMs - lapStartMs;
    screen.text(lastWords, LAST);
    screen.text(pace.sectorWords(frame.timeMs) ?? lapWords, LAP);
    screen.text(formatTime(lapMs), TIMER);
    if (drawGap && lapMs < GAP_SHOWN_MS) {
      drawGap(screen);
    } else if (pace.draw(screen)) {
      drawLowSide(screen, frame.rollDeg);
      screen.number(frame.leanDeg, LOW_LEAN);
    } else {
      const { lapPeaks } = session;
      drawLean(screen, frame, lapPeaks);
      drawLeftPeak(screen, lapPeaks.leanLeftDeg);
      drawRightPeak(screen, lapPeaks.leanRightDeg);
    }
    if (last) screen.text(`TOTAL ${formatSeconds(totalMs + lapMs)}`, TOTAL);
  };
}

function promptFor(last: Lap | undefined, { circuit, isTouchIgnored }: Circumstances): string {
  const verb = isTouchIgnored ? "PRESS" : "TAP";
  if (circuit === "known") return "STARTS AT THE LINE";
  if (circuit === "new") return `${verb} AT THE LINE`;
  return last ? `${verb} FOR LAP ${last.number + 1}` : `${verb} TO START`;
}

/** Before the start, or after a power cut with the session's `result` so far. */
function waitingView(result: Result | undefined, around: Circumstances): View {
  const { saving, circuit } = around;
  const lastWords = `LAST ${formatTime(result?.last?.lapMs)}`;
  const prompt = promptFor(result?.last, around);
  const timer = formatTime(0);
  const trouble = CARD_TROUBLES[saving?.card ?? "ready"];
  const best = result && `BEST ${formatTime(result.bestMs)}`;
  return (screen, frame) => {
    screen.text(lastWords, LAST);
    screen.text(prompt, LAP);
    screen.text(timer, TIMER);
    drawLean(screen, frame, NO_MAXIMA);
    if (trouble) {
      screen.text(trouble, { y: 136, size: 36, color: "warning" });
      screen.text("Laps wait on the unit", { y: 168, size: 24, weight: "medium" });
    } else if (best) {
      screen.text(best, { y: 136, size: 34 });
      screen.text("The power was cut", { y: 168, size: 24, weight: "medium", color: "warning" });
    } else if (circuit) {
      const color = circuit === "noFix" ? "warning" : "text";
      screen.text(CIRCUIT_WORDS[circuit], { y: 146, size: 28, weight: "medium", color });
    } else {
      drawLeftPeak(screen, 0);
      drawRightPeak(screen, 0);
    }
    screen.marks(203);
  };
}

/** Empty if everything is saved. */
function describeUnsaved({ saving, isKept }: Circumstances): string {
  if (!isKept && saving?.unsavedLaps !== 0) return "Not all laps are saved";
  const { unsavedLaps = 0, lostRows = 0 } = saving ?? {};
  if (unsavedLaps > 0) return `${unsavedLaps} ${unsavedLaps > 1 ? "laps" : "lap"} not on the card`;
  return lostRows > 0 ? `${lostRows} rows not saved` : "";
}

function summaryView({ lapCount, bestMs, totalMs, peaks }: Result, around: Circumstances): View {
  const facts = [
    ["Laps", `${lapCount}`],
    ["Total", formatTime(totalMs)],
    ["Lean", `L ${peaks.leanLeftDeg.toFixed(1)}  R ${peaks.leanRightDeg.toFixed(1)}`],
    ["Pitch", `W ${peaks.wheelieDeg.toFixed(1)}  S ${peaks.stoppieDeg.toFixed(1)}`],
  ] as const;
  const best = formatTime(bestMs);
  const unsaved = describeUnsaved(around);
  const prompt = `${around.isTouchIgnored ? "Press" : "Tap"} to go on`;
  return (screen) => {
    screen.text("BEST LAP", { y: -172, size: 26, spacing: 3, color: "muted" });
    screen.text(best, { y: -106, size: 92, maxWidth: 320 });
    drawFacts(screen, facts, 46);
    if (unsaved) screen.text(unsaved, { y: 168, size: 28, color: "warning", maxWidth: 280 });
    else screen.text(prompt, { y: 182, size: 24, weight: "medium", color: "muted" });
  };
}

export function viewOf(phase: Phase, circumstances: Circumstances): View {
  if (phase.name === "running") return runningView(phase.session, circumstances);
  if (phase.name === "stopped") return summaryView(phase.result, circumstances);
  return waitingView(phase.name === "interrupted" ? phase.result : undefined, circumstances);
}
