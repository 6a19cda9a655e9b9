import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { crc32 } from "node:zlib";
import { Random } from "../../lib/rides/random.ts";
import { folderWith, pluginSource } from "../support/files.ts";
import { builtBundle, scenario } from "../support/scenario.ts";

const BANK_BYTES = 1 << 16;

function probe(body, id = "probe") {
  const fields = 'capabilities: ["storage", "input"], heapKb: 256,';
  return pluginSource(`const { storage } = device; ${body}`, { id, fields });
}

const said = (device) => device.console().map((line) => line.replace(/^\w+: /, ""));

scenario("values outlast a power cut, and each plugin has its own", async ({ start }) => {
  const body = (id) =>
    `console.log(JSON.stringify(storage.keys().map((key) => [key, storage.get(key)])));
    storage.set("gone", 1); storage.set("${id}", { é: [1.5, null] }); storage.remove("gone");`;
  const sources = { "a.ts": probe(body("a"), "a"), "b.ts": probe(body("b"), "b") };
  const device = await start({ variant: "minimal", sources });
  device.cutPower();
  device.reboot();
  assert.deepEqual(said(device), [
    "[]",
    "[]",
    '[["a",{"é":[1.5,null]}]]',
    '[["b",{"é":[1.5,null]}]]',
  ]);
});

scenario("32 KB fit; more, a large value and wearing writes are refused", async ({ start }) => {
  const body = `console.log(storage.keys().length, storage.set("big", "é".repeat(480)));
    let count = 0;
    while (storage.set("k" + count, "x".repeat(958))) count++;
    let writes = 0;
    while (storage.set("k0", String(writes).padEnd(958))) writes++;
    console.log(count, writes, storage.freeBytes() < 970);`;
  const device = await start({ variant: "minimal", sources: { "probe.ts": probe(body) } });
  device.cutPower();
  device.reboot();
  assert.deepEqual(said(device).slice(0, 3), ["0 false", "33 35 true", "33 false"]);
});

scenario("a key that is too long is a fault with its cause", async ({ start }) => {
  const sources = { "probe.ts": probe('storage.set("k".repeat(32), 1);') };
  const device = await start({ variant: "minimal", sources });
  assert.match(device.faults()[0].message, /is no key: it must have 1 to 31 bytes/);
});

scenario("a power cut in any write or erase leaves the old value or the new", async ({ open }) => {
  // Each press writes so much that the banks change every few.
  const body = `const text = (n) => String(n).padEnd(900, "-");
    const all = () => storage.keys().map((key) => parseInt(storage.get(key)));
    console.log(all().join());
    let next = Math.max(0, ...all());
    device.input.listen(() => {
      next++;
      for (const key of "abcd") storage.set(key, text(next));
    });`;
  using folder = folderWith({ "probe.ts": probe(body) });
  const { device, machine } = await open(await builtBundle("minimal", [folder.path("probe.ts")]));
  const random = new Random(13);
  let count = 1;
  device.tap();
  for (let cut = 0; cut < 60; cut++) {
    const part = [0, random.between(0, 1), 1][cut % 3];
    machine.planPowerCut({ afterWrites: Math.floor(random.between(0, 24)), part });
    let safe = count;
    for (; device.isOn(); count++) {
      safe = count;
      machine.skip(60_000);
      device.tap();
    }
    machine.restart();
    const values = said(device).at(-1).split(",").map(Number);
    assert.equal(values.length, 4);
    assert.ok(values[0] >= safe && values[0] <= count, `${values} after ${safe}`);
    assert.deepEqual(values, values.toSorted((a, b) => b - a), "Changes are kept in their order.");
    count = values[0];
  }
  assert.ok(count > 100, `${count}`);
});

scenario("a locker of a later format is left as it is", async ({ open }) => {
  const body = 'console.log(storage.keys().join()); storage.set("mine", 1);';
  using folder = folderWith({ "probe.ts": probe(body) });
  const { device, machine } = await open(await builtBundle("minimal", [folder.path("probe.ts")]));
  // The next generation, in the other bank, as a later release would leave it.
  const header = Buffer.from(machine.readLockers(BANK_BYTES).slice(0, 48));
  header.writeUInt32LE(2, 4);
  header.writeUInt32LE(2, 8);
  header.writeUInt32LE(crc32(header.subarray(0, 44)), 44);
  device.cutPower();
  machine.writeLockers(0, header);
  const banks = () => [0, BANK_BYTES].map((offset) => machine.readLockers(offset));
  const before = banks();
  device.reboot({ waitMs: 8000 });
  device.reboot();
  assert.deepEqual(said(device), ["", "", "mine"]);
  assert.deepEqual(banks(), before);
});

scenario("on the move, a change is one write and no erase", async ({ open }) => {
  const body = 'let n = 0; device.input.listen(() => storage.set("k", String(n++).padEnd(900)));';
  using folder = folderWith({ "probe.ts": probe(body) });
  const { device, machine } = await open(await builtBundle("minimal", [folder.path("probe.ts")]));
  for (let ride = 0; ride < 12; ride++) {
    device.connectImu(true);
    device.tap();
    device.advance(4000);
    device.connectImu(false);
    machine.skip(100_000);
    device.advance(300);
    const before = machine.status().allWrites;
    for (let change = 0; change < 16; change++) device.tap();
    assert.equal(machine.status().allWrites - before, 16);
  }
});
