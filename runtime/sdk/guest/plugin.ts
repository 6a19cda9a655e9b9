// deno-lint-ignore-file no-unused-labels

import type { PluginSpec } from "../define.ts";
import type { Capability, Device, DeviceCore, DeviceParts } from "../device.ts";
import type { Options } from "../options.ts";
import type { Handlers } from "./definition.ts";
import { host } from "./host.ts";
import { OptionCache } from "./options.ts";
import { bluetooth } from "./parts/bluetooth.ts";
import { card } from "./parts/card.ts";
import { clock } from "./parts/clock.ts";
import { events } from "./parts/events.ts";
import { motion } from "./parts/motion.ts";
import type { Context } from "./parts/part.ts";
import { settings } from "./parts/settings.ts";
import { input, screens } from "./parts/stage.ts";
import { battery, system } from "./parts/system.ts";
import { Timers } from "./timers.ts";

type Parts = DeviceParts<string>;

/**
 * Once the build knows a plugin's capabilities, it drops the statements that are labelled with the
 * others, and their code goes with them.
 */
function makeParts(context: Context, declared: readonly string[]): Partial<Parts> {
  const parts: Record<string, unknown> = {};
  function offer<Name extends keyof Parts>(name: Name, make: (_: Context) => Parts[Name]): void {
    if (declared.includes(name)) parts[name] = make(context);
  }
  NEEDS_screens: offer("screens", screens);
  NEEDS_input: offer("input", input);
  NEEDS_motion: offer("motion", motion);
  NEEDS_settings: offer("settings", settings);
  NEEDS_events: offer("events", events);
  NEEDS_card: offer("card", card);
  NEEDS_bluetooth: offer("bluetooth", bluetooth);
  NEEDS_battery: offer("battery", battery);
  NEEDS_clock: offer("clock", clock);
  NEEDS_system: offer("system", system);
  return parts;
}

function makeCore<Declared extends Options>(
  { handlers, timers }: Context,
  options: OptionCache<Declared>,
): Omit<DeviceCore<Declared>, "id"> {
  const changeListeners: (() => void)[] = [];
  const stopListeners: (() => void)[] = [];
  const tell = (listener: () => void): void => timers.watch(listener());
  handlers.wake = (): void => timers.runDue();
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
      context.timers.watch(spec.start(device as Device<Capability, Options, string>));
    },
  };
  return handlers;
}
