import assert from "node:assert/strict";
import * as sdk from "leanometer";
import * as builtIn from "leanometer/plugins";
import { sim } from "../../boards/sim/board.ts";
import { projectPath } from "../../tools/base/project.ts";
import { configSource } from "../../tools/scaffold/config.ts";
import { toolCopy } from "../../tools/scaffold/tool_copy.ts";
import { findVariant } from "../../tools/pipeline/1_locate/locate.ts";
import { runPipeline } from "../../tools/pipeline/mod.ts";
import { typecheck } from "../../tools/pipeline/2_typecheck/mod.ts";
import { packageFile } from "../../tools/web/packages.ts";
import { folderWith } from "../support/files.ts";
import { LONG, testNeeding } from "../support/needs.ts";
import { succeed } from "./support.ts";

const FONT = "@fontsource/barlow-semi-condensed/files/barlow-semi-condensed-latin-900-italic.woff2";
const ASSETS = {
  "badge.png": Deno.readFileSync(projectPath("tests/fixtures/dot.png")),
  "racing.woff2": Deno.readFileSync(packageFile(FONT)),
};

function readPage(name) {
  return Deno.readTextFileSync(projectPath("docs", name));
}

/** Each definition gets a folder, named for its page and line. A test joins the one before it. */
function exampleFiles(page) {
  const text = readPage(page);
  const files = {};
  let folder;
  for (const { 1: source, index } of text.matchAll(/^```ts\n([^]*?)^```/gm)) {
    const isTest = source.includes("Deno.test");
    if (!isTest) folder = `${page}-${text.slice(0, index).split("\n").length}`;
    files[`${folder}/${isTest ? "mod_test.ts" : "mod.ts"}`] = source;
    for (const [name, bytes] of Object.entries(ASSETS)) files[`${folder}/${name}`] = bytes;
  }
  return files;
}

testNeeding([LONG], "the examples in the tutorial and the reference", async ({ step }) => {
  const files = { ...exampleFiles("tutorial.md"), ...exampleFiles("sdk.md") };
  using folder = folderWith(files);
  const definitions = Object.keys(files).filter((name) => name.endsWith("/mod.ts"));
  assert.ok(definitions.length > 0);

  await step("have the right types", () => typecheck(definitions.map((name) => folder.path(name))));

  for (const name of definitions) {
    await step(`${name} passes the trial run`, async () => {
      const isVariant = files[name].includes("defineVariant");
      const variantFile = findVariant(isVariant ? name : "minimal", folder.path);
      const pluginFiles = isVariant ? [] : [folder.path(name)];
      const { warnings } = await runPipeline({ board: sim, variantFile, pluginFiles });
      assert.deepEqual(warnings, []);
    });
  }

  await step("pass their tests", async () => {
    folder.write("deno.json", configSource({ isVariant: false }));
    for (const [name, content] of Object.entries(toolCopy())) folder.write(name, content);
    assert.match(await succeed(folder.root, "deno task test"), /[1-9]\d* passed/);
  });
});

Deno.test("the reference names every export", () => {
  const page = readPage("sdk.md");
  const names = Object.keys({ ...sdk, ...builtIn });
  assert.deepEqual(names.filter((name) => !new RegExp(`\\b${name}\\b`).test(page)), []);
});
