import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { cachedFile, cachedValue, cachePath } from "../../tools/base/cache.ts";
import { LONGEST_UNUSED_MS, MOST_VALUE_BYTES } from "../../tools/base/cache_sweep.ts";
import { ownFiles } from "../../tools/base/own_files.ts";
import { projectPath } from "../../tools/base/project.ts";
import { succeedWith } from "../authors/support.ts";
import { folderWith, modeSource } from "../support/files.ts";
import { LONG, testNeeding } from "../support/needs.ts";
import { emptyCache, outcomeOf } from "./caches.ts";

const DAMAGE = [
  (bytes) => bytes.subarray(0, bytes.length >> 1),
  (bytes) => bytes.with(-2, bytes.at(-2) ^ 1),
  () => new Uint8Array(),
];

testNeeding(
  [LONG],
  "builds side by side, and a damaged or unwritable cache, change nothing",
  async () => {
    using folder = folderWith({ "mod.ts": modeSource('screen.text("tiny", { size: 12 });') });
    const variantFile = projectPath("tests/fixtures/bare.ts");
    const sources = { variantFile, pluginFiles: [folder.path("mod.ts")] };
    using cache = emptyCache();
    const clean = await outcomeOf(cache, sources);
    assert.equal(clean.warnings.length, 1);

    // A copy, as this process remembers what it has put in the first.
    using damaged = emptyCache();
    cpSync(cache.root, damaged.root, { recursive: true });
    for (const [index, name] of readdirSync(damaged.path("values")).entries()) {
      const bytes = Deno.readFileSync(damaged.path("values", name));
      damaged.write(`values/${name}`, DAMAGE[index % DAMAGE.length](bytes));
    }
    assert.deepEqual(await outcomeOf(damaged, sources), clean);
    assert.deepEqual(damaged.redone, cache.redone);

    // No permission would stop root.
    using unwritable = emptyCache();
    unwritable.write("values", "");
    assert.deepEqual(await outcomeOf(unwritable, sources), clean);

    using shared = emptyCache();
    const beside = { use: (work) => work() };
    const both = await shared.use(() => Promise.all([1, 2].map(() => outcomeOf(beside, sources))));
    assert.deepEqual(both, [clean, clean]);
    assert.deepEqual(shared.redone, cache.redone);
  },
);

Deno.test("a cached file that is damaged is made again", async () => {
  using cache = emptyCache();
  let makings = 0;
  const make = (path) => Deno.writeTextFile(path, `whole ${++makings}`);
  const get = () => cache.use(() => cachedFile("thing", 1, make));
  assert.equal(await get(), await get());
  Deno.writeTextFileSync(await get(), "whole");
  assert.equal(Deno.readTextFileSync(await get()), "whole 2");
});

Deno.test("the cache drops what is long unused, and the least used when it is full", async () => {
  using cache = emptyCache();
  const place = (name, ageMs, bytes = 0) => {
    cache.write(name, "");
    Deno.truncateSync(cache.path(name), bytes);
    const time = new Date(Date.now() - ageMs);
    for (const path of [name, name.split("/")[0]]) Deno.utimeSync(cache.path(path), time, time);
    return cache.path(name);
  };
  const [hash, long, half] = ["0".repeat(20), 2 * LONGEST_UNUSED_MS, MOST_VALUE_BYTES / 2];
  const dropped = [place(`${hash}-package/main.js`, long)];
  const kept = [place("notes.txt", long), place(`${hash}-unit.o`, 9000)];
  await cache.use(async () => {
    dropped.push(place(`values/${hash}-a`, 9000, half));
    const inUse = cachePath("firmware", 1);
    kept.push(place(inUse.slice(cache.root.length + 1), long), place(`values/${hash}-b`, 0, half));
    cachePath("firmware", 1);
    await cachedValue("new", 1, () => 1);
    // Only so that the test need not read it.
    Deno.truncateSync(kept.at(-1));
  });
  assert.deepEqual([...dropped, ...kept].filter(existsSync), kept);
});

Deno.test("nothing is recalled after a change to the SDK, a stage or the tool's version", async () => {
  const paths = ownFiles().filter((path) => /\.(ts|json|lock)$/.test(path));
  using copy = folderWith({
    ...Object.fromEntries(paths.map((path) => [path, Deno.readFileSync(projectPath(path))])),
    "ask.ts": `import { remembered } from "./tools/pipeline/memo.ts";
      console.log(await remembered("answer", [], () => Deno.args[0]));`,
  });
  const env = { LEANOMETER_CACHE: copy.path("cache") };
  const ask = async (answer) =>
    (await succeedWith(env, copy.root, "deno run -A --quiet ask.ts", answer)).trim();
  assert.deepEqual([await ask("first"), await ask("second")], ["first", "first"]);
  for (const path of ["runtime/sdk/guest/mode.ts", "tools/pipeline/6_trial/soak.ts", "deno.json"]) {
    copy.write(path, `${Deno.readTextFileSync(copy.path(path))}\n`);
    assert.equal(await ask(path), path);
  }
});
