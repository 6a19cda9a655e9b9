import { defineDisplayMode } from "leanometer";
import { caption, PITCH_RANGE, record, sideLetter, STOPPIE, WHEELIE } from "../readouts.ts";

/** The pitch angle beside an upright bar, which rises with the front wheel. */
export default defineDisplayMode({
  id: "pitch",
  title: "Pitch",
  options: { rangeDeg: PITCH_RANGE },
  layout(screen, { pitchDeg, max }, { rangeDeg }) {
    caption(screen, "PITCH", -166);
    sideLetter(screen, pitchDeg, [WHEELIE, STOPPIE], { x: [82, 82], y: -166, size: 64 });
    screen.bar(pitchDeg.times(-1), {
      min: -rangeDeg,
      max: rangeDeg,
      x: -166,
      width: 28,
      height: 260,
      color: "wheelie",
      negativeColor: "stoppie",
      tickStep: rangeDeg / 3,
      lowMark: max.stoppieDeg.times(-1),
      highMark: max.wheelieDeg,
    });
    screen.number(pitchDeg.abs(), { x: 40, y: -10, size: 228, decimalScale: 0.5, unit: "°" });
    record(screen, max.wheelieDeg, WHEELIE, -66);
    record(screen, max.stoppieDeg, STOPPIE, 78);
    screen.marks(203);
  },
});
