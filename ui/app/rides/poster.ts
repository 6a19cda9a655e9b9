/// <reference lib="dom" />

/** A ride as one picture, four wide by five high, as chats and feeds show it whole. */

import { rankLaps } from "../../../lib/logs/laps.ts";
import { type Log, motionOf } from "../../../lib/logs/log.ts";
import type { Summary } from "../../../lib/logs/summary.ts";
import { formatClock, formatDuration } from "../../../lib/logs/times.ts";
import { hasPositions } from "../../../lib/logs/track/track.ts";
import { traceColors } from "../chart/quantities.ts";
import { drawTrack } from "../map/draw.ts";
import { formatDegrees, formatStart } from "../parts/format.ts";
import type { KeptRide } from "../stored/ride.ts";
import { bestLapOf, lapCountOf, placeOf, titleOf } from "./facts.ts";
import { deepestLeans } from "./glance.ts";
import type { Analysis } from "./reader.ts";

type Pen = CanvasRenderingContext2D;

const WIDTH = 1080;
const HEIGHT = 1350;
const MARGIN = 72;
const INNER = WIDTH - 2 * MARGIN;
const [TEXT, MUTED, LINE] = ["#f3f5f8", "#9aa3b0", "#272d37"];
const FAMILY = '"Barlow Semi Condensed", sans-serif';

const FAN = { x: WIDTH / 2, y: 690, radius: 380, rangeDeg: 70 };
const COURSE = { left: MARGIN, top: 750, width: INNER, height: 310 };
const BARS = 117;

interface Lettering {
  sizePx: number;
  color?: string;
  isBold?: boolean;
  align?: CanvasTextAlign;
}

/** A text that is too long gets smaller, and then narrower. */
function write(pen: Pen, text: string, x: number, y: number, style: Lettering): void {
  const { sizePx, color = TEXT, isBold = false, align = "left" } = style;
  const fontAt = (px: number): string => `${isBold ? 700 : 500} ${px}px ${FAMILY}`;
  pen.font = fontAt(sizePx);
  pen.font = fontAt(sizePx * Math.max(Math.min(INNER / pen.measureText(text).width, 1), 0.6));
  pen.fillStyle = color;
  pen.textAlign = align;
  pen.fillText(text, x, y, INNER);
}

function drawBackground(pen: Pen): void {
  const glow = pen.createRadialGradient(WIDTH / 2, 0, 0, WIDTH / 2, 0, HEIGHT * 0.8);
  glow.addColorStop(0, "#142a4a");
  glow.addColorStop(1, "#0a0c0f");
  pen.fillStyle = glow;
  pen.fillRect(0, 0, WIDTH, HEIGHT);
}

/** From the vertical to `leanDeg`, which is positive to the right. */
function traceArc(pen: Pen, leanDeg: number, fromDeg = 0): void {
  const [from, to] = [fromDeg, leanDeg].map((angleDeg) => (angleDeg - 90) * Math.PI / 180);
  pen.arc(FAN.x, FAN.y, FAN.radius, from, to, leanDeg < fromDeg);
}

/** The wedge that the bike swept on each side, seen from behind. */
function drawFan(pen: Pen, { maxLeanLeft, maxLeanRight }: Summary): void {
  pen.lineWidth = 26;
  pen.strokeStyle = LINE;
  pen.beginPath();
  traceArc(pen, FAN.rangeDeg, -FAN.rangeDeg);
  pen.stroke();
  for (const [side, leanDeg] of [maxLeanLeft, maxLeanRight].entries()) {
    const [sign, color] = [2 * side - 1, traceColors.value.roll[side]];
    const shownDeg = sign * Math.min(leanDeg, FAN.rangeDeg);
    const fade = pen.createRadialGradient(FAN.x, FAN.y, 0, FAN.x, FAN.y, FAN.radius);
    fade.addColorStop(0, `${color}00`);
    fade.addColorStop(1, `${color}55`);
    pen.fillStyle = fade;
    pen.strokeStyle = color;
    pen.beginPath();
    traceArc(pen, shownDeg, sign * Math.min(leanDeg, 0.5));
    pen.stroke();
    pen.lineTo(FAN.x, FAN.y);
    pen.fill();
    const [x, align] = side === 0 ? [MARGIN, "left"] as const : [WIDTH - MARGIN, "right"] as const;
    write(pen, formatDegrees(leanDeg), x, FAN.y - 16, { sizePx: 132, isBold: true, align });
    write(pen, side === 0 ? "LEFT" : "RIGHT", x, FAN.y + 30, { sizePx: 34, color, align });
  }
}

/** Right is up, as in the chart. */
function drawLeans(pen: Pen, log: Log): void {
  const leansDeg = deepestLeans(motionOf(log), BARS);
  const deepestDeg = Math.max(10, ...leansDeg.map(Math.abs));
  const pitch = COURSE.width / leansDeg.length;
  const middle = COURSE.top + COURSE.height / 2;
  for (const [index, leanDeg] of leansDeg.entries()) {
    pen.fillStyle = traceColors.value.roll[Number(leanDeg > 0)];
    const length = -leanDeg / deepestDeg * COURSE.height * 0.44;
    pen.fillRect(COURSE.left + index * pitch, middle, Math.min(pitch * 0.62, 12), length);
  }
  pen.fillStyle = "#4b535f";
  pen.fillRect(COURSE.left, middle - 1, COURSE.width, 2);
}

function figuresOf(ride: KeptRide, summary: Summary): [label: string, value: string][] {
  const bestLap = bestLapOf(ride);
  const { durationMs, maxAccelG, maxBrakeG } = summary;
  const candidates: [string, string | undefined][] = [
    ["Best lap", bestLap && formatClock(bestLap.timeMs, 2)],
    ["Laps", bestLap && `${lapCountOf(ride)}`],
    ["Time", formatDuration(durationMs)],
    ["Braking", maxBrakeG ? `${maxBrakeG.toFixed(2)} g` : undefined],
    ["Acceleration", maxAccelG ? `${maxAccelG.toFixed(2)} g` : undefined],
  ];
  return candidates.filter((figure): figure is [string, string] => figure[1] !== undefined).slice(
    0,
    3,
  );
}

function drawFigures(pen: Pen, figures: [label: string, value: string][]): void {
  const places = [[MARGIN, "left"], [WIDTH / 2, "center"], [WIDTH - MARGIN, "right"]] as const;
  for (const [index, [label, value]] of figures.entries()) {
    const [x, align] = places[index];
    write(pen, label, x, 1122, { sizePx: 36, color: MUTED, align });
    write(pen, value, x, 1194, { sizePx: 68, isBold: true, align });
  }
}

export async function posterOf(ride: KeptRide, { log, summary, laps }: Analysis): Promise<Blob> {
  await Promise.allSettled(
    [500, 700].map((weight) => document.fonts.load(`${weight} 1em ${FAMILY}`)),
  );
  const canvas = Object.assign(document.createElement("canvas"), { width: WIDTH, height: HEIGHT });
  const pen = canvas.getContext("2d")!;
  drawBackground(pen);
  const [title, place] = [titleOf(ride), placeOf(ride)];
  const subtitle = [place !== title && place, ride.start && formatStart(ride.start)];
  write(pen, title, MARGIN, 150, { sizePx: 84, isBold: true });
  write(pen, subtitle.filter(Boolean).join(" · "), MARGIN, 212, { sizePx: 40, color: MUTED });
  drawFan(pen, summary);
  if (hasPositions(log.track)) drawTrack(pen, log, COURSE, rankLaps(laps).at(0)?.rows);
  else if (log.kind !== "laps") drawLeans(pen, log);
  drawFigures(pen, figuresOf(ride, summary));
  write(pen, "LeanOMeter", WIDTH / 2, HEIGHT - 52, {
    sizePx: 36,
    color: MUTED,
    isBold: true,
    align: "center",
  });
  return new Promise((resolve, reject) => {
    canvas.toBlob((blob) => blob ? resolve(blob) : reject(new Error("The picture was not made.")));
  });
}
