import { defineDisplayMode } from "leanometer";
import { drawCaption, drawRecord, drawSide, LEAN_RANGE, LEFT, RIGHT, sideOf } from "../readouts.ts";

/** The lean angle as large as it fits, over a bar across the screen. */
export default defineDisplayMode({
  id: "lean",
  title: "Lean",
  options: { rangeDeg: LEAN_RANGE },
  draw(screen, { rollDeg, leanDeg, max }, { rangeDeg }) {
    drawCaption(screen, "LEAN", -166);
    drawSide(screen, sideOf(rollDeg, LEFT, RIGHT), rollDeg < 0 ? -76 : 76, -166, 64);
    screen.number(leanDeg, { y: -40, size: 250, decimalScale: 0.5, unit: "°", maxWidth: 370 });
    screen.bar(rollDeg, {
      min: -rangeDeg,
      max: rangeDeg,
      y: 82,
      width: 400,
      height: 28,
      color: "leanRight",
      negativeColor: "leanLeft",
      tickStep: 15,
      lowMark: -max.leanLeftDeg,
      highMark: max.leanRightDeg,
    });
    drawRecord(screen, LEFT, max.leanLeftDeg, -78, 160);
    drawRecord(screen, RIGHT, max.leanRightDeg, 78, 160);
  },
});
