/// <reference lib="dom" />

/** The cards of a ride that has rows of motion, round the one chart that they all point into. */

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import type { Corner } from "../../../lib/logs/corners.ts";
import { isSampledWhole, type Lap, rankLaps, withTimedLaps } from "../../../lib/logs/laps.ts";
import { motionOf } from "../../../lib/logs/log.ts";
import { rowAt } from "../../../lib/logs/signals.ts";
import { hasPositions } from "../../../lib/logs/track/track.ts";
import { Chart } from "../chart/chart.tsx";
import { recordingOf } from "../chart/recording.ts";
import { View } from "../chart/view.ts";
import { preferences } from "../stored/preferences.ts";
import type { Analysis } from "./analysis.ts";
import { ExportCard, exportsOf } from "./export_card.tsx";
import { Highlights } from "./highlights.tsx";
import { LapChooser } from "./lap_chooser.tsx";
import { LapOverlay } from "./lap_overlay.tsx";
import { LapTable } from "./lap_table.tsx";
import { LeanHistogram, LeftAgainstRight } from "./lean_cards.tsx";
import { RawTable } from "./raw_table.tsx";

export type TrackParts = typeof import("../map/mod.ts");

export interface MotionAnalysisProps {
  title: string;
  start?: string;
  motion: Analysis;
  /** The lap file of the same race. */
  timed?: Analysis;
  /** For a log with a track. */
  parts?: TrackParts;
}

/** A corner is shown with its braking and its exit. */
const AROUND_CORNER_MS = 3000;

export function MotionAnalysis(
  { title, start, motion, timed, parts }: MotionAnalysisProps,
): JSX.Element {
  const { log, summary, balance, ridersLine } = motion;
  const chartCard = useRef<HTMLElement>(null);
  const recordings = useMemo(() => [recordingOf(motionOf(log))], [log]);
  const { timeMs } = recordings[0].series.roll!;
  const laps = useMemo(() => withTimedLaps(motion.laps, timed?.laps ?? []), [motion, timed]);
  const sampledLaps = laps.filter(({ rows }) => rows && rows[1] > rows[0]);
  const wholeLaps = sampledLaps.filter(isSampledWhole);
  const mapped = useMemo(() => hasPositions(log.track) ? parts : undefined, [log]);

  // On a map, laps lie on top of each other, so a circuit opens on its best.
  const shownLap = useSignal(mapped && rankLaps(wholeLaps).at(0));
  const view = useMemo(() => {
    const view = new View({ fromMs: 0, toMs: summary.durationMs }, preferences.peek().defaultZoom);
    if (shownLap.peek()) showRows(view, shownLap.peek()!.rows!);
    return view;
  }, [log]);
  const corners = useMemo(() => parts?.cornersIn(motion, shownLap.value) ?? [], [
    log,
    shownLap.value,
  ]);

  function showRows(view: View, [start, end]: [number, number], marginMs = 0): void {
    view.show(timeMs[start] - marginMs, timeMs[end - 1] - timeMs[start] + 2 * marginMs);
    chartCard.current?.scrollIntoView({ block: "nearest" });
  }

  function showLap(lap?: Lap): void {
    shownLap.value = lap;
    showRows(view, lap?.rows ?? [0, timeMs.length]);
  }

  function showCorner({ rows, apex }: Corner): void {
    showRows(view, rows, AROUND_CORNER_MS);
    view.cursor.value = (timeMs[apex] - view.timeAt(0)) / view.widthMs;
  }

  function chartedRows(): [start: number, end: number] {
    const { fromMs, toMs } = view.span.peek();
    return [rowAt(timeMs, Math.floor(fromMs)), rowAt(timeMs, Math.round(toMs) + 1)];
  }

  const markers = sampledLaps.map(({ rows, number }) => ({
    timeMs: timeMs[rows![0]],
    label: `L${number}`,
  }));
  const chart = <Chart title={title} recordings={recordings} view={view} markers={markers} />;
  const cornersTitle = shownLap.value ? `Corners of lap ${shownLap.value.number}` : "Corners";
  return (
    <>
      <Highlights summary={summary} laps={laps} />
      <section ref={chartCard} class="card" aria-label="Chart">
        {sampledLaps.length > 0 && (
          <LapChooser laps={sampledLaps} shown={shownLap.value} onShow={showLap} />
        )}
        {mapped
          ? (
            <div class="explorer">
              <mapped.RideMap places={timeMs} {...{ log, view, corners, ridersLine }} />
              {chart}
            </div>
          )
          : chart}
      </section>
      {laps.length + corners.length > 0 && (
        <div class="columns">
          {laps.length > 0 && <LapTable laps={laps} shown={shownLap.value} onShow={showLap} />}
          {parts && corners.length > 0 && (
            <parts.CornerTable
              key={cornersTitle}
              title={cornersTitle}
              corners={corners}
              onShow={showCorner}
            />
          )}
        </div>
      )}
      {mapped && wholeLaps.length > 1
        ? <mapped.LapComparison title={title} log={log} laps={wholeLaps} />
        : sampledLaps.length > 1 && <LapOverlay title={title} log={log} laps={sampledLaps} />}
      <div class="columns">
        <LeanHistogram balance={balance!} />
        <LeftAgainstRight balance={balance!} peaks={summary} />
        <ExportCard
          exports={exportsOf({ title, start, log, laps, lapFile: timed?.log, chartedRows })}
        />
        <RawTable log={log} chartedRow={() => chartedRows()[0]} />
      </div>
    </>
  );
}
