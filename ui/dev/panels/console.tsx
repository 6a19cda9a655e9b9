/// <reference lib="dom" />

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Workbench } from "../workbench.ts";

/** Within this of the end, the reader is taken to be following it. */
const FOLLOWING_PX = 24;

export function ConsolePanel({ bench }: { bench: Workbench }): JSX.Element {
  const lines = bench.log.value;
  const list = useRef<HTMLOListElement>(null);
  const { scrollHeight = 0, scrollTop = 0, clientHeight = 0 } = list.current ?? {};
  const isFollowing = scrollHeight - scrollTop - clientHeight < FOLLOWING_PX;
  useLayoutEffect(() => {
    if (isFollowing) list.current!.scrollTop = list.current!.scrollHeight;
  });
  return (
    <>
      <div class="row heading">
        <p class="hint">What plugins write with console.log, and their faults.</p>
        <button type="button" onClick={() => bench.log.value = []}>Clear</button>
      </div>
      <ol ref={list} class="scroll console" tabIndex={0} aria-label="Console">
        {lines.map(({ level, source, text }, index) => (
          <li key={index} class={level}>
            <b>{source}</b> {text}
          </li>
        ))}
      </ol>
    </>
  );
}
