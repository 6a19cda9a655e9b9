/** Plugins that JerryScript's own halt callback cannot stop, as they never jump backwards. */

import assert from "node:assert/strict";
import { simulate } from "leanometer/testing";
import { folderWith, modeSource } from "../support/files.ts";
import { JERRYSCRIPT, testNeeding } from "../support/needs.ts";

const STUCK = {
  "recursion without a loop": "const f = (n: number): number => n && f(n - 1) + f(n - 1); f(40);",
  "a backtracking regex": '/^(a+)+$/.test("a".repeat(40) + frame.timeMs);',
};

for (const [name, body] of Object.entries(STUCK)) {
  const title = `the supervisor stops ${name}, and the other modes go on [jerryscript]`;
  testNeeding([JERRYSCRIPT], title, async () => {
    using folder = folderWith({ "probe.ts": modeSource(body) });
    const plugins = [folder.path("probe.ts")];
    using device = await simulate({ variant: "minimal", plugins, engine: "jerryscript" });
    device.press(1);
    device.advance(100);
    const [fault, ...others] = device.faults();
    assert.deepEqual([fault.plugin, others], ["probe", []]);
    assert.match(fault.message, /probe\.ts:\d+: It ran for too long/);
    assert.equal(device.mode(), "lean");
  });
}
