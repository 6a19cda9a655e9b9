import { defineDisplayMode } from "leanometer";
import {
  drawCaption,
  drawRecord,
  drawSide,
  PITCH_RANGE,
  sideOf,
  STOPPIE,
  WHEELIE,
} from "../readouts.ts";

/** The pitch angle beside an upright bar, which rises with the front wheel. */
export default defineDisplayMode({
  id: "pitch",
  title: "Pitch",
  options: { rangeDeg: PITCH_RANGE },
  draw(screen, { pitchDeg, max }, { rangeDeg }) {
    drawCaption(screen, "PITCH", -166);
    drawSide(screen, sideOf(pitchDeg, WHEELIE, STOPPIE), 82, -166, 64);
    screen.bar(-pitchDeg, {
      min: -rangeDeg,
      max: rangeDeg,
      x: -166,
      width: 28,
      height: 260,
      color: "wheelie",
      negativeColor: "stoppie",
      tickStep: rangeDeg / 3,
      lowMark: -max.stoppieDeg,
      highMark: max.wheelieDeg,
    });
    screen.number(Math.abs(pitchDeg), { x: 40, y: -10, size: 228, decimalScale: 0.5, unit: "°" });
    drawRecord(screen, WHEELIE, max.wheelieDeg, -66, 160);
    drawRecord(screen, STOPPIE, max.stoppieDeg, 78, 160);
  },
});
