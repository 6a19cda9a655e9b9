import assert from "node:assert/strict";
import * as fc from "fast-check";
import { simulate } from "leanometer/testing";
import { folderWith, pluginSource } from "../support/files.ts";
import { JERRYSCRIPT, testNeeding } from "../support/needs.ts";
import { scenario } from "../support/scenario.ts";

/** A plugin that logs each of an expression's items, a few in each frame. */
function logging(items, top = "") {
  const body = `const items = ${items};
    device.every(1, () => items.splice(0, 16).forEach((item) => console.log(item)));`;
  return { "probe.ts": pluginSource(body, { fields: "heapKb: 512,", top }) };
}

function logged(device) {
  assert.deepEqual(device.faults(), []);
  return device.console().map((line) => line.replace("probe: ", ""));
}

scenario("toFixed gives what the standard says, near zero and on ties", async ({ start }) => {
  const known = [[0.4, 0], [-0.2, 0], [0.08, 1], [0.5, 0], [2.5, 0], [1.005, 2], [1e21, 2], [0, 3]];
  const seeded = await fc.sample(
    fc.tuple(
      fc.oneof(
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        fc.integer({ min: -2000, max: 2000 }).map((n) => n / 1000),
        fc.integer().map((n) => n / 8),
        fc.integer().map((n) => n * 1e11),
      ),
      fc.oneof(fc.nat(3), fc.nat(100)),
    ),
    { seed: 3, numRuns: 400 },
  );
  // As text, since JerryScript's parser rounds some long literals otherwise than V8's.
  const cases = [...known, ...seeded].map(([value, places]) => [
    [...new Uint32Array(Float64Array.of(value).buffer)],
    places,
  ]);
  const items = `${JSON.stringify(cases)}.map(([bits, places]) =>
    new Float64Array(new Uint32Array(bits).buffer)[0].toFixed(places))`;
  const actual = logged(await start({ variant: "minimal", sources: logging(items) }));
  const isPlain = (text) => !text.includes("e");
  const expected = [...known, ...seeded].map(([value, places]) => value.toFixed(places));
  assert.deepEqual(actual.filter(isPlain), expected.filter(isPlain));
  assert.equal(actual[6], "1e+21");
});

scenario("syntax that JerryScript lacks is lowered", async ({ start }) => {
  const top = `class Count {
    static start = 0;
    static { Count.start = 40; }
    #value?: number;
    next() { this.#value ??= Count.start; return this.#value += 2; }
  }`;
  const sources = logging('[new Count().next(), "é°😀", [1, 2].at(-1)]', top);
  assert.deepEqual(logged(await start({ variant: "minimal", sources })), ["42", "é°😀", "2"]);
});

scenario("random numbers repeat from run to run", async ({ start }) => {
  const sources = logging("[Math.random(), Math.random()].map((n) => n.toFixed(6))");
  assert.deepEqual(logged(await start({ variant: "minimal", sources })), ["0.304127", "0.679662"]);
});

const LIST_BUILTINS = `function listBuiltins() {
  const roots = {
    TypedArray: Object.getPrototypeOf(Int8Array),
    Iterator: { prototype: Object.getPrototypeOf(Object.getPrototypeOf([].values())) },
  };
  for (const name of Object.getOwnPropertyNames(globalThis)) roots[name] = globalThis[name];
  const members = (path, holder) =>
    Object(holder) === holder ? Object.getOwnPropertyNames(holder).map((n) => path + "." + n) : [];
  return Object.entries(roots).flatMap(([name, root]) =>
    [...members(name, root), ...members(name + ".prototype", root?.prototype)]);
}`;

testNeeding([JERRYSCRIPT], "QuickJS offers no built-in that JerryScript lacks", async () => {
  using folder = folderWith(logging("listBuiltins()", LIST_BUILTINS));
  const options = { variant: "minimal", plugins: [folder.path("probe.ts")] };
  using quickjs = await simulate(options);
  using jerryscript = await simulate({ ...options, engine: "jerryscript" });
  const [offered, real] = [quickjs, jerryscript].map((device) => new Set(logged(device)));
  assert.ok(real.has("Array.prototype.flatMap"));
  assert.deepEqual([...offered.difference(real)], []);
  assert.deepEqual([...real.difference(offered)], ["BigInt.prototype.toLocaleString"]);
  assert.deepEqual([quickjs.engine, jerryscript.engine], ["QuickJS", "JerryScript 3.0.0"]);
});
