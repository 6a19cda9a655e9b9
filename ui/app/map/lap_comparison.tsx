/// <reference lib="dom" />

/** Two laps by distance: where on the circuit time was gained and lost, and how. */

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type Lap, spanOf } from "../../../lib/logs/laps.ts";
import { type Column, type Log, type Motion, motionOf } from "../../../lib/logs/log.ts";
import { valueAt } from "../../../lib/logs/signals.ts";
import { compareLaps } from "../../../lib/logs/track/compare.ts";
import { Chart } from "../chart/chart.tsx";
import { GAIN_COLOR, LOSS_COLOR } from "../chart/quantities.ts";
import { type Recording, recordingOf } from "../chart/recording.ts";
import { Series } from "../chart/thinning.ts";
import { type Ruler, View } from "../chart/view.ts";
import { Card } from "../parts/layout.tsx";
import type { ComparisonProps } from "../rides/lap_overlay.tsx";
import { labelOf, LapPickers, useLapPicks } from "../rides/lap_pickers.tsx";
import type { Shading } from "./draw.ts";
import type { Scene } from "./scene.ts";
import { TrackMap } from "./track_map.tsx";

/** In decimetres, even the longest lap's steps are far shorter than what a chart takes for a gap. */
const PLACES_PER_M = 10;
const DISTANCE: Ruler = {
  ticks: [5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 50_000].map((m) => m * PLACES_PER_M),
  format: (place) => `${Math.round(place / PLACES_PER_M)} m`,
};
const EVEN_COLOR = "#56606e";
/** The map's colour is the time lost within this share of the lap, either side. */
const STRETCH_SHARE = 0.015;
/** Less than this in such a stretch is the receiver's noise. */
const LEAST_LOSS_MS = 50;

function lossShading(gapMs: Column): Shading {
  const steps = Math.round(STRETCH_SHARE * gapMs.length);
  const lossesMs = gapMs.map((_, step) =>
    gapMs[Math.min(step + steps, gapMs.length - 1)] - gapMs[Math.max(step - steps, 0)]
  );
  // One spin must not turn the rest of the lap grey.
  const typicalMs = lossesMs.map(Math.abs).sort()[Math.floor(0.9 * lossesMs.length)];
  const mostMs = Math.max(typicalMs, LEAST_LOSS_MS);
  return {
    colors: [GAIN_COLOR, EVEN_COLOR, LOSS_COLOR],
    shareAt: (step) => 0.5 + lossesMs[step] / mostMs / 2,
  };
}

interface Compared {
  recordings: Recording[];
  view: View;
  scene: Scene;
}

function compared(log: Log, laps: Lap[]): Compared {
  const { timeMs, rollDeg, pitchDeg, gForward } = motionOf(log);
  const track = log.track!;
  const [reference, other] = laps.map(spanOf);
  const { distanceM, referenceMs, otherMs, gapMs } = compareLaps(timeMs, track, reference, other);
  const places = distanceM.map((metres) => metres * PLACES_PER_M);
  const along = (timesMs: Column, values: Column): Column =>
    timesMs.map((atMs) => valueAt(timeMs, values, atMs));
  const motionAt = (timesMs: Column): Motion => ({
    timeMs: places,
    rollDeg: along(timesMs, rollDeg),
    pitchDeg: along(timesMs, pitchDeg),
    gForward: along(timesMs, gForward),
    speedMps: along(timesMs, track.speedMps),
  });
  const path = {
    latitudeDeg: along(referenceMs, track.latitudeDeg),
    longitudeDeg: along(referenceMs, track.longitudeDeg),
  };
  const lines = log.timing?.start ? [log.timing.start] : [];
  return {
    recordings: [
      ...[referenceMs, otherMs].map((timesMs, pick) =>
        recordingOf(motionAt(timesMs), labelOf(laps[pick], pick))
      ),
      { series: { gap: new Series(places, gapMs.map((ms) => ms / 1000)) } },
    ],
    view: new View({ fromMs: 0, toMs: places[places.length - 1] }, 1, DISTANCE),
    scene: { path, places, shading: lossShading(gapMs), lines, labels: [] },
  };
}

function verdict([reference, other]: Lap[]): string {
  const differenceS = (other.timeMs - reference.timeMs) / 1000;
  if (other === reference) return "Pick two different laps.";
  const pace = `${Math.abs(differenceS).toFixed(2)} s ${differenceS < 0 ? "quicker" : "slower"}`;
  return `Lap ${other.number} is ${pace} than lap ${reference.number}.`;
}

/** The laps must be whole, and the log must have positions. */
export function LapComparison({ title, log, laps }: ComparisonProps): JSX.Element {
  const picked = useLapPicks(laps);
  const { recordings, view, scene } = useMemo(() => compared(log, picked.value), [picked.value]);
  const [reference, other] = picked.value.map((lap) => lap.number);
  return (
    <Card title="Compare laps" actions={<LapPickers laps={laps} picked={picked} />}>
      <p class="verdict">{verdict(picked.value)}</p>
      <div class="explorer">
        <TrackMap
          label={`Map of where lap ${other} gains and loses on lap ${reference}`}
          scene={scene}
          view={view}
          legend={[`Lap ${other} gains`, "loses"]}
        />
        <Chart
          title={`${title}, laps ${reference} and ${other}`}
          recordings={recordings}
          view={view}
          traces={["gap", "roll", "speed"]}
        />
      </div>
    </Card>
  );
}
