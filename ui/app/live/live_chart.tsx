import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { Lane } from "../chart/lane.tsx";
import { QUANTITIES, type Quantity, traceColors } from "../chart/quantities.ts";
import { TraceToggles } from "../chart/toggles.tsx";
import { preferences } from "../stored/preferences.ts";
import type { History } from "./history.ts";

function formatAgo(timeMs: number): string {
  return timeMs === 0 ? "now" : `−${-timeMs / 1000} s`;
}

interface LiveLaneProps {
  history: History;
  quantity: Quantity;
  isLowest: boolean;
}

function LiveLane({ history, quantity, isLowest }: LiveLaneProps): JSX.Element {
  const traces = useCallback(() => [history.seriesOf(quantity)], [history]);
  return (
    <Lane
      quantity={quantity}
      colors={[traceColors.value[quantity.name]]}
      formatTime={isLowest ? formatAgo : undefined}
      traces={traces}
      span={history.span}
    />
  );
}

export function LiveChart({ history }: { history: History }): JSX.Element {
  const shown = useSignal(preferences.peek().traces);
  const quantities = QUANTITIES.filter(({ name }) => shown.value.includes(name));
  return (
    <section class="card live-chart" aria-label="The last half minute">
      <TraceToggles shown={shown.value} onChange={(names) => shown.value = names} />
      <div class="lanes">
        {quantities.map((quantity) => (
          <LiveLane
            key={quantity.name}
            history={history}
            quantity={quantity}
            isLowest={quantity === quantities.at(-1)}
          />
        ))}
      </div>
    </section>
  );
}
