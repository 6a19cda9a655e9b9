/** Plays the client what the simulated device really sent, with packets lost, cut and changed. */

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { setImmediate } from "node:timers/promises";
import { simulate } from "leanometer/testing";
import { Client, DeviceError, GattError } from "../../lib/client/mod.ts";
import { clientWith, firmwareImage, updateFile } from "../support/installs.ts";
import { fuzz } from "./effort.ts";

const PATH = "/logs/race/a.csv";
const CONTENT = Buffer.from("0123456789".repeat(30));
const UPDATE = updateFile(firmwareImage("fuzz", 1500));

/** The first value that `listen` hands on. */
const first = (listen) => new Promise((resolve, reject) => listen(resolve).catch(reject));
const isWhole = (value) => assert.ok(Number.isInteger(value), `${value} is no whole number.`);

/** Each makes a call, and checks what a page would take for granted in its result. */
const CALLS = {
  battery: async (client) => isWhole(await client.batteryPercent()),
  status: async (client) => isWhole((await client.status()).calibrationPercent),
  live: async (client) => assert.ok("quality" in await first((heard) => client.onLive(heard))),
  clock: async (client) => assert.match(await client.clock() ?? "", /^/),
  themes: (client) => client.themes(),
  list: async (client) => assert.ok(Array.isArray(await client.list("/logs/race"))),
  download: async (client) => assert.ok(CONTENT.equals(await client.download(PATH))),
  fingerprint: async (client) => isWhole((await client.fingerprint(PATH)).bytes),
  readBack: async (client) => isWhole((await client.runningBundle()).hostApi),
  update: (client, onAsking) => client.update(UPDATE, { onAsking }),
};

/** For each operation in turn: what it read, and the notifications up to the next. */
async function record(device, call) {
  const turns = [];
  const noting = (name) => async (address, value) => {
    const turn = { notifications: [] };
    turns.push(turn);
    return turn.value = await device.phone[name](address, value);
  };
  const subscribe = (address, listener) =>
    noting("subscribe")(address, (value) => {
      turns.at(-1).notifications.push({ address, value });
      listener(value);
    });
  const changes = { read: noting("read"), write: noting("write"), subscribe };
  const agree = () => queueMicrotask(() => device.press(1));
  await device.until(call(clientWith(device, changes, { mtu: 100 }), agree));
  return turns;
}

function spoil(turns, dice) {
  const copy = turns.map((turn) => ({ ...turn, notifications: [...turn.notifications] }));
  const turn = dice.oneOf(copy.filter(({ value, notifications }) => value ?? notifications[0]));
  const changed = (value) =>
    dice.oneIn(2) ? value.slice(0, dice.whole(value.length)) : dice.spoilBytes(value);
  if (turn.value) turn.value = changed(turn.value);
  const at = dice.oneOf([0, dice.whole(turn.notifications.length), -1]);
  const packet = turn.notifications.at(at);
  if (packet) {
    const wrong = { ...packet, value: changed(packet.value) };
    turn.notifications.splice(at, 1, ...dice.oneOf([[], [packet, packet], [wrong], [wrong]]));
  }
  return copy;
}

/** The link goes once the client has nothing left to do, in place of a wait for its time-out. */
async function replay(turns, call) {
  const listeners = new Map();
  let disconnect;
  let done = 0;
  const notify = ({ address, value }) => listeners.get(address.characteristic)?.(value);
  const deliveries = [];
  function next() {
    const { value, notifications = [] } = turns[done++] ?? {};
    deliveries.push(...notifications);
    return Promise.resolve(value ?? new Uint8Array());
  }
  const client = new Client({
    read: next,
    write: next,
    subscribe: (address, listener) => listeners.set(address.characteristic, listener) && next(),
    onDisconnect: (listener) => disconnect = listener,
  });
  let outcome;
  call(client).then(() => outcome = "ended", (error) => outcome = error);
  for (await setImmediate(); deliveries.length > 0; await setImmediate()) {
    deliveries.splice(0).forEach(notify);
  }
  disconnect();
  await setImmediate();
  return outcome;
}

Deno.test("whatever becomes of the device's packets, a call ends well or says why not", async () => {
  using device = await simulate();
  device.card.write(PATH, CONTENT);
  device.card.write("/logs/race/b.csv", CONTENT);
  const recordings = [];
  for (const [name, call] of Object.entries(CALLS)) {
    const turns = await record(device, call);
    assert.equal(await replay(turns, call), "ended", name);
    recordings.push({ name, call, turns });
  }

  await fuzz(1000, ["ended", "DeviceError", "GattError"], async (dice) => {
    const { name, call, turns } = dice.oneOf(recordings);
    // Only a listener may go on waiting.
    const outcome = await replay(spoil(turns, dice), call) ?? (name === "live" && "ended");
    if (outcome === "ended") return outcome;
    assert.ok(outcome, `${name} never ends.`);
    if (!(outcome instanceof DeviceError || outcome instanceof GattError)) throw outcome;
    assert.doesNotMatch(outcome.message, /undefined|\[object/);
    return outcome.name;
  });
});
