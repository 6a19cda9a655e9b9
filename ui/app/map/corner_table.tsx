import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { type Corner, cornersOf } from "../../../lib/logs/corners.ts";
import type { Lap } from "../../../lib/logs/laps.ts";
import { motionOf } from "../../../lib/logs/log.ts";
import { traceColors } from "../chart/quantities.ts";
import { formatDegrees } from "../parts/format.ts";
import { Card } from "../parts/layout.tsx";
import { Pager } from "../parts/pager.tsx";
import { speedFigure, units } from "../parts/units.ts";
import type { Analysis } from "../rides/analysis.ts";

const CORNERS_ON_A_PAGE = 20;

/** Those of one lap, or else of the whole ride, by their rows in the log. */
export function cornersIn({ log, corners = [] }: Analysis, lap?: Lap): Corner[] {
  if (!lap?.rows) return corners;
  const [start, end] = lap.rows;
  return cornersOf(motionOf(log, start, end)).map(({ rows, apex, ...corner }) => (
    { ...corner, rows: [start + rows[0], start + rows[1]], apex: start + apex }
  ));
}

interface CornerTableProps {
  title: string;
  corners: readonly Corner[];
  onShow(corner: Corner): void;
}

export function CornerTable({ title, corners, onShow }: CornerTableProps): JSX.Element {
  const first = useSignal(0);
  const pageSize = CORNERS_ON_A_PAGE;
  const pager = <Pager items="corners" first={first} pageSize={pageSize} total={corners.length} />;
  return (
    <Card title={title} actions={pager}>
      <table class="corner-table">
        <thead>
          <tr>
            <th>Corner</th>
            <th>Side</th>
            <th>Entry</th>
            <th>Lowest</th>
            <th>Deepest</th>
          </tr>
        </thead>
        <tbody>
          {corners.slice(first.value, first.value + pageSize).map((corner, index) => {
            const number = first.value + index + 1;
            const isLeft = corner.side === "left";
            return (
              <tr key={number}>
                <th scope="row">
                  <button
                    type="button"
                    class="lap-button"
                    aria-label={`Show corner ${number} in the chart`}
                    onClick={() => onShow(corner)}
                  >
                    {number}
                  </button>
                </th>
                <td>
                  <i style={{ background: traceColors.value.roll[isLeft ? 0 : 1] }} />
                  {isLeft ? "Left" : "Right"}
                </td>
                <td>{speedFigure(corner.entrySpeedMps)}</td>
                <td>{speedFigure(corner.lowestSpeedMps)}</td>
                <td>{formatDegrees(corner.deepestDeg)}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <p class="footnote">Speeds are in {units.value.speed}. Entry is where the lean begins.</p>
    </Card>
  );
}
