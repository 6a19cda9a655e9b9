// deno-lint-ignore-file no-unused-labels

import type { LayoutModeSpec, PluginSpec } from "../spec.ts";
import type { Handlers } from "./definition.ts";
import { type FrameValues, makeFrame } from "./frame.ts";
import { layOut } from "./layout.ts";
import { OptionCache } from "./options.ts";
import { pluginHandlers } from "./plugin.ts";
import { screen } from "./screen.ts";

/** The runtime draws the mode as screen 0. The screens that a plugin opens count from 1. */
const HOME = 0;

/** A mode that has a `start` is a general plugin as well. */
function withStart(mode: Handlers, spec: PluginSpec): Handlers {
  const handlers = pluginHandlers(spec);
  const startPlugin = handlers.start;
  handlers.layout = mode.layout;
  handlers.start = (): void => {
    mode.start();
    startPlugin();
    const { draw, settings } = handlers;
    handlers.draw = (...args): unknown => (args[0] === HOME ? mode.draw : draw)(...args);
    handlers.settings = (): void => {
      mode.settings();
      settings();
    };
  };
  return handlers;
}

/** A mode is built without the labelled lines that it does not need. `plugin.ts` explains them. */
export function modeHandlers(spec: LayoutModeSpec): Handlers {
  const options = new OptionCache(spec.options);
  const refresh = (): void => options.refresh();
  const handlers: Handlers = { start: refresh, settings: refresh };
  handlers.draw = (_screenId: number, ...values: FrameValues): void => {
    spec.draw!(screen, makeFrame.apply(undefined, values), options.values);
  };
  // It answers whether the layout is the whole picture, so that `draw` need not be called.
  ONLY_WITH_layout: handlers.layout = (): boolean => {
    layOut(spec, options.values);
    return !spec.draw;
  };
  ONLY_WITH_start: if (spec.start) return withStart(handlers, spec as PluginSpec);
  return handlers;
}
