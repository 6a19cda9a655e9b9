// deno-lint-ignore-file no-unused-labels

import type { PluginSpec } from "../spec.ts";
import type { Capability, Device, DeviceCore, DeviceParts } from "../device.ts";
import type { Options } from "../options.ts";
import type { Handlers } from "./definition.ts";
import { host } from "./host.ts";
import { OptionCache } from "./options.ts";
import { bluetooth } from "./parts/bluetooth.ts";
import { card } from "./parts/card.ts";
import { clock } from "./parts/clock.ts";
import { events } from "./parts/events.ts";
import { gnss } from "./parts/gnss.ts";
import { motion } from "./parts/motion.ts";
import type { Context } from "./parts/part.ts";
import { settings } from "./parts/settings.ts";
import { input, screens } from "./parts/stage.ts";
import { storage } from "./parts/storage.ts";
import { battery, system } from "./parts/system.ts";
import { Timers } from "./timers.ts";

type Parts = DeviceParts<string>;

/**
 * `ONLY_WITH_card:` is a JavaScript label, used as C uses `#ifdef`. For a plugin without the
 * capability `card`, `compilePlugin` has esbuild drop that statement (its option `dropLabels`).
 * Nothing then refers to `parts/card.ts`, so its code takes none of the plugin's flash or heap. An
 * `if` would not do, as dead branches are kept in a script that is built without `minifySyntax`.
 */
function makeParts(context: Context, declared: readonly string[]): Partial<Parts> {
  const parts: Record<string, unknown> = {};
  function offer<Name extends keyof Parts>(name: Name, make: (_: Context) => Parts[Name]): void {
    if (declared.includes(name)) parts[name] = make(context);
  }
  ONLY_WITH_screens: offer("screens", screens);
  ONLY_WITH_input: offer("input", input);
  ONLY_WITH_motion: offer("motion", motion);
  ONLY_WITH_settings: offer("settings", settings);
  ONLY_WITH_events: offer("events", events);
  ONLY_WITH_card: offer("card", card);
  ONLY_WITH_bluetooth: offer("bluetooth", bluetooth);
  ONLY_WITH_battery: offer("battery", battery);
  ONLY_WITH_clock: offer("clock", clock);
  ONLY_WITH_gnss: offer("gnss", gnss);
  ONLY_WITH_system: offer("system", system);
  ONLY_WITH_storage: offer("storage", storage);
  return parts;
}

function makeCore<Declared extends Options>(
  { handlers, timers }: Context,
  options: OptionCache<Declared>,
): Omit<DeviceCore<Declared>, "id"> {
  const changeListeners: (() => void)[] = [];
  const stopListeners: (() => void)[] = [];
  const tell = (listener: () => void): void => listener();
  handlers.wake = timers.runDue.bind(timers);
  handlers.stop = (): void => stopListeners.forEach(tell);
  handlers.settings = (): void => {
    options.refresh();
    changeListeners.forEach(tell);
  };
  return {
    options: options.values,
    setOption(name, value) {
      const isAccepted = host.setSetting(undefined, name, JSON.stringify(value));
      options.refresh();
      return isAccepted;
    },
    onSettingsChange: (listener) => void changeListeners.push(listener),
    onStop: (listener) => void stopListeners.push(listener),
    nowMs: host.now,
    after: (delayMs, handler) => timers.add(delayMs, false, handler),
    every: (periodMs, handler) => timers.add(periodMs, true, handler),
  };
}

export function pluginHandlers(spec: PluginSpec): Handlers {
  const handlers: Handlers = {
    start(): void {
      const context = { handlers, timers: new Timers() };
      const options = new OptionCache(spec.options);
      options.refresh();
      const device = {
        id: spec.id,
        ...makeCore(context, options),
        ...makeParts(context, spec.capabilities ?? []),
      };
      spec.start(device as Device<Capability, Options, string>);
    },
  };
  return handlers;
}
