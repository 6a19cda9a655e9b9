/** Rain, gloves and strangers' phones: what the rider did not mean changes nothing. */

import assert from "node:assert/strict";
import { pluginSource } from "../support/files.ts";
import {
  BY_BUTTONS,
  choose,
  chooseAndClose,
  LAPS,
  rowsOn,
  SAMPLES,
  setOff,
  timeLaps,
} from "../support/rider.ts";
import { assertNotSays, assertSays, scenario } from "../support/scenario.ts";

const lapTimes = (device) => rowsOn(device.card, LAPS).map((lap) => lap[1]);

scenario("in Wet Mode a touch does nothing, and the buttons do everything", async ({ start }) => {
  const device = await start();
  choose(device, "Preferences/Wet Mode");
  device.tap();
  assertSays(device, "Wet Mode", "On");
  device.hold(2);
  device.reboot();
  device.holdTouch();
  device.tap();
  assertNotSays(device, "Menu");
  assert.equal(device.mode(), "full");

  choose(device, "Stopwatch", BY_BUTTONS);
  assertSays(device, "PRESS TO START");
  device.press(1);
  device.advance(5000);
  device.press(1);
  device.advance(4000);
  device.tap(100, 100);
  assertSays(device, "LAP 2  ·  BEST 00:05.00");
  device.setOptions("lock", { wet: false });
  device.tap();
  assertSays(device, "LAST 00:04.00");
});

scenario("touch comes back if the plugin that barred it is stopped", async ({ start }) => {
  const body = "device.input.ignoreTouch(true); device.after(5000, () => { throw 1; });";
  const source = pluginSource(body, { fields: 'capabilities: ["input"],' });
  const device = await start({ sources: { "probe.ts": source } });
  device.tap();
  assert.equal(device.mode(), "full");
  device.advance(3000);
  device.tap();
  assert.equal(device.mode(), "lean");
});

scenario("touch stays barred until each plugin that barred it has let go", async ({ start }) => {
  const body = "device.onSettingsChange(() => device.input.ignoreTouch(device.options.bars));";
  const fields = 'capabilities: ["input"], options: { bars: { default: true } },';
  const device = await start({ sources: { "probe.ts": pluginSource(body, { fields }) } });
  device.setOptions("lock", { wet: true });
  device.setOptions("probe", { bars: false });
  device.tap();
  assert.equal(device.mode(), "full");
  device.setOptions("lock", { wet: false });
  device.tap();
  assert.equal(device.mode(), "lean");
});

scenario("in Wet Mode, a drop that falls as the unit starts times no lap", async ({ start }) => {
  const device = await start();
  timeLaps(device, 4000);
  device.setOptions("lock", { wet: true });
  device.advance(2000);
  device.cutPower();
  device.reboot({ waitMs: 0 });
  device.tap();
  device.advance(1000);
  assertSays(device, "PRESS FOR LAP 2");
});

scenario("on the move no touch opens the menu, and one left alone closes", async ({ start }) => {
  const device = await start();
  device.press(2);
  device.advance(9000);
  assertSays(device, "Menu");
  device.press(2);
  setOff(device, 20);
  device.holdTouch();
  assertNotSays(device, "Menu");
  device.press(2);
  device.advance(5000);
  device.press(1);
  device.advance(7900);
  assertSays(device, "Menu");
  device.advance(400);
  assertNotSays(device, "Menu");
});

scenario("a menu opened by mistake in a session is gone by the next lap", async ({ start }) => {
  for (const [open, tookMs] of [[(it) => it.press(2), 0], [(it) => it.holdTouch(), 2100]]) {
    const device = await start();
    timeLaps(device, 4000);
    open(device);
    device.advance(10_000 - tookMs);
    device.tap();
    assertSays(device, "LAST 00:10.00");
    assert.deepEqual(lapTimes(device), [4000, 10_000]);
  }
});

scenario("on the move, neither a menu nor a slow tap costs a lap", async ({ start }) => {
  const device = await start();
  setOff(device, 30);
  timeLaps(device);
  for (const lap of [() => device.press(1), () => device.tap(), () => device.holdTouch()]) {
    device.press(2);
    device.advance(4000);
    lap();
    assertNotSays(device, "Menu");
  }
  device.advance(2900);
  device.holdTouch();
  assert.deepEqual(lapTimes(device), [4000, 4000, 4000, 5000]);
  choose(device, "Stop");
  assertSays(device, "BEST LAP");
});

scenario("both buttons end a session with its logs, and leave the stopwatch", async ({ start }) => {
  const device = await start();
  timeLaps(device, 5000);
  device.holdBoth();
  assertSays(device, "Timer stopped");
  device.advance(1000);
  const rows = rowsOn(device.card, SAMPLES).length;
  device.advance(3000);
  assert.equal(rowsOn(device.card, SAMPLES).length, rows);
  timeLaps(device, 4000);
  assertSays(device, "LAST 00:04.00");
  assert.deepEqual(device.faults(), []);
});

scenario("both buttons close any built-in screen, and stop no plugin", async ({ start }) => {
  const device = await start();
  timeLaps(device, 4000);
  const openers = [() => choose(device, "Laps"), () => device.press(2)];
  for (const open of [...openers, () => choose(device, "Calibrate"), ...openers]) {
    open();
    device.holdBoth();
    assertSays(device, "LAST 00:04.00");
    device.advance(4000);
  }
  assert.deepEqual(device.faults(), []);
});

scenario("a plugin that answers both buttons with another screen is stopped", async ({ start }) => {
  const body = "const trap = () => device.screens.open({ draw() {}, escape: trap }); trap();";
  const source = pluginSource(body, { fields: 'capabilities: ["screens"],' });
  const device = await start({ sources: { "probe.ts": source } });
  device.holdBoth();
  assertSays(device, "Plugin stopped", "MAX");
});

scenario("a phone that asks to pair does not swallow the start or a lap", async ({ start }) => {
  const device = await start();
  choose(device, "Stopwatch");
  for (const says of ["LAP 1", "LAST 00:04.00"]) {
    device.phone.connect();
    device.phone.beginPairing();
    device.advance(50);
    assertSays(device, "Bluetooth pairing");
    device.press(1);
    assertSays(device, says);
    device.phone.disconnect();
    device.advance(3950);
  }
});

scenario("a slow format says so until it is done", async ({ start }) => {
  const device = await start();
  device.card.stall(8000);
  chooseAndClose(device, "Device/Format Card/Confirm");
  device.advance(5000);
  assertSays(device, "Formatting");
  device.advance(2500);
  assertSays(device, "Card formatted");
});
