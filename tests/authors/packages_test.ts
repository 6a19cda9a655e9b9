import assert from "node:assert/strict";
import { simulate } from "leanometer/testing";
import config from "../../deno.json" with { type: "json" };
import { build } from "../support/command.ts";
import { folderWith, modeSource } from "../support/files.ts";

/** The tool depends on it, so Deno has it already. */
const PINNED = config.imports["fastest-levenshtein"];

async function textsOfBuild(folder, plugin) {
  const args = ["--variant", "minimal", "--plugin", plugin, "--out", "out"];
  const { code, stderr } = await build(folder.root, ...args);
  assert.equal(code, 0, stderr);
  using device = await simulate({ bundle: Deno.readFileSync(folder.path("out/bundle.bin")) });
  device.setSettings({ mode: "probe" });
  return device.texts();
}

Deno.test("a plugin imports packages: installed, as npm:, and from deno.json", async () => {
  const top = `import { twice } from "untyped"; import { distance } from "${PINNED}";` +
    'import { closest } from "words";';
  const body = 'screen.text(`${twice(distance("lean", "learn"))} ${closest("rol", ["roll"])}`);';
  using folder = folderWith({
    "deno.json": JSON.stringify({ imports: { words: PINNED } }),
    // The package makes a table of 256 KB.
    "mod.ts": modeSource(body, { top, fields: "heapKb: 400," }),
    "node_modules/untyped/package.json": '{ "main": "index.js" }',
    "node_modules/untyped/index.js": "exports.twice = (n) => 2 * n;",
  });
  assert.deepEqual(await textsOfBuild(folder, "."), ["2 roll"]);
});

Deno.test("a package's types are checked", async () => {
  const top = `import { distance } from "${PINNED}";`;
  using folder = folderWith({ "mod.ts": modeSource("distance(1, 2);", { top }) });
  const { stderr } = await build(folder.root, "--variant", "minimal", "--plugin", ".");
  assert.match(stderr, /'number' is not assignable to parameter of type 'string'.*\n.*mod\.ts:6/);
});

Deno.test("--plugin takes an installed npm package", async () => {
  using folder = folderWith({
    "node_modules/@club/mode/package.json": '{ "exports": { ".": { "import": "./lib/a.js" } } }',
    "node_modules/@club/mode/lib/a.js": modeSource('screen.text("from a package");'),
  });
  assert.deepEqual(await textsOfBuild(folder, "npm:@club/mode"), ["from a package"]);
});

const REFUSALS = {
  "that needs Node": ["needy", /"fs" is a Node module.*\n.*node_modules\/needy\/index\.js:1/],
  "that is not installed": ["absent", /Could not resolve "absent"\n.*mod\.ts:1[^]*npm:NAME/],
  "without a version": ["npm:absent", /"absent" is in no node_modules.*\n.*mod\.ts:1/],
  "with a path for a name": ["npm:../../x@1", /does not name a package/],
};

for (const [what, [specifier, message]] of Object.entries(REFUSALS)) {
  Deno.test(`the import of a package ${what} is explained`, async () => {
    using folder = folderWith({
      "mod.ts": modeSource("", { top: `import "${specifier}";` }),
      "node_modules/needy/index.js": 'require("fs");',
    });
    await assert.rejects(simulate({ variant: "minimal", plugins: [folder.root] }), message);
  });
}
