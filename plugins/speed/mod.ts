import { addMenuItems, defineDisplayMode, fixedStyle, type Gnss } from "leanometer";
import { caption, LEFT, RIGHT, sideLetter } from "../readouts.ts";

const PER_MPS = { "km/h": 3.6, mph: 3600 / 1609.344 };
/** A fix wanders by this much at a standstill. */
const SLOWEST_MPS = 0.8;
const RANGE_DEG = 60;
/** The lean is in whole degrees, and has no side while it reads 0. */
const SMALLEST_SHOWN_DEG = 0.5;

const SPEED = fixedStyle({ y: -44, size: 210, decimals: 0, maxWidth: 340 });
const NO_SPEED = fixedStyle({ y: -60, size: 160, color: "muted" });
const UNIT = fixedStyle({ y: 58, size: 30, weight: "medium", color: "muted" });
const TROUBLE = fixedStyle({ y: 40, size: 30, spacing: 2, color: "warning" });

let gnss: Gnss;

/** Speed over the ground, under a gauge of the lean. */
export default defineDisplayMode({
  id: "speed",
  title: "Speed",
  capabilities: ["gnss", "events"],
  // It has no title, or the menu would offer it on a unit without a receiver too.
  options: { unit: { default: "km/h", choices: ["km/h", "mph"] } },
  start(device) {
    const { options } = device;
    gnss = device.gnss;
    addMenuItems(device, () =>
      gnss.state() === "absent" ? [] : [{
        label: "Speed Unit",
        in: "Preferences",
        order: 42,
        value: options.unit,
        select: () => device.setOption("unit", options.unit === "mph" ? "km/h" : "mph"),
      }]);
  },
  layout(screen, { rollDeg, leanDeg, max }) {
    screen.gauge(rollDeg, {
      min: -RANGE_DEG,
      max: RANGE_DEG,
      fromDeg: -105,
      toDeg: 105,
      width: 20,
      color: "leanRight",
      negativeColor: "leanLeft",
      tickStep: 15,
      lowMark: max.leanLeftDeg.times(-1),
      highMark: max.leanRightDeg,
    });
    caption(screen, "SPEED", -158);
    const place = { x: [-106, 106], y: 132, size: 60 } as const;
    sideLetter(screen, rollDeg, [LEFT, RIGHT], place, SMALLEST_SHOWN_DEG);
    screen.number(leanDeg, { x: 10, y: 132, size: 96, decimals: 0, unit: "°" });
    screen.marks(203);
  },
  draw(screen, _frame, { unit }) {
    const speedMps = gnss.speedMps();
    if (speedMps === undefined) {
      screen.text("--", NO_SPEED);
      screen.text(gnss.state() === "absent" ? "NO RECEIVER" : "NO FIX", TROUBLE);
    } else {
      screen.number(speedMps < SLOWEST_MPS ? 0 : speedMps * PER_MPS[unit], SPEED);
      screen.text(unit, UNIT);
    }
  },
});
