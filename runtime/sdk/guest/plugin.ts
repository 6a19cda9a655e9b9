import type { PluginSpec } from "../define.ts";
import type { Capability, Device, DeviceCore, DeviceParts } from "../device.ts";
import type { Options } from "../options.ts";
import type { Handlers } from "./definition.ts";
import { type FrameValues, makeFrame } from "./frame.ts";
import { host } from "./host.ts";
import { OptionCache } from "./options.ts";
import { type InputValues, makeInput, Stage } from "./stage.ts";
import { Timers } from "./timers.ts";

interface Subscription {
  name: string;
  handler: (data: never) => void;
}

function makeCore<Declared extends Options>(
  options: OptionCache<Declared>,
  timers: Timers,
): DeviceCore<Declared> {
  return {
    options: options.values,
    setOption(name, value) {
      const isAccepted = host.setOption(name, JSON.stringify(value));
      options.refresh();
      return isAccepted;
    },
    nowMs: host.now,
    after: (delayMs, handler) => timers.add(delayMs, false, handler),
    every: (periodMs, handler) => timers.add(periodMs, true, handler),
  };
}

function makeParts(stage: Stage, subscriptions: Subscription[]): DeviceParts<string> {
  return {
    screens: { open: (spec) => stage.open(spec), notify: host.notify },
    input: { listen: (handler) => void stage.listeners.push(handler) },
    motion: {
      read() {
        const values = Array.from({ length: makeFrame.length }, (_, i) => host.frameValue(i));
        return makeFrame(...values as FrameValues);
      },
      resetMaxima: host.resetMaxima,
      calibrate: host.calibrate,
      calibration: () => ({ state: host.calibrationState(), progress: host.calibrationProgress() }),
    },
    settings: {
      get: (name) => JSON.parse(host.setting(name)),
      set: (name, value) => host.setSetting(name, JSON.stringify(value)),
    },
    events: {
      emit: (type, ...data) => host.emit(type.name, JSON.stringify(data[0]) ?? ""),
      on: ({ name }, handler) => void subscriptions.push({ name, handler }),
    },
  };
}

export function pluginHandlers<
  Granted extends Capability,
  Declared extends Options,
  Image extends string,
>(spec: PluginSpec<Granted, Declared, Image>): Handlers {
  const options = new OptionCache(spec.options);
  const timers = new Timers();
  const stage = new Stage();
  const subscriptions: Subscription[] = [];
  return {
    start(): void {
      const declared: readonly string[] = spec.capabilities ?? [];
      const parts = Object.entries(makeParts(stage, subscriptions));
      const granted = Object.fromEntries(parts.filter(([name]) => declared.includes(name)));
      const device = { ...makeCore(options, timers), ...granted };
      options.refresh();
      timers.watch(spec.start(device as Device<Granted, Declared, Image>));
    },
    settings: () => options.refresh(),
    wake: () => timers.runDue(),
    draw: (id: number, ...values: FrameValues) => stage.draw(id, makeFrame(...values)),
    input: (id: number, ...values: InputValues) => stage.offer(id, makeInput(values)),
    event(eventName: string, json: string): void {
      for (const { name, handler } of subscriptions) {
        if (name === eventName) {
          timers.watch(handler((json ? JSON.parse(json) : undefined) as never));
        }
      }
    },
  };
}
