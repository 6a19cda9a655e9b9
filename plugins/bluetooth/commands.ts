/** What each command does. Nothing changes until all of a command's arguments have been checked. */

import type { Characteristic, Device, Refusal } from "leanometer";
import { calibrationStarted } from "../events.ts";
import type { Commands, LogStatus } from "./protocol.ts";

export type Granted = "motion" | "settings" | "clock" | "card" | "events";

type Outcome<Reply> = Refusal | Reply | Promise<Reply | { error: string }>;

type Table = {
  [Name in keyof Commands]: {
    checks: { [Field in keyof Commands[Name][0]]: (value: unknown) => boolean };
    run(args: Commands[Name][0]): Outcome<Commands[Name][1]>;
  };
};

export type Run = (command: Record<string, unknown>) => Outcome<object>;

const isText = (value: unknown): boolean => typeof value === "string" && !value.includes("\0");
const isCount = (value: unknown): boolean => typeof value === "number" && value >>> 0 === value;
const isRecord = (value: unknown): boolean => typeof value === "object" && value !== null;
const isPlain = (value: unknown): boolean => value !== undefined && typeof value !== "object";

function accepted(isAccepted: boolean, refusal: Refusal = "valueNotAllowed"): Outcome<object> {
  return isAccepted ? {} : refusal;
}

function fileReply<Reply>(outcome: string, reply: Reply): Reply | { error: string } {
  return outcome === "ok" ? reply : { error: outcome };
}

function makeTable(device: Device<Granted>, file: Characteristic, log: () => LogStatus): Table {
  const { motion, settings, clock, card } = device;
  const switchLog = (isOn: boolean): Outcome<object> =>
    accepted(settings.change("logging", "enabled", isOn), "wrongState");
  return {
    calibrate: {
      checks: {},
      run() {
        if (motion.read("quality") === "none") return "wrongState";
        if (motion.calibration().state === "running") return "busy";
        if (motion.stillMs() === 0) return "moving";
        return accepted(motion.calibrate() && device.events.emit(calibrationStarted), "busy");
      },
    },
    setting: { checks: { index: isCount }, run: ({ index }) => ({ setting: settings.at(index) }) },
    set: {
      checks: { owner: isText, name: isText, value: isPlain },
      run: ({ owner, name, value }) => accepted(settings.change(owner, name, value)),
    },
    theme: { checks: { index: isCount }, run: ({ index }) => ({ theme: settings.themeAt(index) }) },
    recolor: {
      checks: { id: isText, colors: isRecord },
      run: ({ id, colors }) => accepted(settings.recolorTheme(id, colors)),
    },
    clock: { checks: {}, run: () => ({ time: clock.now() }) },
    setClock: { checks: { time: isText }, run: ({ time }) => accepted(clock.set(time)) },
    startLog: { checks: {}, run: () => switchLog(true) },
    stopLog: { checks: {}, run: () => switchLog(false) },
    log: { checks: {}, run: log },
    card: { checks: {}, run: card.status },
    list: {
      checks: { path: isText, start: isCount },
      run: ({ path, start }) =>
        card.list(path, start).then(({ outcome, files, next }) =>
          fileReply(outcome, { files, next })
        ),
    },
    rename: {
      checks: { path: isText, to: isText },
      run: ({ path, to }) => card.rename(path, to).then((outcome) => fileReply(outcome, {})),
    },
    remove: {
      checks: { path: isText },
      run: ({ path }) => card.remove(path).then((outcome) => fileReply(outcome, {})),
    },
    send: {
      checks: { path: isText, start: isCount },
      run({ path, start }) {
        if (!file.isHeard()) return "wrongState";
        return card.send(path, file, start).then(({ outcome, bytes }) =>
          fileReply(outcome, { bytes })
        );
      },
    },
    cancel: {
      checks: {},
      run() {
        file.cancelSend();
        return {};
      },
    },
  };
}

export function commandRunner(
  device: Device<Granted>,
  file: Characteristic,
  log: () => LogStatus,
): Run {
  type Entry = { checks: Record<string, (value: unknown) => boolean>; run: Run };
  const table = new Map(Object.entries(makeTable(device, file, log)) as [unknown, Entry][]);
  return (command) => {
    const entry = table.get(command.do);
    const isValid = entry &&
      Object.keys(entry.checks).every((name) => entry.checks[name](command[name]));
    return isValid ? entry.run(command) : "valueNotAllowed";
  };
}
