import { addMenuItems, definePlugin, type Device, type MenuItem } from "leanometer";
import { logChanged, phoneChanged, sessionStarted, sessionStopped } from "../events.ts";
import { onOff } from "../words.ts";
import { commandRunner, type Granted } from "./commands.ts";
import { Conversation } from "./conversation.ts";
import { livePacket, statusPacket, whenChanged } from "./packets.ts";
import { CHARACTERISTICS, SERVICE } from "./protocol.ts";
import { addStandardServices } from "./standard_services.ts";

const LIVE_PERIOD_MS = 50;
/** No multiple of the other, so that the two seldom fall in one frame. */
const STATUS_PERIOD_MS = 330;

function addOwnService(device: Device<Granted | "bluetooth" | "system">): void {
  let log = { enabled: false, path: "" };
  const flags = { logging: false, timing: false, clockSet: false };
  device.events.on(logChanged, (status) => {
    log = status;
    flags.logging = status.enabled;
  });
  device.events.on(sessionStarted, () => flags.timing = true);
  device.events.on(sessionStopped, () => flags.timing = false);

  const { read } = device.motion;
  const readLive = (): Uint8Array => livePacket(read);
  function readStatus(): Uint8Array {
    flags.clockSet ||= device.clock.seconds() !== undefined;
    return statusPacket(device, flags);
  }
  const { live, status, reply, file } = device.bluetooth.addService(SERVICE, {
    live: { uuid: CHARACTERISTICS.live, open: true, notify: true, read: readLive },
    status: { uuid: CHARACTERISTICS.status, open: true, notify: true, read: readStatus },
    command: { uuid: CHARACTERISTICS.command, write: (bytes) => conversation.take(bytes) },
    reply: { uuid: CHARACTERISTICS.reply, notify: true },
    file: { uuid: CHARACTERISTICS.file, notify: true },
    serial: { uuid: CHARACTERISTICS.serial, open: true, read: () => device.system.info().serial },
  });
  const run = commandRunner(device, file, () => log);
  const conversation: Conversation = new Conversation(device, reply, run);
  device.every(LIVE_PERIOD_MS, () => live.isHeard() && live.notify(livePacket(read)));
  device.every(STATUS_PERIOD_MS, whenChanged(status, readStatus));
}

function tellOfPhone(device: Device<"bluetooth" | "events">): void {
  let told = false;
  device.every(1000, () => {
    const connected = device.bluetooth.link() !== undefined;
    if (connected !== told && device.events.emit(phoneChanged, { connected })) told = connected;
  });
}

export default definePlugin({
  id: "bluetooth",
  title: "Bluetooth",
  capabilities: [
    "bluetooth",
    "motion",
    "settings",
    "card",
    "clock",
    "battery",
    "system",
    "screens",
    "events",
  ],
  options: { enabled: { title: "Bluetooth", default: true } },
  heapKb: 128,
  start(device) {
    const { bluetooth, options } = device;
    const followSwitch = (): void => bluetooth.setEnabled(options.enabled);
    followSwitch();
    device.onSettingsChange(followSwitch);
    addOwnService(device);
    addStandardServices(device);
    tellOfPhone(device);
    const items: MenuItem[] = [{
      label: "Bluetooth",
      in: "Settings",
      order: 10,
      get value() {
        return onOff(options.enabled);
      },
      get detail() {
        return bluetooth.link() ? "Connected" : "Disconnected";
      },
      select: () => device.setOption("enabled", !options.enabled),
    }, {
      label: "Forget Phones",
      in: "Device",
      order: 50,
      confirm: "Each must pair again",
      select() {
        bluetooth.forgetPhones();
        device.screens.notify("Phones forgotten");
      },
    }];
    addMenuItems(device, () => items);
  },
});
