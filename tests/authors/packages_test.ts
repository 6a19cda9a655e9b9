import assert from "node:assert/strict";
import { simulate } from "leanometer/testing";
import config from "../../deno.json" with { type: "json" };
import { sim } from "../../boards/sim/board.ts";
import { findTypeErrors } from "../../tools/pipeline/2_typecheck/check.ts";
import { assemble } from "../../tools/pipeline/5_assemble/assemble.ts";
import { sourceMaps } from "../../tools/pipeline/7_write/manifest.ts";
import { emptyCache } from "../build/caches.ts";
import { build } from "../support/command.ts";
import { folderWith, modeSource } from "../support/files.ts";
import { fixture } from "../support/scenario.ts";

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

function packagesSaying(...names) {
  return Object.fromEntries(
    names.map((name) => [`node_modules/${name}/index.js`, `export default "${name}";`]),
  );
}

function assembled(folder) {
  return assemble({
    board: sim,
    variantFile: fixture("bare"),
    pluginFiles: [folder.path("mod.ts")],
  });
}

Deno.test("names are mapped as Deno maps them, but for the tool's own", async () => {
  const names = ["leanometer-gauge", "kit", "kit/dial", "parts/index.js"];
  const top = names.map((name, i) => `import p${i} from "${name}";`).join("");
  using folder = folderWith({
    ...packagesSaying("leanometer-gauge", "whole", "dial", "bits"),
    "mod.ts": modeSource("screen.text(p0 + p1 + p2 + p3);", { top }),
    "deno.jsonc": `{ // A comment.
      "imports": {
        "leanometer": "npm:whole", /* Another. */
        "kit": "npm:whole",
        "kit/dial": "npm:dial",
        "parts/": "npm:/bits/",
        "other": "https://example.com/a,}",
      },
    }`,
  });
  assert.deepEqual(findTypeErrors([folder.path("mod.ts")]), []);
  const { code } = (await assembled(folder)).plugins.at(-1).script;
  const found = code.match(/(?<=")(leanometer-gauge|whole|dial|bits)(?=")/g);
  assert.deepEqual(found, ["leanometer-gauge", "whole", "dial", "bits"]);
});

Deno.test("a source map does not tell where a package lies", async () => {
  const top = `import { distance } from "${PINNED}";`;
  using folder = folderWith({
    "mod.ts": modeSource('distance("a", "b");', { top, fields: "heapKb: 400," }),
  });
  const { sources } = JSON.parse(sourceMaps(await assembled(folder))["maps/probe.js.map"]);
  assert.deepEqual(sources.filter((source) => source.startsWith("probe/")), [
    "probe/node_modules/fastest-levenshtein/esm/mod.js",
    "probe/mod.ts",
  ]);
});

Deno.test("a package that cannot be put in the cache is explained", async () => {
  using folder = folderWith({ "mod.ts": modeSource("", { top: `import "${PINNED}";` }) });
  using cache = emptyCache();
  Deno.removeSync(cache.root);
  Deno.writeTextFileSync(cache.root, "");
  const [error] = await cache.use(() => findTypeErrors([folder.path("mod.ts")]));
  assert.match(error.cause, /Cannot fetch fastest-levenshtein@.*(Not a directory|exists)/);
});

Deno.test("a mistake's column counts letters, and not bytes", async () => {
  const line = 'screen.text("Schräglage 45°"); import("absent");';
  using folder = folderWith({ "mod.ts": modeSource(line) });
  const { diagnostics: [{ source, column }] } = await assembled(folder).catch((error) => error);
  assert.equal(source.slice(column - 1), '"absent");');
});
