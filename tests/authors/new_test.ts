import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { task } from "../support/command.ts";
import { folderWith } from "../support/files.ts";
import { LONG, testNeeding } from "../support/needs.ts";
import { succeed } from "./support.ts";

for (const [kind, needs] of Object.entries({ plugin: [], theme: [LONG], variant: [LONG] })) {
  const name = `a new ${kind} is moved, passes its test, and builds with no warning`;
  testNeeding(needs, name, async () => {
    using folder = folderWith({});
    assert.equal((await task(folder.root, "new", `my-${kind}`, "--kind", kind)).code, 0);
    const path = `it's 100% $mine/my-${kind}`;
    Deno.mkdirSync(dirname(folder.path(path)));
    Deno.renameSync(folder.path(`my-${kind}`), folder.path(path));

    // The templates' types are checked with the project's.
    assert.match(await succeed(folder.path(path), "deno task test --no-check"), /1 passed/);
    const output = await succeed(folder.path(path), "deno task build");
    assert.match(output, new RegExp(`my-${kind}`));
    assert.doesNotMatch(output, /warning/);
  });
}

Deno.test("new writes nothing where one of its files exists", async () => {
  using folder = folderWith({ "mine/deno.json": "{}" });
  const { code, stderr } = await task(folder.root, "new", "mine");
  assert.equal(code, 1);
  assert.match(stderr, /mine.deno\.json exists already/);
  assert.equal(Deno.readTextFileSync(folder.path("mine/deno.json")), "{}");
  assert.ok(!existsSync(folder.path("mine/mod.ts")));
});

Deno.test("new --update replaces a project's copy of the tool, and nothing else", async () => {
  const stale = "mine/.leanometer/runtime/stale.c";
  using folder = folderWith({
    "mine/mod.ts": "mine",
    "mine/.leanometer/unpack.ts": "",
    [stale]: "",
  });
  assert.equal((await task(folder.root, "new", "mine", "--update")).code, 0);
  assert.ok(
    existsSync(folder.path("mine/.leanometer/build.ts")) && !existsSync(folder.path(stale)),
  );
  assert.equal(Deno.readTextFileSync(folder.path("mine/mod.ts")), "mine");
});

const MISTAKES = [
  [["mine", "--update"], 1, /carries no copy of the tool/],
  [[], 2, /missing required argument 'DIR'/],
  [['My "Möde"'], 2, /cannot be one.\n.*as in "my-mode"/],
  [["lean"], 2, /"lean" is that of a built-in part/],
  [["mine", "--kind", "teme"], 2, /Did you mean "theme"/],
  [["file/mine"], 1, /Cannot write the files/],
];

for (const [args, exitCode, message] of MISTAKES) {
  Deno.test(`new ${args.join(" ")} is explained`, async () => {
    using folder = folderWith({ file: "" });
    const { code, stderr } = await task(folder.root, "new", ...args);
    assert.equal(code, exitCode);
    assert.match(stderr, message);
    assert.deepEqual(Array.from(Deno.readDirSync(folder.root), ({ name }) => name), ["file"]);
  });
}
