import assert from "node:assert/strict";
import { demoRide } from "leanometer/testing";
import { packParcel } from "../../lib/parcel.ts";
import { Random } from "../../lib/rides/random.ts";
import { INSTALL } from "../../runtime/install/contract.ts";
import { assertScreen } from "../support/images.ts";
import { clientWith, plainClient } from "../support/installs.ts";
import { LONG } from "../support/needs.ts";
import { choose, pairedClient } from "../support/rider.ts";
import {
  assertNotSays,
  assertSays,
  builtBundle,
  fixture,
  resealed,
  scenario,
} from "../support/scenario.ts";

// Each starts in a mode of its own, which tells which one runs.
const [OLD, NEW] = ["full", "lean"];

const WAYS = { "as a parcel": pairedClient, "in release 1's packets": plainClient };

function install(device, bundle, answer = () => device.press(1), connect = pairedClient) {
  const onAsking = () => queueMicrotask(answer);
  return device.until(connect(device).install(bundle, { onAsking }));
}

scenario("a bundle is asked about, switched to, and keeps the settings", async ({ start }) => {
  const device = await start();
  device.setSettings({ brightness: 64 });
  await install(device, await builtBundle("track"), () => {
    assertScreen(device, "install");
    device.tap();
    assertSays(device, "Install plugins?");
    device.press(1);
  });
  device.advance(5000);
  assert.deepEqual([device.mode(), device.brightness()], [NEW, 64]);
  choose(device, "Device/Factory Reset/Confirm");
  device.advance(5000);
  assert.equal(device.mode(), NEW);
  await install(device, await builtBundle("full"), () => device.holdTouch());
  device.advance(5000);
  assert.equal(device.mode(), OLD);
});

scenario("with no bundle, C alone takes one", async ({ start }) => {
  const device = await start({ bundle: new Uint8Array() });
  await install(device, await builtBundle("minimal"));
  device.advance(5000);
  assert.equal(device.mode(), NEW);
  assert.deepEqual(device.phone.discover(), []);
});

for (const [way, connect] of Object.entries(WAYS)) {
  scenario(
    `an upload ${way} that is refused, damaged or broken off leaves the old one`,
    async ({ open }) => {
      const bundle = await builtBundle("minimal");
      const { device, machine } = await open();
      const attempts = [
        ["declined", bundle, () => device.press(2)],
        ["declined", bundle, () => device.advance(61_000)],
        ["disconnected", bundle, () => device.phone.disconnect()],
        ["damaged", bundle.with(500, 0)],
        ["damaged", bundle.slice(0, -1)],
        ["damaged", Uint8Array.of(1, 2, 3)],
        ["tooNew", resealed(bundle, (bytes) => bytes[6]++)],
        ["tooLarge", new Uint8Array(2 ** 20 + 1)],
        ["declined", bundle, () => device.pose({ roll: 20 })],
      ];
      for (const [problem, bytes, answer] of attempts) {
        await assert.rejects(install(device, bytes, answer, connect), { problem });
        device.advance(50);
        assertNotSays(device, "Install plugins?");
        device.reboot();
        assert.equal(device.mode(), OLD);
      }
      // Nor is what was left in the spare slot ever run.
      machine.flash(0, new Uint8Array());
      device.reboot();
      assertSays(device, "No plugins");
    },
  );
}

scenario("packets out of turn, and installs on the move, are refused", async ({ start }) => {
  const device = await start();
  const client = pairedClient(device);
  const write = (...bytes) => device.phone.write(INSTALL, Uint8Array.from(bytes));
  await assert.rejects(write(1, 0, 0, 0, 0, 7), { problem: "wrongState" });
  await assert.rejects(write(0, 4), { problem: "invalidLength" });
  await assert.rejects(write(9, 0, 0, 0, 0), { problem: "valueNotAllowed" });
  await write(0, 2, 0, 0, 0);
  await assert.rejects(write(1, 1, 0, 0, 0, 7), { problem: "valueNotAllowed" });
  await assert.rejects(write(1, 0, 0, 0, 0, 7, 7, 7), { problem: "valueNotAllowed" });
  await write(1, 0, 0, 0, 0, 7);
  await assert.rejects(write(2, 0, 0, 0, 0), { problem: "wrongState" });
  assert.deepEqual(await device.phone.read(INSTALL), Uint8Array.of(1, 1, 0, 0, 0));
  device.ride(demoRide("road"));
  device.advance(20_000);
  await assert.rejects(device.until(client.install(Uint8Array.of(1))), { problem: "moving" });
});

for (const [way, connect] of Object.entries(WAYS)) {
  scenario(
    `a power cut in any write of an install ${way} boots the old bundle or the new`,
    async ({ open }) => {
      // Small ones, as each write is tried in turn. A variant with a service offers the installer.
      const [oldBundle, newBundle] = await Promise.all(
        ["radio", "bare"].map((name) => builtBundle(fixture(name))),
      );
      const { device, machine } = await open(oldBundle);
      const booted = [];
      for (let afterWrites = 0; booted.at(-1) !== NEW; afterWrites++) {
        for (const part of [0, 0.4, 1]) {
          machine.flash(0, oldBundle);
          machine.flash(1, new Uint8Array(8192).fill(0x55));
          device.reboot({ waitMs: 2700 });
          machine.planPowerCut({ afterWrites, part });
          await install(device, newBundle, undefined, connect).catch(() => {});
          assert.equal(device.isOn(), false);
          device.reboot({ waitMs: 100 });
          assert.deepEqual(device.console(), []);
          booted.push(device.mode());
        }
      }
      assert.ok(booted.length > 3 * newBundle.length / (connect === plainClient ? 239 : 2048));
      assert.deepEqual(new Set(booted.slice(0, -1)), new Set([OLD]));
    },
    connect === plainClient ? [LONG] : [],
  );
}

scenario("repeated crashes lead to the previous bundle, and then to C alone", async ({ open }) => {
  const { device, machine } = await open();
  await install(device, await builtBundle("minimal"));
  const startAfter = (crashes) => {
    machine.restart({ crashes });
    device.advance(2000);
    return device.mode();
  };
  assert.equal(startAfter(1), NEW);
  assert.equal(startAfter(2), OLD);
  assertSays(device, "Repeated crashes", "Running the other bundle");
  assert.equal(startAfter(3), "");
  assertSays(device, "Repeated crashes", "0.0");
  assert.equal(startAfter(0), OLD);
});

scenario(
  "after flashing over an install, a new one counts only once it is whole",
  async ({ open }) => {
    const { device, machine } = await open(await builtBundle(fixture("radio")));
    const bundle = await builtBundle(fixture("bare"));
    await install(device, bundle);
    // As `flash` does. The second slot is still the preferred one.
    machine.flash(0, await builtBundle(fixture("radio")));
    machine.flash(1, new Uint8Array());
    device.reboot();
    assert.equal(device.mode(), OLD);
    const cutAfterMarking = () => {
      machine.planPowerCut({ afterWrites: 0, part: 1 });
      device.press(1);
    };
    await install(device, bundle, cutAfterMarking).catch(() => {});
    device.reboot();
    assert.equal(device.mode(), OLD);
  },
);

scenario(
  "the full bundle takes under half the writes, of which one waits for a response",
  async ({ start }) => {
    const device = await start({ variant: "street" });
    const bundle = await builtBundle("full");
    const counts = { write: 0, writeWithoutResponse: 0 };
    const counting = (name) => (address, value) => {
      counts[name]++;
      return device.phone.write(address, value);
    };
    const progress = [];
    const onProgress = (sentBytes, totalBytes) => progress.push(sentBytes / totalBytes);
    const connect = () =>
      clientWith(
        device,
        Object.fromEntries(Object.keys(counts).map((name) => [name, counting(name)])),
      );
    const onAsking = () => queueMicrotask(() => device.press(1));
    await device.until(connect().install(bundle, { onProgress, onAsking }));
    assert.equal(counts.write, 1);
    assert.ok(counts.writeWithoutResponse < bundle.length / 239 / 2, JSON.stringify(counts));
    assert.deepEqual([progress, progress.at(-1)], [progress.toSorted((a, b) => a - b), 1]);
  },
);

scenario("a parcel arrives over a link that loses writes, at any MTU", async ({ start }) => {
  const bundle = await builtBundle(fixture("bare"));
  for (const mtu of [23, 185, 517]) {
    const device = await start({ variant: fixture("radio") });
    const random = new Random(mtu);
    const size = packParcel(bundle).length;
    let hasLostLast = false;
    const writeWithoutResponse = async (address, value) => {
      assert.ok(value.length <= mtu - 3);
      // No later piece shows that the last one is missing.
      const isLast = new DataView(value.buffer).getUint32(0, true) + value.length - 4 === size;
      if (isLast && !hasLostLast) hasLostLast = true;
      else if (random.between(0, 1) > 0.1) await device.phone.write(address, value);
    };
    await install(
      device,
      bundle,
      undefined,
      () => clientWith(device, { writeWithoutResponse }, { mtu }),
    );
    device.advance(3000);
    assert.deepEqual([hasLostLast, device.mode()], [true, NEW]);
  }
});
