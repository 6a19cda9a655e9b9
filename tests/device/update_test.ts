/** Firmware updates. The simulated board only stores an image: tests/emulator boots real ones. */

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { constants } from "node:zlib";
import { demoRide } from "leanometer/testing";
import { PARCEL, PARCEL_AT } from "../../runtime/install/contract.ts";
import { VERSION } from "../../tools/base/project.ts";
import { assertScreen } from "../support/images.ts";
import {
  clientWith,
  firmwareImage,
  plainClient,
  redeflated,
  resealedParcel,
  updateFile,
} from "../support/installs.ts";
import { pairedClient } from "../support/rider.ts";
import { assertNotSays, assertSays, builtBundle, fixture, scenario } from "../support/scenario.ts";

const IMAGE = firmwareImage("new");
const UPDATE = updateFile(IMAGE);
const QUESTION = "Update firmware?";

async function openSmall(open) {
  return await open(await builtBundle(fixture("radio")));
}

function send(
  device,
  file,
  { client = pairedClient(device), answer = () => device.press(1) } = {},
) {
  return device.until(client.update(file, { onAsking: () => queueMicrotask(answer) }));
}

function waitFor(device, text, limitMs = 15_000) {
  for (let ms = 0; ms < limitMs && !device.texts().includes(text); ms += 17) device.advance(17);
  assertSays(device, text);
}

function runs(machine, image) {
  return Buffer.from(image).equals(machine.firmware().subarray(0, image.length));
}

function insertCardWith(device, file) {
  device.card.pull();
  device.advance(1500);
  device.card.write("/update.bin", file);
  device.card.insert();
}

scenario("firmware from the phone is asked about, tried and kept", async ({ open }) => {
  const { device, machine } = await open();
  device.setSettings({ brightness: 64 });
  await send(device, UPDATE, {
    answer() {
      assertSays(device, QUESTION, "From your phone", `${VERSION} to 9.8.7`);
      device.press(1);
    },
  });
  assertSays(device, "Firmware written");
  waitFor(device, "Firmware updated");
  machine.powerOff({ orderly: false });
  device.reboot({ waitMs: 1000 });
  assertNotSays(device, "Firmware updated");
  assert.deepEqual([runs(machine, IMAGE), device.brightness(), device.mode()], [true, 64, "full"]);
});

scenario("whatever zlib makes of an image arrives whole", async ({ open }) => {
  const { device, machine } = await openSmall(open);
  const { Z_FIXED, Z_HUFFMAN_ONLY, Z_RLE } = constants;
  const ways = [
    { level: 0 },
    { memLevel: 1 },
    ...[0, Z_FIXED, Z_HUFFMAN_ONLY, Z_RLE].map((strategy) => ({ strategy })),
  ];
  for (const [index, options] of ways.entries()) {
    // Copies of every length, from as far back as zlib reaches, and sizes about a sector's end.
    const image = firmwareImage(`way ${index}`, 11 * 4096 - 2 + index);
    for (let length = 3, at = 1000; length <= 260; at += length++ + 1) {
      const from = Math.max(9, at - length * 125);
      image.copyWithin(at, from, from + length);
    }
    image.fill(7, -3000);
    await send(device, redeflated(updateFile(image), image, options));
    waitFor(device, "Firmware updated");
    assert.ok(runs(machine, image), JSON.stringify(options));
  }
});

scenario("a torn, foreign or declined update leaves the old firmware", async ({ open }) => {
  const { device, machine } = await openSmall(open);
  const changed = (change) => resealedParcel(UPDATE, change);
  const damaged = ["damaged", "Damaged update"];
  const attempts = [
    [UPDATE.slice(0, -1), ...damaged],
    [changed((bytes) => bytes.subarray(0, -1)), ...damaged],
    [changed((bytes) => Uint8Array.of(...bytes, 0)), ...damaged],
    [UPDATE.with(9000, UPDATE[9000] ^ 4), ...damaged],
    [UPDATE.with(PARCEL_AT.version, 0), ...damaged],
    [changed((bytes) => void bytes[PARCEL_AT.contentCrc]++), ...damaged],
    [changed((bytes) => void bytes[PARCEL_AT.contentSize]--), ...damaged],
    [IMAGE, ...damaged],
    [updateFile(IMAGE.with(0, 0)), ...damaged],
    [updateFile(IMAGE, { board: "another" }), "foreign", "For another board"],
    [changed((bytes) => void bytes[PARCEL_AT.format]++), "tooNew", "Needs newer firmware"],
    [
      changed((bytes) => void (bytes[PARCEL_AT.contentSize + 2] = 0x41)),
      "tooLarge",
      "Update too large",
    ],
  ];
  for (const [file, problem, notice] of attempts) {
    await assert.rejects(send(device, file), { problem });
    assertSays(device, notice, "Nothing was changed");
    device.advance(3100);
  }
  await assert.rejects(
    send(device, UPDATE, { answer: () => device.press(2) }),
    /update was not agreed/,
  );
  await assert.rejects(send(device, UPDATE, { client: plainClient(device) }), /once over USB/);
  device.reboot({ waitMs: 100 });
  assert.deepEqual([machine.firmware().length, device.console()], [0, []]);
});

scenario("an update goes on where a lost link or a ride stopped it", async ({ open }) => {
  const { device, machine } = await openSmall(open);
  const image = firmwareImage("long", 150_000);
  const file = updateFile(image);
  let sentBytes = 0;
  function sendAndAt(interruptionBytes, interrupt) {
    const writeWithoutResponse = (address, value) => {
      const wasShort = sentBytes < interruptionBytes;
      sentBytes += value.length - 4;
      if (wasShort && sentBytes >= interruptionBytes) interrupt();
      return device.phone.write(address, value);
    };
    return send(device, file, { client: clientWith(device, { writeWithoutResponse }) });
  }
  await assert.rejects(sendAndAt(20_000, () => device.phone.disconnect()), {
    problem: "disconnected",
  });
  function rideOff() {
    device.ride(demoRide("road"));
    device.advance(25_000);
  }
  await assert.rejects(sendAndAt(50_000, rideOff), { problem: "moved" });
  await assert.rejects(send(device, file), { problem: "moving" });
  device.pose({});
  device.advance(8000);
  await sendAndAt(Infinity);
  waitFor(device, "Firmware updated");
  assert.ok(runs(machine, image));
  assert.ok(sentBytes < file.length + 1000, `${sentBytes} bytes for ${file.length}`);
});

scenario("another update of the same size does not go on from the last", async ({ open }) => {
  const { device, machine } = await openSmall(open);
  const images = ["one", "other"].map((build) => firmwareImage(build));
  const files = images.map((image) => redeflated(updateFile(image), image, { level: 0 }));
  assert.equal(files[0].length, files[1].length);
  const onProgress = (sentBytes) => sentBytes > 20_000 && device.phone.disconnect();
  await assert.rejects(device.until(pairedClient(device).update(files[0], { onProgress })), {
    problem: "disconnected",
  });
  await send(device, files[1]);
  waitFor(device, "Firmware updated");
  assert.ok(runs(machine, images[1]));
});

const TRIAL_FAULTS = {
  "crashes": (machine) => {
    machine.powerOff({ orderly: false });
    machine.restart({ crashes: 1 });
  },
  "gets no samples": (machine) => machine.connectImu(false),
};

for (const [name, fault] of Object.entries(TRIAL_FAULTS)) {
  scenario(
    `new firmware that ${name} is rolled back, and the rider is told once`,
    async ({ open }) => {
      const { device, machine } = await openSmall(open);
      await send(device, UPDATE);
      waitFor(device, "Firmware updated");
      const broken = firmwareImage("broken");
      await send(device, updateFile(broken));
      device.advance(2000);
      assert.ok(runs(machine, broken));
      fault(machine);
      waitFor(device, "The update failed");
      assert.ok(runs(machine, IMAGE));
      device.reboot({ waitMs: 100 });
      assertNotSays(device, "The update failed");
    },
  );
}

scenario(
  "after a power cut in any write of an update, a whole firmware boots",
  async ({ open }) => {
    const { device, machine } = await openSmall(open);
    let running = firmwareImage("first", 9000);
    await send(device, updateFile(running));
    device.advance(5000);
    const outcomes = [];
    for (let afterWrites = 0, wasCut = true; wasCut; afterWrites++) {
      for (const part of [0, 0.4, 1]) {
        const image = firmwareImage(`${afterWrites} ${part}`, 9000);
        machine.planPowerCut({ afterWrites, part });
        await send(device, updateFile(image)).catch(() => {});
        device.advance(4500);
        wasCut = !device.isOn();
        machine.planPowerCut({ afterWrites: 1e6, part });
        device.reboot({ waitMs: 3200 });
        outcomes.push(runs(machine, image) ? "new" : "old");
        if (outcomes.at(-1) === "new") running = image;
        assert.ok(runs(machine, running), `after ${afterWrites} writes and ${part} of one`);
      }
    }
    // Three sectors, the note, the mark, the switch, the confirmation, and the note's end.
    assert.equal(outcomes.length, 3 * (2 * 3 + 5 + 1));
    assert.deepEqual([outcomes[0], outcomes.at(-1)], ["old", "new"]);
  },
);

scenario(
  "firmware on the card is offered at a standstill, and put away after",
  async ({ open }) => {
    const { device, machine } = await open();
    device.ride(demoRide("road"));
    device.advance(20_000);
    device.card.write("/update.old", "an earlier one");
    insertCardWith(device, UPDATE);
    device.advance(3000);
    assertNotSays(device, QUESTION);
    device.pose({});
    waitFor(device, QUESTION);
    assertScreen(device, "update-question");
    device.press(2);
    device.advance(5000);
    assertNotSays(device, QUESTION);

    device.reboot({ waitMs: 0 });
    waitFor(device, QUESTION);
    device.holdTouch();
    waitFor(device, "Firmware updated");
    device.advance(500);
    assert.ok(runs(machine, IMAGE));
    assert.deepEqual(device.card.list(), ["/update.old"]);
    assert.deepEqual(device.card.readBytes("/update.old"), UPDATE);
  },
);

scenario("a bad file or a pulled card gets a notice, and changes nothing", async ({ open }) => {
  const { device, machine } = await openSmall(open);
  const refusedAtOnce = [
    [new Uint8Array(), "Damaged update"],
    [UPDATE.slice(0, PARCEL.headerBytes - 1), "Damaged update"],
    [await builtBundle(fixture("bare")), "Damaged update"],
    [updateFile(IMAGE, { board: "another" }), "For another board"],
  ];
  for (const [file, notice] of refusedAtOnce) {
    insertCardWith(device, file);
    waitFor(device, notice);
    device.advance(3000);
  }
  const long = updateFile(firmwareImage("long", 400_000));
  const refusedLater = [
    [UPDATE.slice(0, -1), "Damaged update"],
    [Uint8Array.of(...UPDATE, 0), "Damaged update"],
    [UPDATE.with(9000, UPDATE[9000] ^ 4), "Damaged update"],
    [long, "Update broken off", () => device.card.pull()],
  ];
  for (const [file, notice, interrupt] of refusedLater) {
    insertCardWith(device, file);
    waitFor(device, QUESTION);
    device.press(1);
    interrupt?.();
    waitFor(device, notice);
    device.advance(3000);
  }
  insertCardWith(device, long);
  waitFor(device, QUESTION);
  device.press(1);
  waitFor(device, "40");
  assertScreen(device, "update-progress");
  await assert.rejects(send(device, UPDATE), { problem: "busy" });
  device.press(2);
  device.advance(5000);
  device.reboot({ waitMs: 100 });
  assert.deepEqual([machine.firmware().length, device.console()], [0, []]);
});
