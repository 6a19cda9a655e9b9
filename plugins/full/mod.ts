import { defineDisplayMode, type LiveNumber, type LiveScreen } from "leanometer";
import {
  LEAN_RANGE,
  LEFT,
  PITCH_RANGE,
  RIGHT,
  type Side,
  sideLetter,
  STOPPIE,
  WHEELIE,
} from "../readouts.ts";

/** Two records on one line, each on the side that its gauge swings to. */
function records(
  screen: LiveScreen,
  [left, right]: readonly [Side, Side],
  [leftDeg, rightDeg]: readonly [LiveNumber, LiveNumber],
  y: number,
): void {
  screen.text(left.letter, { x: -103, y, size: 24, color: left.color });
  screen.number(leftDeg, { x: -60, y, size: 32, maxWidth: 62 });
  screen.text("MAX", { y, size: 22, color: "muted" });
  screen.number(rightDeg, { x: 60, y, size: 32, maxWidth: 62 });
  screen.text(right.letter, { x: 103, y, size: 24, color: right.color });
}

/** Lean on the upper part of a ring around the bezel, and pitch on the lower. */
export default defineDisplayMode({
  id: "full",
  title: "Full",
  options: { leanRangeDeg: LEAN_RANGE, pitchRangeDeg: PITCH_RANGE },
  layout(screen, { rollDeg, leanDeg, pitchDeg, max }, { leanRangeDeg, pitchRangeDeg }) {
    screen.gauge(rollDeg, {
      min: -leanRangeDeg,
      max: leanRangeDeg,
      fromDeg: -108,
      toDeg: 108,
      width: 20,
      color: "leanRight",
      negativeColor: "leanLeft",
      tickStep: 15,
      lowMark: max.leanLeftDeg.times(-1),
      highMark: max.leanRightDeg,
    });
    records(screen, [LEFT, RIGHT], [max.leanLeftDeg, max.leanRightDeg], -126);
    sideLetter(screen, rollDeg, [LEFT, RIGHT], { x: [-166, 166], y: -18, size: 60 });
    screen.number(leanDeg, { y: -18, size: 196, decimalScale: 0.5, unit: "°", maxWidth: 280 });

    screen.gauge(pitchDeg, {
      min: -pitchRangeDeg,
      max: pitchRangeDeg,
      fromDeg: 246,
      toDeg: 114,
      width: 20,
      color: "stoppie",
      negativeColor: "wheelie",
      lowMark: max.wheelieDeg.times(-1),
      highMark: max.stoppieDeg,
    });
    sideLetter(screen, pitchDeg, [WHEELIE, STOPPIE], { x: [-106, 106], y: 99, size: 44 });
    screen.number(pitchDeg.abs(), { x: 6, y: 99, size: 68, unit: "°" });
    records(screen, [WHEELIE, STOPPIE], [max.wheelieDeg, max.stoppieDeg], 152);
    screen.marks(-163);
  },
});
