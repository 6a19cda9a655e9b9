import { defineDisplayMode, type LiveNumber, type LiveScreen } from "leanometer";
import { caption } from "../readouts.ts";

const SMALLEST_SHOWN_G = 0.005;

function direction(screen: LiveScreen, word: string, towardsG: LiveNumber): void {
  screen.when(towardsG, { atLeast: SMALLEST_SHOWN_G }, () => {
    screen.text(word, { y: -108, size: 48, spacing: 2, color: "gForce" });
  });
}

function record(screen: LiveScreen, label: string, valueG: LiveNumber, x: number): void {
  screen.text(label, { x, y: 114, size: 22, spacing: 1, color: "muted" });
  screen.number(valueG, { x, y: 148, size: 48, decimals: 2, maxWidth: 110 });
}

/** Forward G under a gauge that swings left for braking and right for acceleration. */
export default defineDisplayMode({
  id: "g-force",
  title: "G-force",
  options: { rangeG: { title: "G range", default: 1.25, choices: [0.75, 1.25, 2] } },
  layout(screen, { gForward, max }, { rangeG }) {
    screen.gauge(gForward, {
      min: -rangeG,
      max: rangeG,
      fromDeg: -105,
      toDeg: 105,
      width: 20,
      color: "gForce",
      tickStep: 0.25,
      lowMark: max.brakeG.times(-1),
      highMark: max.accelG,
    });
    caption(screen, "G-FORCE", -152);
    direction(screen, "BRAKE", gForward.times(-1));
    direction(screen, "ACCEL", gForward);
    screen.number(gForward.abs(), { y: 4, size: 184, decimals: 2, maxWidth: 340 });
    record(screen, "MAX BRAKE", max.brakeG, -80);
    record(screen, "MAX ACCEL", max.accelG, 80);
    screen.marks(200);
  },
});
