import assert from "node:assert/strict";
import { GattError } from "../../lib/client/mod.ts";
import { HOST_API } from "../../runtime/api/table.ts";
import { READ_BACK } from "../../runtime/install/contract.ts";
import { clientWith } from "../support/installs.ts";
import { pairedClient } from "../support/rider.ts";
import { builtBundle, fixture, scenario } from "../support/scenario.ts";

const withRadio = () => builtBundle(fixture("radio"));

scenario("a bonded phone reads back the running bundle, at any MTU", async ({ start }) => {
  const bundle = await withRadio();
  const device = await start({ bundle });
  device.phone.connect();
  await assert.rejects(device.phone.read(READ_BACK), { problem: "insufficientAuthentication" });
  for (const mtu of [23, 247]) {
    device.phone.disconnect();
    const running = await device.until(pairedClient(device, { mtu }).runningBundle());
    assert.deepEqual(running, { hostApi: HOST_API, bytes: bundle });
  }
});

scenario("a lost piece is asked for again, and a known bundle is not sent", async ({ start }) => {
  const bundle = await withRadio();
  const device = await start({ bundle });
  let packets = 0;
  const subscribe = (address, listener) =>
    device.phone.subscribe(address, (value) => [5, 40].includes(++packets) || listener(value));
  const client = clientWith(device, { subscribe });
  assert.deepEqual((await device.until(client.runningBundle())).bytes, bundle);

  const sent = packets;
  const known = [await builtBundle("minimal"), bundle];
  assert.equal((await device.until(client.runningBundle({ known }))).bytes, bundle);
  assert.equal(packets, sent);
});

scenario("live readings and replies go on while the bundle is read back", async ({ start }) => {
  const device = await start();
  const client = pairedClient(device, { mtu: 23 });
  let [readings, pieces] = [0, 0];
  await client.onLive(() => readings++);
  await device.phone.subscribe(READ_BACK, () => pieces++);
  await device.phone.write(READ_BACK, new Uint8Array(4));
  device.advance(1000);
  assert.ok(readings >= 19 && pieces > 300, `${readings} readings, and ${pieces} pieces`);
  assert.match(await device.until(client.clock(), { limitMs: 500 }), /^2026-06-01T09/);
});

scenario("a request for the bundle past its end, or unheard, is refused", async ({ start }) => {
  const device = await start({ bundle: await withRadio() });
  pairedClient(device);
  const ask = (...bytes) => device.phone.write(READ_BACK, Uint8Array.from(bytes));
  await assert.rejects(ask(0, 0, 0, 0), { problem: "wrongState" });
  await assert.rejects(ask(0, 0, 0, 1), { problem: "valueNotAllowed" });
  await assert.rejects(ask(0), { problem: "invalidLength" });
});

scenario("no bundle reads as empty, and release 1's firmware as unknown", async ({ start }) => {
  const device = await start({ bundle: new Uint8Array() });
  assert.equal((await device.until(pairedClient(device).runningBundle())).bytes.length, 0);
  device.phone.disconnect();
  const old = clientWith(device, { read: () => Promise.reject(new GattError("absent")) });
  assert.equal(await old.runningBundle(), undefined);
});
