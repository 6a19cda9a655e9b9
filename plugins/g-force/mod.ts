import { defineDisplayMode, type Screen } from "leanometer";
import { drawCaption } from "../readouts.ts";

const SMALLEST_SHOWN_G = 0.005;

function drawRecord(screen: Screen, label: string, valueG: number, x: number): void {
  screen.text(label, { x, y: 114, size: 22, spacing: 1, color: "muted" });
  screen.number(valueG, { x, y: 148, size: 48, decimals: 2, maxWidth: 110 });
}

/** Forward G under a gauge that swings left for braking and right for acceleration. */
export default defineDisplayMode({
  id: "g-force",
  title: "G-force",
  options: { rangeG: { title: "G range", default: 1.25, choices: [0.75, 1.25, 2] } },
  draw(screen, { gForward, max }, { rangeG }) {
    screen.gauge(gForward, {
      min: -rangeG,
      max: rangeG,
      fromDeg: -105,
      toDeg: 105,
      width: 20,
      color: "gForce",
      tickStep: 0.25,
      lowMark: -max.brakeG,
      highMark: max.accelG,
    });
    drawCaption(screen, "G-FORCE", -152);
    if (Math.abs(gForward) >= SMALLEST_SHOWN_G) {
      const label = gForward < 0 ? "BRAKE" : "ACCEL";
      screen.text(label, { y: -108, size: 48, spacing: 2, color: "gForce" });
    }
    screen.number(Math.abs(gForward), { y: 4, size: 184, decimals: 2, maxWidth: 340 });
    drawRecord(screen, "MAX BRAKE", max.brakeG, -80);
    drawRecord(screen, "MAX ACCEL", max.accelG, 80);
  },
});
