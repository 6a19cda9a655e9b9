// What would stop on the device does not build.

import assert from "node:assert/strict";
import { sim } from "../../boards/sim/board.ts";
import { runPipeline } from "../../tools/pipeline/mod.ts";
import { ON_LIBRARIES } from "../stress/plugins/libraries.ts";
import { build } from "../support/command.ts";
import { folderWith, modeSource, variantSource } from "../support/files.ts";
import { LONG, testNeeding } from "../support/needs.ts";
import { scenario } from "../support/scenario.ts";

async function trial(engine, source) {
  using folder = folderWith({ "mod.ts": source, "variant.ts": variantSource("plugins: [],") });
  const files = { variantFile: folder.path("variant.ts"), pluginFiles: [folder.path("mod.ts")] };
  return await runPipeline({ board: sim, ...files }, engine);
}

scenario("a heap that is too small is refused, with the heapKb that does", async ({ engine }) => {
  const top = "const table = Array.from({ length: 7500 }, (_, i) => i + 0.5);";
  const withFields = (fields) => trial(engine, modeSource("table.length;", { top, fields }));
  const { message } = await withFields("").catch((error) => error);
  const [, kb] = /filled its heap[^]*mod\.ts:1[^]*It has 64 KB, and heapKb: (\d+) would/.exec(
    message,
  );
  assert.ok(kb <= 192, kb);
  assert.match((await withFields(`heapKb: ${kb},`)).engine, new RegExp(engine, "i"));
});

scenario("a leak is refused, and a history of fixed length is not", async ({ engine }) => {
  const top = "const log: number[] = [];";
  const leak = "log.push(frame.timeMs + 0.1);";
  await assert.rejects(trial(engine, modeSource(leak, { top })), /mod\.ts:6[^]*keeps growing/);
  const history = modeSource(`${leak} if (log.length > 900) log.shift();`, { top });
  assert.deepEqual((await trial(engine, history)).warnings, []);
});

scenario("a copy that is made now and then, and does not fit, is refused", async ({ engine }) => {
  const body = `log.push(frame.timeMs + 0.1); if (log.length > 2300) log.shift();
    if (frame.timeMs % 2000 < 17) screen.number(log.map((ms) => ms * 1.1).length);`;
  const source = modeSource(body, { top: "const log: number[] = [];" });
  await assert.rejects(trial(engine, source), /filled its heap[^]*heapKb: \d+ would do/);
});

testNeeding([LONG], "a copy that lives for a moment counts, however it is made", async () => {
  // With a history that moves on in each frame, JerryScript runs out between the two lengths.
  const copies = {
    "log.slice()": [1500, 2400],
    "[...log]": [1200, 1900],
    "log.map((ms) => ms * 1.1)": [1200, 1900],
    "log.slice().sort((a, b) => a - b)": [800, 1300],
  };
  for (const [copy, [fits, fills]] of Object.entries(copies)) {
    const withLength = (length) => {
      const top = `const log = Array.from({ length: ${length} }, (_, i) => i + 0.1);`;
      return trial("quickjs", modeSource(`if (frame.leanDeg === 180) ${copy};`, { top }));
    };
    await withLength(fits);
    await assert.rejects(withLength(fills), /filled its heap/, copy);
  }
});

Deno.test("recursion through the engine's own calls is refused at the chip's depth", async () => {
  const next = "--left > 0 ? 1 + down.deeper : 0";
  const kinds = [
    `{ get deeper() { return ${next}; } }`,
    `new (class { get deeper() { return ${next}; } })()`,
    `Object.defineProperty({}, "deeper", { get() { return ${next}; } })`,
    `new Proxy({}, { get() { return ${next}; } })`,
    `{ valueOf() { return ${next.replace(".deeper", "")}; }, get deeper() { return +down; } }`,
  ];
  for (const kind of kinds) {
    const top = `let left = 0; const down = ${kind};`;
    const withDepth = (depth) =>
      trial("quickjs", modeSource(`left = ${depth}; down.deeper;`, { top }));
    await withDepth(28);
    await assert.rejects(withDepth(40), /filled its stack/, kind);
  }
});

scenario("a call that the chip would take too long over is refused", async ({ engine }) => {
  const loop = (turns) =>
    modeSource(`if (frame.leanDeg === 180) for (let i = 0; i < ${turns}; i++) Math.sin(i);`);
  await assert.rejects(trial(engine, loop(25_000)), /ran for too long[^]*mod\.ts:6/);
  await trial(engine, loop(15_000));
});

scenario("a NaN and a missing letter are warned of", async ({ engine }) => {
  const body = 'screen.circle({ x: frame.nope * 2, radius: 50 });\nscreen.text("角");';
  const { warnings } = await trial(engine, modeSource(body));
  assert.deepEqual(warnings.map(({ line }) => line), [6, 7]);
  assert.match(warnings[0].cause, /"probe".*is NaN/);
  assert.match(warnings[1].cause, /lacks the letter "角"/);
});

Deno.test("a file that is not UTF-8 is refused at its first stray byte", async () => {
  const latin1 = (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
  for (const body of ['screen.text("Schräglage 45°");', "const schräg = 1;"]) {
    await assert.rejects(trial("quickjs", latin1(modeSource(body))), /not UTF-8.*\n.*mod\.ts:6:/);
  }
});

testNeeding([LONG], "d3-scale, gl-matrix and lodash-es pass the whole build", async () => {
  const names = ["d3-scale", "gl-matrix", "lodash-es"];
  using folder = folderWith(Object.fromEntries(names.map((id) => {
    const [top, body] = ON_LIBRARIES[id];
    return [`${id}.ts`, modeSource(body, { id, top })];
  })));
  const plugins = names.flatMap((id) => ["--plugin", `${id}.ts`]);
  const { code, stderr } = await build(folder.root, "--variant", "minimal", ...plugins);
  assert.equal(code, 0, stderr);
});
