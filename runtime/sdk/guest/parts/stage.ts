/** A plugin's open screens and input listeners. */

import type { DeviceParts, Input, InputHandler, ScreenSpec } from "../../device.ts";
import { type FrameValues, makeFrame } from "../frame.ts";
import { host } from "../host.ts";
import { screen } from "../screen.ts";
import type { Context } from "./part.ts";

/** As `offer` in `runtime/app/stage.c` passes them. A button of 0 means touch. */
type InputValues = Parameters<typeof makeInput>;

/** Call it by `apply`, as spreading or destructuring would make an object for each value. */
function makeInput(
  button: number,
  long: boolean,
  x: number,
  y: number,
  timeMs: number,
  atHome: boolean,
): Input {
  if (button === 0) return { control: "touch", long, timeMs, atHome, x, y };
  return { control: button === 1 ? "button1" : "button2", long, timeMs, atHome };
}

export function screens({ handlers }: Context): DeviceParts<string>["screens"] {
  const open = new Map<number, ScreenSpec<string>>();
  let lastId = 0;
  handlers.draw = (id: number, ...values: FrameValues): void =>
    open.get(id)?.draw(screen, makeFrame.apply(undefined, values));
  handlers.screenInput = (id: number, ...values: InputValues): boolean =>
    open.get(id)?.input?.(makeInput.apply(undefined, values)) === true;
  handlers.screenEscape = (id: number): boolean => {
    const spec = open.get(id);
    if (spec?.escape === undefined) return false;
    open.delete(id);
    host.closeScreen(id);
    spec.escape();
    return true;
  };
  return {
    open(spec) {
      const id = ++lastId;
      host.openScreen(id, spec.overlay, spec.instrument);
      open.set(id, spec);
      return {
        close() {
          if (open.delete(id)) host.closeScreen(id);
        },
      };
    },
    notify: host.notify,
  };
}

export function input({ handlers }: Context): DeviceParts<string>["input"] {
  const listeners: InputHandler[] = [];
  handlers.input = (_id: number, ...values: InputValues): boolean =>
    listeners.some((listener) => listener(makeInput.apply(undefined, values)) === true);
  return {
    listen: (listener) => void listeners.push(listener),
    ignoreTouch: host.ignoreTouch,
    isTouchIgnored: host.isTouchIgnored,
  };
}
