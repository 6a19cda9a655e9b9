/// <reference lib="dom" />

/** Everything that the app can tell of a ride, once its files have been read. */

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { onDemand } from "../offline.ts";
import { attempt } from "../parts/notices.tsx";
import type { Analysis } from "./analysis.ts";
import { ExportCard, lapFileExport } from "./export_card.tsx";
import { Highlights } from "./highlights.tsx";
import { LapTable } from "./lap_table.tsx";
import { MotionAnalysis, type MotionAnalysisProps, type TrackParts } from "./motion_analysis.tsx";
import { RawTable } from "./raw_table.tsx";

/** Waits for the map's code. Where that cannot be loaded, the page does without. */
function TrackedAnalysis(props: MotionAnalysisProps): JSX.Element | null {
  const loaded = useSignal<{ parts?: TrackParts } | undefined>(undefined);
  useEffect(() => {
    attempt(async () => {
      loaded.value = { parts: await onDemand("The map", import("../map/mod.ts")) };
    }).then(() => loaded.value ??= {});
  }, []);
  if (!loaded.value) return null;
  const key = JSON.stringify(props.motion.ridersLine);
  return <MotionAnalysis key={key} {...props} parts={loaded.value.parts} />;
}

function LapFileAnalysis({ title, timed }: { title: string; timed: Analysis }): JSX.Element {
  return (
    <>
      <Highlights summary={timed.summary} laps={timed.laps} />
      <LapTable laps={timed.laps} />
      <p class="footnote">
        Open the race's _samples file as well, to chart these laps and see if the last is whole.
      </p>
      <ExportCard exports={[lapFileExport(title, timed.log)]} />
      <RawTable log={timed.log} />
    </>
  );
}

interface RideAnalysisProps {
  /** Names its exports. */
  title: string;
  files: Analysis[];
  /** Local time, for exports of a log that does not hold its own. */
  start?: string;
}

export function RideAnalysis({ title, files, start }: RideAnalysisProps): JSX.Element {
  const filled = files.filter(({ summary }) => summary.rows > 0);
  const motion = filled.find(({ log }) => log.kind !== "laps");
  const timed = filled.find(({ log }) => log.kind === "laps");
  if (motion?.log.track) return <TrackedAnalysis {...{ title, start, motion, timed }} />;
  if (motion) return <MotionAnalysis {...{ title, start, motion, timed }} />;
  if (timed) return <LapFileAnalysis title={title} timed={timed} />;
  return <p class="card empty">This log has a header, but no rows.</p>;
}
