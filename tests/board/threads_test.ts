import assert from "node:assert/strict";
import { waveshareS3 } from "../../boards/waveshare-s3/board.ts";
import { Failure } from "../../tools/base/diagnostic.ts";
import { portableProgram } from "../../tools/firmware/project.ts";
import { projectFiles } from "../../tools/base/project.ts";
import { compileNative } from "../../tools/toolchain/native.ts";
import { execute } from "../support/command.ts";
import { LONG, need, testNeeding } from "../support/needs.ts";

const FLAGS = ["-O1", "-g", "-fsanitize=thread", "-pthread", "-Werror"];

/** Some compilers lack it, and some kernels lay memory out in a way that it cannot work with. */
async function hasThreadSanitizer(): Promise<boolean> {
  const generated = { "empty.c": "int main(void) { return 0; }" };
  try {
    const path = await compileNative({
      name: "sanitizer probe",
      sources: [],
      generated,
      flags: FLAGS,
    });
    return (await execute(path, {})).code === 0;
  } catch (error) {
    if (error instanceof Failure) return false;
    throw error;
  }
}

async function threadedFirmware(): Promise<string> {
  const { sources, generated } = await portableProgram(waveshareS3);
  const parts = ["buffer", "card", "store", "supply"].map((name) => `boards/sim/${name}.c`);
  return compileNative({
    name: "threaded firmware",
    sources: [...sources, ...parts, ...projectFiles("tests/board/threads", /\.c$/)],
    generated,
    flags: FLAGS,
  });
}

const isUsable = await hasThreadSanitizer();
const NEEDS = [LONG, need("ThreadSanitizer", () => isUsable)];

testNeeding(NEEDS, "the tasks hand data over without a race [ThreadSanitizer]", async () => {
  const { code, stdout, stderr } = await execute(await threadedFirmware(), {});
  assert.deepEqual([code, stderr], [0, ""]);
  const { rateHz, logBytes, clockWrites, radioEvents, storeWrites, dozes } = JSON.parse(stdout);
  assert.ok(rateHz > 800, "the sample rate reached the script task");
  assert.ok(logBytes > 5000, "readings went through the script task to the card");
  assert.ok(storeWrites > 0, "a calibration was asked for, and came back");
  assert.ok(radioEvents > 16, "more of the radio's events went in than their ring holds");
  assert.ok(clockWrites > 0 && dozes > 0, "the bus task set the clock, and slept");
});

testNeeding(NEEDS, "a look at another task's data is caught [ThreadSanitizer]", async () => {
  const { stderr } = await execute(await threadedFirmware(), {
    args: ["break-a-rule"],
    env: { TSAN_OPTIONS: "halt_on_error=1" },
  });
  assert.match(stderr, /data race[^]*'bus'/);
});
