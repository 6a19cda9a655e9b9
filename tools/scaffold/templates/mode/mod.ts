import { defineDisplayMode } from "leanometer";

// The screen is a circle, 466 pixels across. x and y count from its centre, and y runs down.
export default defineDisplayMode({
  id: "template-id",
  title: "Template title",
  // Riders see these when you share it. Add your `author`, a `description` and a `license`.
  version: "0.1.0",
  options: {
    rangeDeg: { title: "Range", default: 60, choices: [45, 60, 75] },
  },
  // This runs once, and the device keeps the screen up to date with the frame's live values. For what
  // needs working out in every frame, there is `draw`.
  layout(screen, frame, { rangeDeg }) {
    screen.gauge(frame.rollDeg, {
      min: -rangeDeg,
      max: rangeDeg,
      fromDeg: -125,
      toDeg: 125,
      width: 28,
      // Colours that are named by their role follow the rider's theme.
      color: "leanRight",
      negativeColor: "leanLeft",
      tickStep: 15,
      lowMark: frame.max.leanLeftDeg.times(-1),
      highMark: frame.max.leanRightDeg,
    });

    const side = { y: -128, size: 56 };
    screen.when(frame.leanSide, "L", () => screen.text("L", { ...side, color: "leanLeft" }));
    screen.when(frame.leanSide, "R", () => screen.text("R", { ...side, color: "leanRight" }));
    screen.number(frame.leanDeg, { size: 220, decimalScale: 0.5, unit: "°", maxWidth: 310 });

    screen.text("MAX", { y: 164, size: 24, spacing: 3, color: "muted" });
    screen.number(frame.max.leanLeftDeg, { x: -84, y: 164, size: 44, color: "leanLeft" });
    screen.number(frame.max.leanRightDeg, { x: 84, y: 164, size: 44, color: "leanRight" });
  },
});
