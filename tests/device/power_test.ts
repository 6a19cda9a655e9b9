import assert from "node:assert/strict";
import { join } from "node:path";
import { projectPath } from "../../tools/base/project.ts";
import { lastingFolderWith, pluginSource } from "../support/files.ts";
import { assertScreen, colorAt } from "../support/images.ts";
import { assertUnbroken, BY_BUTTONS, choose, REGULAR, rowsOn } from "../support/rider.ts";
import { assertNotSays, assertSays, builtBundle, scenario } from "../support/scenario.ts";

scenario("Power Off closes the log, saves and blanks; either button wakes", async ({ start }) => {
  const device = await start();
  device.setOptions("logging", { enabled: true });
  device.advance(2300);
  device.setSettings({ brightness: 64 });
  choose(device, "Power Off");
  device.advance(500);
  assert.deepEqual([device.isOn(), device.brightness(), device.texts()], [false, 0, []]);
  assert.equal(colorAt(device, 0, 0), "#000000");
  assert.deepEqual(device.phone.discover(), []);
  assertUnbroken(rowsOn(device.card, REGULAR), 20, 2300);

  for (const button of [1, 2]) {
    device.tap();
    assert.equal(device.isOn(), false);
    device.press(button);
    device.advance(3500);
    assert.deepEqual([device.mode(), device.brightness()], ["full", 64]);
    assertSays(device, "0.0");
    // Letting go of the button that chose it must not wake the device.
    choose(device, "Power Off", BY_BUTTONS);
    device.advance(500);
  }
});

scenario("a stalled card holds Power Off up for a few seconds at most", async ({ start }) => {
  const device = await start();
  device.setOptions("logging", { enabled: true });
  device.card.stall(60_000);
  choose(device, "Power Off");
  device.advance(4100);
  assert.equal(device.isOn(), false);
});

scenario("a low battery warns once, and an empty one powers off", async ({ start }) => {
  const device = await start();
  device.setBattery({ percent: 9 });
  device.advance(1000);
  assertSays(device, "Battery low", "9% left");
  device.advance(4000);
  assertNotSays(device, "Battery low");
  device.setBattery({ percent: 2 });
  device.advance(5000);
  assertScreen(device, "battery-empty");
  device.advance(8000);
  assert.equal(device.isOn(), false);
});

scenario("a brief dip, USB, or having no battery powers nothing off", async ({ start }) => {
  const device = await start();
  device.setBattery({ percent: 50, volts: 3.1 });
  device.advance(5000);
  for (const battery of [{ percent: 50 }, { percent: 0, onUsb: true }, { percent: null }]) {
    device.setBattery(battery);
    device.advance(15_000);
    assert.ok(device.isOn());
    assertNotSays(device, "Battery empty");
  }
});

scenario("the voltage overrules a gauge that is far out, either way", async ({ start }) => {
  const device = await start();
  device.setBattery({ percent: 0, volts: 4.1 });
  device.advance(2000);
  assertNotSays(device, "Battery low");
  device.advance(13_000);
  assert.ok(device.isOn());
  device.setBattery({ percent: 60, volts: 3.2 });
  device.advance(15_000);
  assert.equal(device.isOn(), false);
});

scenario("the ignition wakes a sleeping unit, which then logs again", async ({ start }) => {
  const device = await start();
  device.setOptions("logging", { enabled: true });
  device.setBattery({ percent: 80, onUsb: true });
  device.advance(2000);
  choose(device, "Power Off");
  for (const onUsb of [true, false]) {
    device.setBattery({ percent: 80, onUsb });
    device.advance(3000);
    assert.equal(device.isOn(), false);
  }
  device.setBattery({ percent: 80, onUsb: true });
  device.advance(3000);
  assert.ok(device.isOn());
  assert.equal(device.card.list().filter((path) => path.startsWith("/logs/regular/")).length, 2);
});

const KEEPS_AWAKE = {
  nothing() {},
  USB: (device) => device.setBattery({ percent: 80, onUsb: true }),
  "the preference": (device) => device.setOptions("power", { autoSleep: false }),
  "a phone": (device) => device.phone.connect(),
  "the timer"(device) {
    choose(device, "Stopwatch");
    device.tap();
  },
};

scenario("ten still minutes on battery bring sleep, unless something forbids", async ({ open }) => {
  for (const [name, prepare] of Object.entries(KEEPS_AWAKE)) {
    const { device, machine } = await open();
    device.setBattery({ percent: 80 });
    device.show({});
    prepare(device);
    device.advance(2000);
    machine.skip(590_000);
    device.advance(2000);
    assert.equal(device.texts().includes("Auto Sleep"), name === "nothing");
    device.advance(10_000);
    assert.equal(device.isOn(), name !== "nothing", name);
  }
});

scenario("a phone keeps the unit awake no longer than its plugin runs", async ({ open }) => {
  const body = `device.events.emit(defineEvent("bluetooth/phone"), { connected: true });
    device.after(5000, () => { throw new Error("no"); });`;
  const source = pluginSource(body, { id: "bluetooth", fields: 'capabilities: ["events"],' });
  const folder = await lastingFolderWith({ "mod.ts": source });
  const files = [projectPath("plugins/power/mod.ts"), join(folder, "mod.ts")];
  const { device, machine } = await open(await builtBundle("minimal", files));
  device.setBattery({ percent: 80 });
  device.show({});
  device.advance(5000);
  machine.skip(600_000);
  device.advance(2000);
  assert.equal(device.isOn(), false);
});

scenario("moving, or a press, starts the ten minutes again", async ({ open }) => {
  for (const disturb of [(device) => device.pose({ roll: 10 }), (device) => device.press(2)]) {
    const { device, machine } = await open();
    device.setBattery({ percent: 80 });
    device.show({});
    machine.skip(590_000);
    disturb(device);
    device.advance(20_000);
    assert.ok(device.isOn());
  }
});
