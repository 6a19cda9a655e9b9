// A build does again only what an edit touched, and gives what a build with an empty cache does.

import assert from "node:assert/strict";
import { sim } from "../../boards/sim/board.ts";
import { waveshareS3 } from "../../boards/waveshare-s3/board.ts";
import { PROJECT_ROOT } from "../../tools/base/project.ts";
import { findTypeErrors } from "../../tools/pipeline/2_typecheck/check.ts";
import { compilePlugin } from "../../tools/pipeline/3_compile/compile.ts";
import { Survey } from "../../tools/pipeline/survey.ts";
import { folderWith, modeSource, pluginSource, themeSource } from "../support/files.ts";
import { LONG, testNeeding } from "../support/needs.ts";
import { scenario } from "../support/scenario.ts";
import { emptyCache, outcomeOf } from "./caches.ts";

const font = (weight) =>
  Deno.readFileSync(
    new URL(import.meta.resolve(
      `@fontsource/barlow-semi-condensed/files/barlow-semi-condensed-latin-${weight}-normal.woff`,
    )),
  );
const square = (color) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><path d="M0 0H9V9H0" fill="${color}"/></svg>`;
const variant = (fields, top = "") =>
  `import { configure, defineVariant } from "leanometer"; ${top}
export default defineVariant({ ${fields} });`;
const withSize = (size) =>
  variant(`plugins: [configure(a, { size: ${size} })]`, 'import a from "./a.ts";');
const badge = (text) =>
  pluginSource(
    `device.screens.open({ overlay: true, draw: (s) => s.text("${text}", { y: 99 }) });`,
    {
      id: "badge",
      fields: 'capabilities: ["screens"],',
    },
  );

const PROJECT = {
  "variant.ts": withSize(30),
  "a.ts": modeSource('screen.text(LABEL, { size: options.size }); screen.image("dot");', {
    id: "a",
    top: 'import { LABEL } from "./label.ts";',
    fields: 'options: { size: { default: 30 } }, images: { dot: "dot.svg" },',
  }),
  "label.ts": 'export const LABEL = "one";',
  "dot.svg": square("red"),
  "b.ts": modeSource('screen.text("B", { font: "own" });', {
    id: "b",
    fields: 'fonts: { own: "own.woff" },',
  }),
  "own.woff": font(300),
  "theme.ts": themeSource('text: "#ffffff"'),
  "badge.ts": badge("here"),
};

function sourcesIn(folder, names) {
  const pluginFiles = names.map((name) => folder.path(name));
  return { variantFile: folder.path("variant.ts"), pluginFiles };
}

/** Each with the files that it writes, and how many parts of the trial it touches. */
const CHANGES = {
  "an imported file": [{ "label.ts": 'export const LABEL = "two";' }, 1],
  "an image": [{ "dot.svg": square("blue") }, 1],
  "an option, to one that is warned of": [{ "variant.ts": withSize(12) }, 1],
  "the line that is warned of": [{ "a.ts": `// A comment.\n${PROJECT["a.ts"]}` }, 0],
  "a mode with a font": [{ "b.ts": PROJECT["b.ts"].replace('"B"', '"Bb"') }, 1],
  "a font, which all may use": [{ "own.woff": font(800) }, 2],
  "a theme": [{ "theme.ts": themeSource('text: "#ffff00"') }, 2],
  "a plugin that runs beside each mode": [{ "badge.ts": badge("there") }, 2],
  "the board": [{}, 2, waveshareS3],
};

testNeeding([LONG], "a build is the same as a clean one, and does no more", async (t) => {
  using folder = folderWith(PROJECT);
  using cache = emptyCache();
  const sources = sourcesIn(folder, ["b.ts", "theme.ts", "badge.ts"]);
  let last = await outcomeOf(cache, sources);
  assert.deepEqual(last.warnings, []);
  assert.deepEqual(await outcomeOf(cache, sources), last);
  assert.deepEqual(cache.redone, {});

  for (const [what, [files, parts, board = sim]] of Object.entries(CHANGES)) {
    await t.step(`after a change to ${what}`, async () => {
      for (const [name, content] of Object.entries(files)) folder.write(name, content);
      const outcome = await outcomeOf(cache, { ...sources, board });
      assert.equal(cache.redone.trial ?? 0, parts);
      using clean = emptyCache();
      assert.deepEqual(outcome, await outcomeOf(clean, { ...sources, board }));
      assert.notDeepEqual(outcome, last);
      last = outcome;
    });
  }
  assert.deepEqual(last.warnings.map(({ line }) => line), [7]);
});

const modes = (count, fields = "") =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [
    `m${i}.ts`,
    modeSource(`screen.number(${i});`, { id: `m${i}`, fields }),
  ]));

function project(files) {
  const folder = folderWith({ ...files, "variant.ts": variant("plugins: []") });
  return { ...folder, sources: sourcesIn(folder, Object.keys(files)) };
}

scenario("an edit to one mode of several repeats each stage for it alone", async ({ engine }) => {
  using folder = project(modes(3));
  using cache = emptyCache();
  await outcomeOf(cache, folder.sources, { types: true });
  const { files } = await outcomeOf(cache, folder.sources, { engine });
  assert.equal(cache.redone.trial, engine === "quickjs" ? undefined : 3);
  folder.write("m1.ts", modeSource("screen.number(7);", { id: "m1" }));
  const edited = await outcomeOf(cache, folder.sources, { engine, types: true });
  assert.deepEqual(cache.redone, { types: 1, script: 1, definition: 1, prepared: 1, trial: 1 });
  assert.notEqual(
    edited.files["previews/default_m1_rest.png"],
    files["previews/default_m1_rest.png"],
  );
});

Deno.test("a build that has failed fails again, at whichever stage", async () => {
  const mistakes = {
    'import "./gone.ts";': /Could not resolve/,
    'throw new Error("early");': /failed while loading/,
    'const late = () => { throw new Error("late"); };': /"probe" faulted/,
  };
  for (const [top, message] of Object.entries(mistakes)) {
    using folder = project({ ...modes(1), "bad.ts": modeSource("late();", { top }) });
    using cache = emptyCache();
    const first = await outcomeOf(cache, folder.sources);
    assert.match(first.error, message);
    assert.deepEqual(await outcomeOf(cache, folder.sources), first);
  }
});

const TOGETHER = {
  "a plugin and the pose of one mode": [
    { fields: 'capabilities: ["settings", "motion"],' },
    `const count = device.settings.at(0).choices.length;
    device.every(1, () => {
      const isThere = device.settings.get("mode") === "m1" && device.motion.read().leanDeg > 170;
      if (isThere && count === 2) throw new Error("both");
    });`,
    /"probe" faulted.*both/,
  ],
  "a plugin that leaks": [
    { top: "const all = [];" },
    "device.every(100, () => all.push(new Float64Array(8)));",
    /"probe" faulted.*filled its heap/,
  ],
};

for (const [what, [options, body, message]] of Object.entries(TOGETHER)) {
  Deno.test(`a fault of ${what} is found beside modes that have passed`, async () => {
    using folder = project({ ...modes(2), "probe.ts": pluginSource("") });
    using cache = emptyCache();
    assert.deepEqual((await outcomeOf(cache, folder.sources)).warnings, []);
    folder.write("probe.ts", pluginSource(body, options));
    assert.match((await outcomeOf(cache, folder.sources)).error, message);
  });
}

Deno.test("modes that each fit the memory, but not all at once, are refused", async () => {
  const heap = "heapKb: 512,";
  const images = 'images: { a: "wide.svg", b: "wide.svg", c: "wide.svg" },';
  using folder = project({
    "probe.ts": modeSource("", { fields: heap + images }),
    ...modes(12, heap),
  });
  folder.write("wide.svg", square("red").replaceAll('"9"', '"480"'));
  using cache = emptyCache();
  const alone = { ...folder.sources, pluginFiles: [folder.path("probe.ts")] };
  assert.deepEqual((await outcomeOf(cache, alone)).warnings, []);
  assert.match((await outcomeOf(cache, folder.sources)).error, /"m11" faulted.*No memory is left/);
});

Deno.test("a frame that only a mode and an overlay together overfill is warned of", async () => {
  const lines = 'for (let y = 0; y < 4; y++) screen.text("i".repeat(40), { y });';
  const overlay = `device.screens.open({ overlay: true, draw(screen) { ${lines} } });`;
  using folder = project({
    ...modes(1),
    "busy.ts": modeSource(lines, { id: "busy" }),
    "probe.ts": pluginSource(overlay, { fields: 'capabilities: ["screens"],' }),
  });
  using cache = emptyCache();
  const { warnings } = await outcomeOf(cache, folder.sources);
  assert.deepEqual(warnings.map(({ cause }) => cause), [
    'With "busy", a frame is over budget: it fills all 256 shapes.',
  ]);
});

const PACKAGE = (folder, value) => ({
  [`${folder}/package.json`]: '{ "main": "main.js", "types": "main.d.ts" }',
  [`${folder}/main.js`]: `export default ${JSON.stringify(value)};`,
  [`${folder}/main.d.ts`]: `declare const value: ${JSON.stringify(value)}; export default value;`,
});
const [OLD, NEW] = ["old", "new"].map((value) => `export default "${value}" as const;`);

/** What is imported from `src/mod.ts`, the files that make it "old", and those that make it "new". */
const IMPORTS = {
  "a file that is edited": ["./part.ts", { "src/part.ts": OLD }, { "src/part.ts": NEW }],
  "a file that shadows a folder": ["./part", { "src/part/index.ts": OLD }, { "src/part.ts": NEW }],
  "a package that is updated": [
    "pack",
    PACKAGE("node_modules/pack", "old"),
    PACKAGE("node_modules/pack", "new"),
  ],
  "a package that is installed nearer": [
    "pack",
    PACKAGE("node_modules/pack", "old"),
    PACKAGE("src/node_modules/pack", "new"),
  ],
  "a package whose entry moves": [
    "pack",
    { ...PACKAGE("node_modules/pack", "old"), ...PACKAGE("node_modules/pack/next", "new") },
    { "node_modules/pack/package.json": '{ "main": "next/main.js", "types": "next/main.d.ts" }' },
  ],
  "a name that a new deno.json maps": [
    "pack",
    { ...PACKAGE("node_modules/pack", "old"), ...PACKAGE("node_modules/other", "new") },
    { "deno.json": '{ "imports": { "pack": "npm:other" } }' },
  ],
};

for (const [what, [specifier, before, after]] of Object.entries(IMPORTS)) {
  Deno.test(`the compiler and the type check notice ${what}`, async () => {
    const source = `import value from "${specifier}"; export default value satisfies "old";`;
    using folder = folderWith({ "src/mod.ts": source, ...before });
    using cache = emptyCache();
    const file = folder.path("src/mod.ts");
    const build = () =>
      cache.use(async () => [
        /"(old|new)"/.exec((await compilePlugin(file, [], new Survey())).code)[1],
        findTypeErrors([file]).length,
      ]);
    assert.deepEqual(await build(), ["old", 0]);
    for (const [name, content] of Object.entries(after)) folder.write(name, content);
    assert.deepEqual(await build(), ["new", 1]);
  });
}

Deno.test("the compiler notices JSON, a package's source map, and a file that may be there", async () => {
  const map = (name) =>
    JSON.stringify({ version: 3, sources: [name], names: [], mappings: "AAAA" });
  using folder = folderWith({
    "json.ts": 'export { default } from "./data.json";',
    "data.json": '"old"',
    "mapped.ts": 'export { default } from "./built.js";',
    "built.js": "export default Math.sin(1);\n//# sourceMappingURL=built.map",
    "built.map": map("old.ts"),
    "hopeful.js":
      'let value = "old"; try { value = require("./more.js"); } catch {} export default value;',
  });
  using cache = emptyCache();
  const mentions = (word) =>
    cache.use(() =>
      Promise.all(["json.ts", "mapped.ts", "hopeful.js"].map(async (name) => {
        const { code, map } = await compilePlugin(folder.path(name), [], new Survey());
        return code.includes(`"${word}"`) || map.sources.includes(folder.path(`${word}.ts`));
      }))
    );
  assert.deepEqual(await mentions("old"), [true, true, true]);
  folder.write("data.json", '"new"');
  folder.write("built.map", map("new.ts"));
  folder.write("more.js", 'module.exports = "new";');
  assert.deepEqual(await mentions("new"), [true, true, true]);
});

Deno.test("taking a script from the cache writes no file", async () => {
  using folder = folderWith({ "mod.ts": 'export { default } from "./other";', "other.ts": OLD });
  using cache = emptyCache();
  const compile = () => cache.use(() => compilePlugin(folder.path("mod.ts"), [], new Survey()));
  assert.equal((await compile()).code, (await compile()).code);
  const names = [PROJECT_ROOT, folder.root].flatMap((root) => [...Deno.readDirSync(root)]);
  assert.deepEqual(names.map(({ name }) => name).filter((name) => /\.js(\.map)?$/.test(name)), []);
});

Deno.test("nothing is kept of a file that was saved while the stage ran", async () => {
  using folder = folderWith({ "mod.ts": OLD });
  using cache = emptyCache();
  const [file, survey] = [folder.path("mod.ts"), new Survey()];
  survey.note(new Map(), "file", file);
  folder.write("mod.ts", NEW);
  await cache.use(() => compilePlugin(file, [], survey));
  folder.write("mod.ts", OLD);
  assert.match((await cache.use(() => compilePlugin(file, [], new Survey()))).code, /"old"/);
});

Deno.test("a type error is the same whatever else is checked beside it", async () => {
  using folder = folderWith({
    "declares.ts": "declare global { const SPEED: number; } export default SPEED;",
    "uses.ts": "export default SPEED;",
    "orders.ts": 'export const side: "zwei" | "eins" = "eins";',
    "wrong.ts": 'export const side: "eins" | "zwei" = "drei";',
  });
  const files = ["declares", "orders", "uses", "wrong"].map((name) => folder.path(`${name}.ts`));
  using cache = emptyCache();
  const clean = await cache.use(() => findTypeErrors(files));
  assert.deepEqual(clean.map(({ file }) => file), files.slice(2));
  assert.deepEqual(cache.redone, { types: 2 });
  assert.deepEqual(await cache.use(() => findTypeErrors(files)), clean);
});
