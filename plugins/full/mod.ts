import { defineDisplayMode, type Screen } from "leanometer";
import {
  drawSide,
  LEAN_RANGE,
  LEFT,
  PITCH_RANGE,
  RIGHT,
  type Side,
  sideOf,
  STOPPIE,
  WHEELIE,
} from "../readouts.ts";

/** Two records on one line, each on the side that its gauge swings to. */
function drawRecords(
  screen: Screen,
  y: number,
  left: Side,
  leftDeg: number,
  right: Side,
  rightDeg: number,
): void {
  drawSide(screen, left, -103, y, 24);
  screen.number(leftDeg, { x: -60, y, size: 32, maxWidth: 62 });
  screen.text("MAX", { y, size: 22, color: "muted" });
  screen.number(rightDeg, { x: 60, y, size: 32, maxWidth: 62 });
  drawSide(screen, right, 103, y, 24);
}

/** Lean on the upper part of a ring around the bezel, and pitch on the lower. */
export default defineDisplayMode({
  id: "full",
  title: "Full",
  options: { leanRangeDeg: LEAN_RANGE, pitchRangeDeg: PITCH_RANGE },
  draw(screen, { rollDeg, leanDeg, pitchDeg, max }, { leanRangeDeg, pitchRangeDeg }) {
    screen.gauge(rollDeg, {
      min: -leanRangeDeg,
      max: leanRangeDeg,
      fromDeg: -108,
      toDeg: 108,
      width: 20,
      color: "leanRight",
      negativeColor: "leanLeft",
      tickStep: 15,
      lowMark: -max.leanLeftDeg,
      highMark: max.leanRightDeg,
    });
    drawRecords(screen, -126, LEFT, max.leanLeftDeg, RIGHT, max.leanRightDeg);
    drawSide(screen, sideOf(rollDeg, LEFT, RIGHT), rollDeg < 0 ? -166 : 166, -18, 60);
    screen.number(leanDeg, { y: -18, size: 196, decimalScale: 0.5, unit: "°", maxWidth: 280 });

    screen.gauge(pitchDeg, {
      min: -pitchRangeDeg,
      max: pitchRangeDeg,
      fromDeg: 246,
      toDeg: 114,
      width: 20,
      color: "stoppie",
      negativeColor: "wheelie",
      lowMark: -max.wheelieDeg,
      highMark: max.stoppieDeg,
    });
    drawSide(screen, sideOf(pitchDeg, WHEELIE, STOPPIE), pitchDeg < 0 ? -106 : 106, 99, 44);
    screen.number(Math.abs(pitchDeg), { x: 6, y: 99, size: 68, unit: "°" });
    drawRecords(screen, 152, WHEELIE, max.wheelieDeg, STOPPIE, max.stoppieDeg);
  },
});
