// The simulator's limits for scripts are estimates. This holds the chip to both sides of each.

import assert from "node:assert/strict";
import { ON_LIBRARIES } from "../stress/plugins/libraries.ts";
import { folderWith, pluginSource, variantSource } from "../support/files.ts";
import { emulate, emulatedTest } from "./rig/mod.ts";

const down = (depth) => `const down = (n) => n ? 1 + down(n - 1) : 0; down(${depth});`;
const getters = (depth) =>
  `let left = ${depth}; const o = { get down() { return --left ? 1 + o.down : 0; } }; o.down;`;
const sines = (turns) => `for (let i = 0; i < ${turns}; i++) Math.sin(i);`;
const floats = (count) => `const all = []; for (let i = 0; i < ${count}; i++) all.push(i + 0.5);`;
const nested = (depth) =>
  `JSON.stringify(JSON.parse("[".repeat(${depth}) + "]".repeat(${depth})));`;

const RUNS = {
  depth: down(70),
  getters: getters(34),
  time: sines(15_000),
  heap: floats(3200),
  json: nested(150),
};
const STOPS = {
  depth: down(85),
  getters: getters(42),
  time: sines(25_000),
  heap: floats(5000),
  json: nested(600),
};

emulatedTest("scripts stop on the chip about where they do in the simulator", async () => {
  const sources = {};
  for (const [verdict, bodies] of Object.entries({ runs: RUNS, stops: STOPS })) {
    for (const [limit, body] of Object.entries(bodies)) {
      const id = `${limit}-${verdict}`;
      const late = `device.after(100, () => { ${body} console.log("done"); });`;
      sources[`${id}.ts`] = pluginSource(late, { id });
    }
  }
  for (const id of ["d3-scale", "gl-matrix", "lodash-es"]) {
    const [top, body] = ON_LIBRARIES[id];
    const stage = 'const frame = { leanDeg: 30 }, screen = { number: () => console.log("done") };';
    sources[`${id}-runs.ts`] = pluginSource(stage + body, { id: `${id}-runs`, top });
  }
  using folder = folderWith({ ...sources, "variant.ts": variantSource("plugins: [],") });
  const plugins = Object.keys(sources).map((name) => folder.path(name));
  using unit = await emulate({ variant: folder.path("variant.ts"), plugins, calibrated: false });

  const verdicts = () => [...unit.console.matchAll(/(info|fault) ([\w-]+-(?:runs|stops)):/g)];
  unit.until(() => verdicts().length === plugins.length, 8000);
  const wrong = verdicts().filter(([, level, id]) => (level === "info") !== id.endsWith("runs"));
  assert.deepEqual(wrong.map(([, , id]) => id), []);
});
