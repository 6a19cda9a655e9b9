import { addMenuItems, definePlugin, type Device, type MenuItem, pluginStopped } from "leanometer";
import { phoneChanged, sessionStarted, sessionStopped } from "../events.ts";
import { factsItem } from "../facts.ts";
import { onOff } from "../words.ts";

const CHECK_PERIOD_MS = 1000;
const LOW_PERCENT = 10;
const EMPTY_PERCENT = 3;
/** A dip under load is over sooner. */
const EMPTY_CHECKS_TO_WARN = 2;
const EMPTY_CHECKS_TO_SLEEP = 12;
const IDLE_MS = 10 * 60_000;
const WARNING_S = 10;

function batteryLines({ battery }: Device<"battery">): MenuItem["lines"] {
  const status = battery.read();
  if (status === undefined) return [["Power chip", "No answer"]];
  const source = ["Source", status.onUsb ? "USB" : "Battery"] as const;
  if (!status.present) return [["Battery", "Not fitted"], source];
  return [
    ["Voltage", `${status.volts.toFixed(2)} V`],
    ["Charge", `${status.percent}%`],
    ["Charging", status.charging ? "Yes" : "No"],
    source,
  ];
}

type Check = (status: ReturnType<Device<"battery">["battery"]["read"]>) => void;

function guardBattery(device: Device<"screens" | "system">): Check {
  let hasWarnedOfLow = false;
  let emptyChecks = 0;
  return (status) => {
    if (!status?.present || status.onUsb) {
      hasWarnedOfLow = false;
      emptyChecks = 0;
      return;
    }
    emptyChecks = status.percent <= EMPTY_PERCENT ? emptyChecks + 1 : 0;
    if (emptyChecks >= EMPTY_CHECKS_TO_SLEEP) {
      device.system.powerOff();
    } else if (emptyChecks >= EMPTY_CHECKS_TO_WARN) {
      const leftS = EMPTY_CHECKS_TO_SLEEP - emptyChecks;
      device.screens.notify("Battery empty", `Powering off in ${leftS} s`);
    } else if (status.percent <= LOW_PERCENT && !hasWarnedOfLow) {
      hasWarnedOfLow = true;
      device.screens.notify("Battery low", `${status.percent}% left`);
    }
  };
}

function sleepWhenIdle(
  device: Device<"motion" | "events" | "screens" | "system">,
  isEnabled: () => boolean,
): Check {
  let isTiming = false;
  let hasPhone = false;
  let busyMs = device.nowMs();
  device.events.on(sessionStarted, () => isTiming = true);
  device.events.on(sessionStopped, () => isTiming = false);
  device.events.on(phoneChanged, ({ connected }) => hasPhone = connected);
  device.events.on(pluginStopped, ({ id }) => hasPhone &&= id !== "bluetooth");
  return (status) => {
    if (status?.onUsb !== false || isTiming || hasPhone || !isEnabled()) {
      busyMs = device.nowMs();
      return;
    }
    const idleMs = Math.min(
      device.nowMs() - busyMs,
      device.motion.stillMs(),
      device.system.idleMs(),
    );
    const leftS = Math.ceil((IDLE_MS - idleMs) / 1000);
    if (leftS <= 0) device.system.powerOff();
    else if (leftS <= WARNING_S) device.screens.notify("Auto Sleep", `Powering off in ${leftS} s`);
  };
}

export default definePlugin({
  id: "power",
  title: "Power",
  capabilities: ["system", "battery", "motion", "screens", "events"],
  options: { autoSleep: { title: "Auto Sleep", default: true } },
  start(device) {
    const { options } = device;
    const checkCharge = guardBattery(device);
    const checkIdleness = sleepWhenIdle(device, () => options.autoSleep);
    device.every(CHECK_PERIOD_MS, () => {
      const status = device.battery.read();
      checkCharge(status);
      checkIdleness(status);
    });
    const battery = factsItem("Battery", 20, () => batteryLines(device));
    addMenuItems(device, () => [
      {
        label: "Power Off",
        order: 90,
        detail: "Either button wakes it",
        select: device.system.powerOff,
      },
      battery,
      {
        label: "Auto Sleep",
        in: "Preferences",
        order: 40,
        value: onOff(options.autoSleep),
        detail: "On battery, after 10 still min",
        select: () => device.setOption("autoSleep", !options.autoSleep),
      },
    ]);
  },
});
