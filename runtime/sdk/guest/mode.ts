import type { DisplayModeSpec } from "../define.ts";
import type { Options } from "../options.ts";
import type { Handlers } from "./definition.ts";
import { type FrameValues, makeFrame } from "./frame.ts";
import { OptionCache } from "./options.ts";
import { screen } from "./screen.ts";

export function modeHandlers<Declared extends Options, Image extends string>(
  spec: DisplayModeSpec<Declared, Image>,
): Handlers {
  const options = new OptionCache(spec.options);
  return {
    settings: () => options.refresh(),
    draw(_screenId: number, ...values: FrameValues): void {
      spec.draw(screen, makeFrame.apply(undefined, values), options.values);
    },
  };
}
