import { type Color, defineDisplayMode, fixedStyle, type Frame, type Point } from "leanometer";

const COLOR: Color = "leanRight";
const TRIANGLE: Point[] = [[0, -20], [20, 20], [-20, 20]];
const CAPTION = fixedStyle({ y: -120, size: 30, weight: "medium", spacing: 2, color: "muted" });
let started = "";

export default defineDisplayMode({
  id: "released-mode",
  title: "Released mode",
  capabilities: ["clock"],
  options: { rangeDeg: { title: "Range", default: 60, choices: [45, 60] } },
  images: { dot: "./dot.png" },
  fonts: {
    light:
      "npm:@fontsource/barlow-semi-condensed@5.3.1/files/barlow-semi-condensed-latin-300-normal.woff",
  },
  start(device) {
    started = device.clock.now()!.slice(0, 4);
  },
  draw(screen, { rollDeg, pitchDeg, gForward, max }: Frame, { rangeDeg }) {
    const marks = { tickStep: 15, lowMark: -max.leanLeftDeg, highMark: max.leanRightDeg };
    const scale = { min: -rangeDeg, max: rangeDeg, color: COLOR, negativeColor: "#f00" } as const;
    screen.gauge(rollDeg, { ...scale, ...marks, radius: 220, width: 16, fromDeg: -80, toDeg: 80 });
    screen.bar(pitchDeg, { ...scale, y: 90, width: 200, height: 14 });
    screen.text(started, CAPTION);
    screen.number(gForward, {
      decimals: 2,
      decimalScale: 0.5,
      unit: "g",
      size: 110,
      maxWidth: 300,
    });
    screen.text(`${Math.round(screen.measure("AV"))}`, { font: "light", x: 130, align: "left" });
    screen.arc({ radius: 200, width: 8, fromDeg: 150, toDeg: 210, roundEnds: true, opacity: 0.5 });
    screen.circle({ x: -150, radius: 20, border: 4, color: "wheelie" });
    screen.box({
      y: 140,
      width: 80,
      height: 30,
      radius: 8,
      color: "menuStart",
      gradientTo: "menuEnd",
    });
    screen.line(Float32Array.of(-20, 0, 20, 0), { x: -100, y: 140, rotateDeg: 30, width: 6 });
    screen.polygon(TRIANGLE, { x: 100, y: 140, gradientTo: "stoppie", gradientDirection: "right" });
    screen.image("dot", { y: -160, tint: "warning" });
  },
});
