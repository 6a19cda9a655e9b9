import type { JSX } from "preact";
import { TRACE_NAMES, type TraceName } from "../stored/preferences.ts";
import { QUANTITIES, traceColors } from "./quantities.ts";

interface TraceTogglesProps {
  shown: readonly TraceName[];
  onChange(shown: TraceName[]): void;
}

/** The legend, whose entries switch their traces on and off. */
export function TraceToggles({ shown, onChange }: TraceTogglesProps): JSX.Element {
  function toggle(toggled: TraceName): void {
    onChange(TRACE_NAMES.filter((name) => shown.includes(name) !== (name === toggled)));
  }
  return (
    <div class="toggles" role="group" aria-label="Traces">
      {QUANTITIES.map(({ name, title }) => {
        const [negative, positive] = traceColors.value[name];
        return (
          <button
            key={name}
            type="button"
            class="chip"
            aria-pressed={shown.includes(name)}
            onClick={() => toggle(name)}
          >
            <i style={{ background: `linear-gradient(90deg, ${negative} 50%, ${positive} 50%)` }} />
            {title}
          </button>
        );
      })}
    </div>
  );
}
