import assert from "node:assert/strict";
import { FolderWatch } from "../../tools/web/dev/watch.ts";
import { folderWith } from "../support/files.ts";

const PATIENCE_MS = 10_000;
const NAMES = ["a.ts", "a.mjs", "deno.jsonc", "a.lmp", "a.png", "a.SVG", "a.otf", "a.woff2"];

Deno.test("dev notices the saving of each kind of file that a build reads", async () => {
  for (const name of NAMES) {
    using folder = folderWith({ [name]: "old" });
    const { promise, resolve } = Promise.withResolvers();
    using watch = new FolderWatch(() => resolve("noticed"));
    watch.add(folder.root);
    const timer = setTimeout(() => resolve("missed"), PATIENCE_MS);
    folder.write(name, "new");
    assert.equal(await promise, "noticed", name);
    clearTimeout(timer);
  }
});
