/** `deno task test` itself, on a file of made-up tests. */

import assert from "node:assert/strict";
import { task } from "../support/command.ts";
import { folderWith } from "../support/files.ts";

const TESTS = `
import { LONG, need, testNeeding } from "${import.meta.resolve("../support/needs.ts")}";
testNeeding([need("git", () => true)], "quick", () => {});
testNeeding([LONG], "slow & <broken>", () => { throw new Error("It ran."); });
testNeeding([need("esptool", () => false), LONG], "flashing", () => {});
Deno.test.ignore("forgotten", () => {});`;

async function run(...args) {
  using folder = folderWith({ "made_up_test.ts": TESTS });
  return await task(folder.root, "test", folder.path("made_up_test.ts"), ...args);
}

Deno.test("the test task ends with what it skipped, by cause", async () => {
  const { code, stdout } = await run();
  assert.equal(code, 0);
  assert.match(stdout, /1 passed \| 0 failed \| 3 ignored/);
  assert.deepEqual(stdout.trimEnd().split("\n").slice(-4), [
    "Skipped 3, some for more than one reason:",
    "    2 for want of --long: run `deno task test --long`",
    "    1 for want of esptool: run `pip install esptool`",
    "    1 with no reason given",
  ]);
});

Deno.test("the test task takes --long and a filter, and fails if a test does", async () => {
  const { code, stdout } = await run("--long", "--filter", "slow");
  assert.equal(code, 1);
  assert.match(stdout, /It ran\.[^]*0 passed \| 1 failed[^]*Nothing was skipped\.\n$/);
});
