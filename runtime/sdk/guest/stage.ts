import type { Input, InputHandler, OpenScreen, ScreenSpec } from "../device.ts";
import type { Frame } from "../frame.ts";
import { host } from "./host.ts";
import { screen } from "./screen.ts";

/** As `offer` in `runtime/app/stage.c` passes them. A button of 0 means touch. */
export type InputValues = [
  button: number,
  long: boolean,
  x: number,
  y: number,
  timeMs: number,
  atHome: boolean,
];

export function makeInput([button, long, x, y, timeMs, atHome]: InputValues): Input {
  if (button === 0) return { control: "touch", long, timeMs, atHome, x, y };
  return { control: button === 1 ? "button1" : "button2", long, timeMs, atHome };
}

/** The id with which the runtime offers input to a plugin's listeners, and not to a screen. */
const LISTENERS = 0;

/** A plugin's open screens and input listeners. */
export class Stage {
  readonly listeners: InputHandler[] = [];
  private readonly screens = new Map<number, ScreenSpec<string>>();
  private lastId = LISTENERS;

  open(spec: ScreenSpec<string>): OpenScreen {
    const id = ++this.lastId;
    host.openScreen(id, spec.overlay);
    this.screens.set(id, spec);
    return {
      close: () => {
        if (this.screens.delete(id)) host.closeScreen(id);
      },
    };
  }

  draw(id: number, frame: Frame): void {
    this.screens.get(id)?.draw(screen, frame);
  }

  offer(id: number, input: Input): boolean {
    if (id === LISTENERS) return this.listeners.some((listener) => listener(input) === true);
    return this.screens.get(id)?.input?.(input) === true;
  }
}
