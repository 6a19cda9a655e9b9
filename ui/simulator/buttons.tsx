/// <reference lib="dom" />

/** The unit's two buttons. They go down and up with a pointer or a key, so a long press works. */

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Panel } from "./live.ts";

const TAKES_TYPING = "textarea, select, input:not([type=range], [type=checkbox], [type=radio])";

function Button({ device, number }: { device: Panel; number: 1 | 2 }): JSX.Element {
  const element = useRef<HTMLButtonElement>(null);
  const isDown = useSignal(false);

  function set(isNowDown: boolean): void {
    if (isDown.peek() === isNowDown) return;
    isDown.value = isNowDown;
    device.contact(`button${number}`, isNowDown);
  }

  function onKey(event: KeyboardEvent): void {
    const target = event.target as Element;
    const isActivation = target === element.current && [" ", "Enter"].includes(event.key);
    if (!isActivation && event.key !== `${number}`) return;
    const isForBrowser = event.ctrlKey || event.metaKey || event.altKey;
    set(event.type === "keydown" && !isForBrowser && !target.matches(TAKES_TYPING));
  }

  useEffect(() => {
    const listening = new AbortController();
    addEventListener("keydown", onKey, listening);
    addEventListener("keyup", onKey, listening);
    addEventListener("blur", () => set(false), listening);
    return () => listening.abort();
  }, [device]);

  return (
    <button
      ref={element}
      type="button"
      class={isDown.value ? "down" : undefined}
      aria-keyshortcuts={`${number}`}
      onPointerDown={(event) => set(event.button === 0)}
      onPointerUp={() => set(false)}
      onPointerLeave={() => set(false)}
      onBlur={() => set(false)}
      onContextMenu={(event) => event.preventDefault()}
    >
      Button <kbd>{number}</kbd>
    </button>
  );
}

export function Buttons({ device }: { device: Panel }): JSX.Element {
  return (
    <div class="device-buttons">
      <Button device={device} number={1} />
      <Button device={device} number={2} />
    </div>
  );
}
