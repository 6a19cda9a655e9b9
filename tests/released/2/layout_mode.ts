import { defineDisplayMode } from "leanometer";

export default defineDisplayMode({
  id: "released-layout",
  title: "Released layout",
  version: "1.0.0",
  author: "LeanOMeter",
  description: "Every reading and every operation of a live number.",
  license: "MIT",
  layout(screen, { quality, rollDeg, leanDeg, leanSide, pitchDeg, gForward, max }) {
    const values = [
      ...[rollDeg, pitchDeg, gForward, leanDeg],
      ...[max.leanLeftDeg, max.leanRightDeg, max.wheelieDeg, max.stoppieDeg],
      ...[max.accelG, max.brakeG, rollDeg.plus(pitchDeg), rollDeg.times(3)],
      ...[rollDeg.clamp(-5, 5), pitchDeg.clamp(-5, 5)],
    ];
    values.forEach((value, index) => {
      screen.number(value, { x: index % 2 * 140 - 70, y: (index >> 1) * 36 - 108, size: 30 });
    });
    screen.text(quality, { y: -160 });
    screen.text(leanSide, { x: -170 });
    screen.when(leanDeg, { atLeast: 10, below: 30 }, () => screen.text("WITHIN", { y: 160 }));
  },
});
