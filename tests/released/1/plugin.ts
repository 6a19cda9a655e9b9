import {
  addMenuItems,
  type CardStatus,
  type Characteristic,
  defineEvent,
  definePlugin,
  type Device,
  type EventType,
  type Input,
  type MenuEntry,
  menuEvents,
  type MenuItem,
  type OpenScreen,
  type Refusal,
  type Timer,
} from "leanometer";

const ping: EventType<{ n: number }> = defineEvent("released/ping");

async function useCard({ card, nowMs }: Device<"card">, over: Characteristic): Promise<void> {
  const status: CardStatus = card.status();
  const table = card.openLog({ folder: "released", name: "table", suffix: "_x", columns: ["a"] })!;
  const motion = card.openMotionLog({
    folder: "released",
    name: "motion",
    rateHz: 10,
    startMs: nowMs(),
    tagColumn: "tag",
  })!;
  motion.setTag(7, nowMs());
  console.log("card", status.state, status.lostRows, table.write([1.5]), table.path());
  table.close();
  motion.close();
  console.log(await card.rename("/logs/released/table_x.csv", "/logs/released/t.csv"));
  console.log(await card.remove("/logs/released/motion.csv"), await card.list("/logs/released", 0));
  console.log(await card.send("/logs/released/t.csv", over, 0), typeof card.format);
  over.cancelSend();
}

function useSettings({ settings }: Device<"settings">): void {
  const { id, title, editable, colors } = settings.themeAt(0)!;
  console.log("settings", settings.set("brightness", 128), settings.get("brightness"));
  console.log(settings.at(2), settings.change("released-mode", "rangeDeg", 45));
  console.log(id, title, editable, colors.axis, settings.recolorTheme(id, colors));
}

function useMotion({ motion }: Device<"motion">): void {
  const { quality, leanSide, leanDeg } = motion.read();
  motion.resetMaxima();
  console.log("motion", quality, leanSide, leanDeg.toFixed(1), motion.stillMs() > 0);
  console.log(
    motion.takePeaks(),
    motion.pendingPeaks().accelG,
    motion.calibrate(),
    motion.calibration(),
  );
}

export default definePlugin({
  id: "released-plugin",
  title: "Released plugin",
  dependsOn: ["released-mode"],
  heapKb: 128,
  options: { starts: { default: 0 } },
  capabilities: [
    "screens",
    "input",
    "motion",
    "settings",
    "events",
    "touch",
    "card",
    "bluetooth",
    "battery",
    "clock",
    "system",
  ],
  start(device) {
    const { bluetooth, clock, events, screens, system } = device;
    device.setOption("starts", device.options.starts + 1);
    device.onStop(() => console.warn("stop", device.options.starts));
    device.onSettingsChange(() => {});

    const { echo } = bluetooth.addService("fff0", {
      echo: {
        uuid: "fff1",
        open: true,
        notify: true,
        read: () => `${bluetooth.link()?.payloadBytes} ${bluetooth.link()?.bonded}`,
        write: (value): Refusal | void => echo.isHeard() && echo.notify(value) ? undefined : "busy",
      },
    });
    bluetooth.setEnabled(true);

    events.on(ping, ({ n }) => console.log("event", n));
    events.on(
      menuEvents.entry,
      ({ label }: MenuEntry) => label === "Released" && console.log(label),
    );
    const item: MenuItem = { label: "Released", order: 0, value: "v", detail: "d", closes: true };
    addMenuItems(device, () => [{ ...item, select: () => screens.notify("Chosen", "Released") }]);
    device.input.listen(({ control, long, atHome }: Input) => console.log(control, long, atHome));

    const never: Timer = device.every(10, () => console.error("cancelled"));
    never.cancel();
    device.after(3000, () => {
      const page: OpenScreen = screens.open({
        overlay: true,
        instrument: false,
        draw() {},
        input() {},
      });
      page.close();
      events.emit(ping, { n: 1 });
      console.log(
        "system",
        system.info().name,
        system.diagnostics().missedSamples,
        system.idleMs(),
        device.id,
      );
      console.log(device.battery.read(), clock.set("2030-01-02T03:04:05"), clock.now());
      console.log(
        [system.powerOff, system.factoryReset, bluetooth.forgetPhones].map((f) => typeof f),
      );
      useSettings(device);
      useMotion(device);
      return useCard(device, echo);
    });
  },
});
