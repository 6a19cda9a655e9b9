/** The GNSS receiver's driver, on the bus that it shares with the IMU. */

import assert from "node:assert/strict";
import { Circuit } from "../../lib/rides/circuit.ts";
import type { Rig } from "./rig/mod.ts";
import { rigTest } from "./support.ts";

const CIRCUIT = new Circuit({ paces: [0.9, 0.9] });
const SAMPLES_PER_S = 896.8;

function fitted(rig: Rig, traits = {}) {
  const receiver = Object.assign(rig.fitReceiver(), traits);
  receiver.route = (timeS) => CIRCUIT.at(timeS);
  rig.boot();
  return receiver;
}

/** How the next seconds go: the rate of fixes, the oldest on arrival, and the samples' loss. */
function measure(rig: Rig, seconds: number) {
  const missed = () => (rig.call("readDiagnostics"), rig.given[1]);
  while (rig.read("takeFix"));
  const missedBefore = missed();
  const agesMs = [];
  for (const endUs = rig.clock.nowUs + 1e6 * seconds; rig.clock.nowUs < endUs; rig.serve(10)) {
    while (rig.read("takeFix")) agesMs.push(rig.clock.nowUs / 1000 - 1000 * (rig.given[0] % 3600));
  }
  return {
    rateHz: Math.round(agesMs.length / seconds),
    oldestMs: Math.max(...agesMs),
    missedPercent: 100 * (missed() - missedBefore) / (SAMPLES_PER_S * seconds),
  };
}

function receiverReports(rig: Rig): string[] {
  return rig.reports.filter((line) => line.startsWith("LC76G")).map((line) => line.split(": ")[1]);
}

rigTest("without a receiver, the search for one ends and is not reported", (rig) => {
  rig.boot();
  rig.serve(3000);
  rig.bus.refuses = (address) => (assert.ok(![0x50, 0x54, 0x58].includes(address)), false);
  assert.equal(measure(rig, 12).missedPercent, 0);
  assert.deepEqual([rig.failures(), receiverReports(rig)], [[], []]);
});

rigTest("a receiver that takes commands gives 10 Hz, at the cost of no sample", (rig) => {
  fitted(rig);
  rig.serve(5000);
  const figures = measure(rig, 10);
  console.log(figures);
  assert.deepEqual([figures.rateHz, figures.missedPercent], [10, 0]);
  assert.ok(figures.oldestMs < 400);
  assert.deepEqual(receiverReports(rig), ["ok"]);
});

for (const [gsvCount, mostMissedPercent] of [[3, 0], [7, 0], [13, 0.5]]) {
  rigTest(`one that takes none gives 1 Hz among ${gsvCount} GSV sentences`, (rig) => {
    const receiver = fitted(rig, { takesCommands: false, gsvCount });
    rig.serve(7000);
    const figures = measure(rig, 10);
    console.log(figures);
    assert.deepEqual([figures.rateHz, receiver.lostBytes], [1, 0]);
    assert.ok(figures.missedPercent <= mostMissedPercent && figures.oldestMs < 1100);
  });
}

rigTest("a flood, after a command was lost, is answered with a lower rate", (rig) => {
  let losses = 1;
  fitted(rig, { loses: (command) => command === "PAIR062,3,0" && losses-- > 0 });
  rig.serve(10_000);
  const { rateHz, missedPercent } = measure(rig, 5);
  assert.deepEqual([rateHz, missedPercent], [1, 0]);
});

for (const fault of ["deaf", "mute", "babbling"] as const) {
  rigTest(`a receiver that goes ${fault} is reset, and set up again`, (rig) => {
    const receiver = fitted(rig);
    rig.serve(3000);
    receiver.fault = fault;
    assert.ok(measure(rig, 12).missedPercent < 0.1);
    assert.deepEqual([measure(rig, 3).rateHz, receiver.resets], [10, 1]);
    assert.deepEqual(receiverReports(rig), ["ok", "it was stuck, and has been reset", "ok"]);
  });
}

rigTest("a receiver that is deaf from the start is found by a reset", (rig) => {
  fitted(rig, { fault: "deaf" });
  rig.serve(7000);
  assert.equal(measure(rig, 3).rateHz, 10);
});

rigTest("an exchange left half done, or a refused step, needs no reset", (rig) => {
  const receiver = fitted(rig);
  rig.serve(3000);
  receiver.interrupt();
  rig.serve(2000);
  let transfers = 0;
  rig.bus.refuses = (address) => address === 0x54 && ++transfers % 20 === 0;
  assert.deepEqual([measure(rig, 10).rateHz, receiver.resets], [10, 0]);
});
