/** Runs a mode's `layout`. Its calls are those of `draw`, which the runtime now keeps. */

import type { Interval, LiveFrame, LiveNumber, LiveScreen } from "../layout.ts";
import type { Options, OptionValues } from "../options.ts";
import type { CircleStyle, TextStyle } from "../screen.ts";
import type { LayoutModeSpec } from "../spec.ts";
import { host } from "./host.ts";
import { Formula, makeLiveFrame, Words } from "./live.ts";
import { screen } from "./screen.ts";

const NEARLY_ZERO = 1e-30;

function within(value: unknown, { atLeast, below }: Interval, layOut: () => void): void {
  host.beginWhen(value as number, atLeast, below);
  try {
    layOut();
  } finally {
    host.endWhen();
  }
}

function when(value: LiveNumber | Words, test: Interval | string, layOut: () => void): void {
  if (!(value instanceof Words)) return within(value, test as Interval, layOut);
  const found = value.cases[test as string];
  if (!Array.isArray(found)) throw new TypeError(`This live text is never "${test}".`);
  within(...found, layOut);
}

function text(shown: Words | string, style?: TextStyle<string>): void {
  if (!(shown instanceof Words)) return screen.text(shown, style);
  for (const word in shown.cases) {
    if (word !== "") when(shown, word, () => screen.text(word, style));
  }
}

/** A border of zero means a disc, and a live one may come to be zero. */
function circle(style: CircleStyle): void {
  const border: unknown = style.border;
  screen.circle(style);
  if (!(border instanceof Formula)) return;
  within(border.abs(), { below: NEARLY_ZERO }, () => screen.circle({ ...style, border: 0 }));
}

export function layOut(spec: LayoutModeSpec, options: OptionValues<Options>): void {
  const liveScreen = { ...screen, text, circle, when } as unknown as LiveScreen<string>;
  spec.layout(liveScreen, makeLiveFrame() as LiveFrame, options);
}
