import { defineDisplayMode } from "leanometer";
import { caption, LEAN_RANGE, LEFT, record, RIGHT, sideLetter } from "../readouts.ts";

/** The lean angle as large as it fits, over a bar across the screen. */
export default defineDisplayMode({
  id: "lean",
  title: "Lean",
  options: { rangeDeg: LEAN_RANGE },
  layout(screen, { rollDeg, leanDeg, max }, { rangeDeg }) {
    caption(screen, "LEAN", -166);
    sideLetter(screen, rollDeg, [LEFT, RIGHT], { x: [-76, 76], y: -166, size: 64 });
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
      lowMark: max.leanLeftDeg.times(-1),
      highMark: max.leanRightDeg,
    });
    record(screen, max.leanLeftDeg, LEFT, -78);
    record(screen, max.leanRightDeg, RIGHT, 78);
    screen.marks(203);
  },
});
