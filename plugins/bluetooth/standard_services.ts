/** The Bluetooth SIG's Battery and Device Information services. */

import type { Device } from "leanometer";
import { whenChanged } from "./packets.ts";
import { BATTERY, INFORMATION } from "./protocol.ts";

const BATTERY_PERIOD_MS = 5000;

export function addStandardServices(device: Device<"bluetooth" | "battery" | "system">): void {
  const readLevel = (): Uint8Array => Uint8Array.of(device.battery.read()?.percent ?? 0);
  const { level } = device.bluetooth.addService(BATTERY.service, {
    level: { uuid: BATTERY.level, open: true, notify: true, read: readLevel },
  });
  device.every(BATTERY_PERIOD_MS, whenChanged(level, readLevel));

  const { name, serial, version } = device.system.info();
  device.bluetooth.addService(INFORMATION.service, {
    model: { uuid: INFORMATION.model, open: true, read: () => name },
    serial: { uuid: INFORMATION.serial, open: true, read: () => serial },
    firmware: { uuid: INFORMATION.firmware, open: true, read: () => version },
  });
}
