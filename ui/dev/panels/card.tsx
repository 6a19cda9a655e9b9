import { useComputed, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { download } from "../download.ts";
import type { Workbench } from "../workbench.ts";

const SHOWN_ROWS = 8;

/** The header and the latest rows. */
function excerpt(text: string): string {
  const [header, ...rows] = text.trimEnd().split("\n");
  const gap = rows.length > SHOWN_ROWS ? [`… ${rows.length - SHOWN_ROWS} rows …`] : [];
  return [header, ...gap, ...rows.slice(-SHOWN_ROWS)].join("\n");
}

export function CardPanel({ bench: { machine, probes } }: { bench: Workbench }): JSX.Element {
  const { card } = machine;
  const opened = useSignal<string>();
  const preview = useComputed(() => {
    // The list is renewed at each look, so this follows a file as it grows.
    const path = probes.cardFiles.value.find((each) => each === opened.value);
    return path !== undefined && card.list().includes(path) ? excerpt(card.read(path)) : undefined;
  });
  const paths = probes.cardFiles.value;
  if (paths.length === 0) {
    return <p class="hint">The card is empty. Turn on Data Logging in the menu, or time a lap.</p>;
  }
  return (
    <ul class="scroll files">
      {paths.map((path) => (
        <li key={path}>
          <div class="row heading">
            <button
              type="button"
              class="path"
              aria-expanded={path === opened.value}
              onClick={() => opened.value = path === opened.value ? undefined : path}
            >
              {path}
            </button>
            <button
              type="button"
              onClick={() => download(path.split("/").at(-1)!, card.readBytes(path))}
            >
              Save
            </button>
          </div>
          {path === opened.value && <pre>{preview}</pre>}
        </li>
      ))}
    </ul>
  );
}
