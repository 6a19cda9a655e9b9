import type { Device, MotionLog, TableLog } from "leanometer";
import { lapEnded, sessionStarted, sessionStopped } from "../events.ts";
import { timeStamp } from "./names.ts";

const LAP_COLUMNS = [
  "lap_number",
  "lap_time_ms",
  "total_time_ms",
  "max_lean_left",
  "max_lean_right",
  "max_wheelie",
  "max_stoppie",
];

function degrees(value: number): string {
  const text = value.toFixed(1);
  return text === "-0.0" ? "0.0" : text;
}

/** Writes each session of track mode as two files: its laps, and its samples. */
export function logRaces(
  device: Device<"card" | "clock" | "events" | "screens">,
  rateHz: () => number,
): void {
  let laps: TableLog | undefined;
  let samples: MotionLog | undefined;
  let sessionStartMs = 0;

  function close(): void {
    laps?.close();
    samples?.close();
  }

  device.events.on(sessionStarted, ({ startMs }) => {
    close();
    const file = { folder: "race", name: `race_${timeStamp(device)}` };
    sessionStartMs = startMs;
    laps = device.card.openLog({ ...file, columns: LAP_COLUMNS });
    samples = device.card.openMotionLog({
      ...file,
      suffix: "_samples",
      rateHz: rateHz(),
      startMs,
      tagColumn: "lap_number",
    });
    if (!laps || !samples) device.screens.notify("Not all is logged", "Too many logs are open");
  });
  device.events.on(lapEnded, (lap) => {
    const peaks = [lap.leanLeftDeg, lap.leanRightDeg, -lap.wheelieDeg, lap.stoppieDeg];
    laps?.write([lap.number, lap.lapMs, lap.totalMs, ...peaks.map(degrees)]);
    if (!lap.isLast) samples?.setTag(lap.number + 1, sessionStartMs + lap.totalMs);
  });
  device.events.on(sessionStopped, close);
}
