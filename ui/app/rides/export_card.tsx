/// <reference lib="dom" />

/** Saves or shares a ride: as a table of nothing but numbers, or for other apps. */

import type { JSX } from "preact";
import type { ExportFormat } from "../../../lib/logs/export/mod.ts";
import { isSampledWhole, type Lap, spanOf } from "../../../lib/logs/laps.ts";
import type { Log } from "../../../lib/logs/log.ts";
import { hasPositions } from "../../../lib/logs/track/track.ts";
import { dated, writeLog } from "../../../lib/logs/write.ts";
import { onDemand } from "../offline.ts";
import { FieldText, IconButton } from "../parts/controls.tsx";
import { Card } from "../parts/layout.tsx";
import { attempt } from "../parts/notices.tsx";
import { canShare, saveFile, shareFile } from "../parts/saving.ts";

export interface Export {
  label: string;
  /** Without the extension. */
  fileName: string;
  log: Log;
  /** CSV by default. */
  format?: ExportFormat;
  /** Of a CSV file. All of them by default. */
  rows?(): [start: number, end: number];
}

const MEDIA_TYPES: Record<ExportFormat, string> = {
  csv: "text/csv",
  vbo: "application/octet-stream",
  gpx: "application/gpx+xml",
};

async function piecesOf({ log, format = "csv", rows }: Export): Promise<Iterable<string>> {
  if (format === "csv") return writeLog(log, ...rows?.() ?? [0, log.columns[0].length]);
  const { WRITERS } = await onDemand("The export", import("../map/mod.ts"));
  return WRITERS[format](log);
}

function nameOf({ fileName, format = "csv" }: Export): string {
  return `${fileName}.${format}`;
}

async function fileOf(one: Export): Promise<File> {
  const pieces: Blob[] = [];
  for (const text of await piecesOf(one)) {
    pieces.push(new Blob([text]));
    // The page gets its turn between the pieces of a long ride.
    await new Promise((resolve) => setTimeout(resolve));
  }
  return new File(pieces, nameOf(one), { type: MEDIA_TYPES[one.format ?? "csv"] });
}

export function lapFileExport(title: string, log: Log): Export {
  return { label: "Lap times", fileName: title, log };
}

interface Ride {
  title: string;
  start?: string;
  log: Log;
  /** As the page shows them, which is with the lap file's times. */
  laps: readonly Lap[];
  lapFile?: Log;
  chartedRows: Export["rows"];
}

export function exportsOf(
  { title, start, log: given, laps, lapFile, chartedRows }: Ride,
): Export[] {
  const log = dated(given, start);
  const suffix = log.kind === "samples" && !log.timing ? "_samples" : "";
  const timing = { ...log.timing, laps: laps.filter(isSampledWhole).map(spanOf) };
  const timed = { fileName: title, log: { ...log, timing } };
  const forOtherApps: Export[] = [
    { label: "For RaceChrono and video overlays", ...timed, format: "vbo" },
    { label: "For maps and touring apps", ...timed, format: "gpx" },
  ];
  return [
    ...hasPositions(log.track) ? forOtherApps : [],
    { label: "Whole ride", fileName: title + suffix, log },
    { label: "The part in the chart", fileName: `${title}_part${suffix}`, log, rows: chartedRows },
    ...lapFile ? [lapFileExport(title, lapFile)] : [],
  ];
}

export function ExportCard({ exports }: { exports: readonly Export[] }): JSX.Element {
  return (
    <Card title="Export">
      {exports.map((one) => (
        <div key={one.label} class="field export">
          <FieldText label={one.label} hint={nameOf(one)} />
          {canShare() && (
            <IconButton
              icon="share"
              label={`Share: ${one.label}`}
              onClick={() => attempt(async () => shareFile(await fileOf(one)))}
            />
          )}
          <IconButton
            icon="download"
            label={`Save: ${one.label}`}
            onClick={() => attempt(async () => saveFile(await fileOf(one)))}
          />
        </div>
      ))}
    </Card>
  );
}
