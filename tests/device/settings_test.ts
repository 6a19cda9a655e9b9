import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { crc32 } from "node:zlib";
import { assertSays, builtBundle, scenario } from "../support/scenario.ts";

function changeThree(device) {
  device.setSettings({ brightness: 64, mode: "pitch" });
  device.setOptions("pitch", { rangeDeg: 90 });
}

function readThree(device, machine) {
  return [device.brightness(), device.mode(), machine.setting("pitch", "rangeDeg")];
}

scenario("settings and options survive a power cut a moment later", async ({ open }) => {
  const { device, machine } = await open();
  changeThree(device);
  device.advance(1100);
  device.cutPower();
  device.reboot();
  assert.deepEqual(readThree(device, machine), [64, "pitch", 90]);
});

scenario("a burst of changes is one write, and a quiet device writes nothing", async ({ open }) => {
  const { device, machine } = await open();
  const before = machine.status().storeWrites;
  for (let i = 0; i < 9; i++) {
    device.press(1);
    device.advance(300);
  }
  device.advance(30_000);
  assert.equal(machine.status().storeWrites - before, 1);
});

scenario("changes that never pause are saved, and hold no other up", async ({ open }) => {
  const { device, machine } = await open();
  device.setSettings({ brightness: 128 });
  const writes = Array.from({ length: 11 }, () => {
    device.press(1);
    device.advance(500);
    return machine.status().storeWrites;
  });
  assert.deepEqual([writes[2] - writes[0], writes[10] - writes[0]], [1, 2]);
});

scenario("a damaged value falls back alone, and the rider is told once", async ({ open }) => {
  const { device, machine } = await open();
  changeThree(device);
  device.reboot();
  const [key, value] = [...machine.readStore()].find(([, bytes]) =>
    new TextDecoder().decode(bytes).includes('"pitch"')
  );
  machine.writeStore(key, value.with(3, 0));
  device.reboot({ waitMs: 2000 });
  assertSays(device, "Saved data damaged");
  assert.deepEqual(readThree(device, machine), [64, "full", 90]);

  device.reboot({ waitMs: 2000 });
  assert.ok(!device.texts().includes("Saved data damaged"));
});

scenario("a variant without a plugin keeps that plugin's settings", async ({ open }) => {
  const { device, machine } = await open();
  changeThree(device);
  device.advance(1100);
  machine.flash(0, await builtBundle("minimal"));
  device.reboot();
  assert.deepEqual(readThree(device, machine), [64, "lean", undefined]);

  device.setSettings({ brightness: 128 });
  device.advance(1100);
  machine.flash(0, await builtBundle("full"));
  device.reboot();
  assert.deepEqual(readThree(device, machine), [128, "pitch", 90]);
});

scenario("a value outside the choices is refused", async ({ start }) => {
  const device = await start();
  assert.throws(() => device.setSettings({ brightness: 100 }), /refuses 100/);
  assert.throws(() => device.setSettings({ rotated: "yes" }), /refuses "yes"/);
  assert.throws(() => device.setSettings({ mode: "none" }), /refuses "none"/);
  assert.equal(device.brightness(), 192);
});

scenario("a value of a later version is neither used nor overwritten", async ({ open }) => {
  const { device, machine } = await open();
  device.setSettings({ brightness: 64 });
  device.reboot();
  const [key, value] = [...machine.readStore()].find(([key]) => /^s\d/.test(key));
  const later = Buffer.from(value.with(0, 2));
  later.writeUInt32LE(crc32(later.subarray(0, -4), crc32(key)), later.length - 4);
  machine.writeStore(key, later);
  device.reboot();
  assert.deepEqual([device.brightness(), device.console()], [192, []]);
  assert.ok(later.equals(machine.readStore().get(key)));
});
