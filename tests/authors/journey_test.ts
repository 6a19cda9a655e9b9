import assert from "node:assert/strict";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { simulate } from "leanometer/testing";
import { startDev } from "../../tools/upkeep/bench/reload.ts";
import { PROJECT_ROOT, projectPath } from "../../tools/base/project.ts";
import { findProgram } from "../../tools/firmware/idf_environment.ts";
import { browserTest, screenSays } from "../support/browser.ts";
import { task } from "../support/command.ts";
import { folderWith } from "../support/files.ts";
import { LONG, need, testNeeding, UNIX } from "../support/needs.ts";
import { assertSays } from "../support/scenario.ts";
import { succeed, succeedWith } from "./support.ts";

const TEST_OF_PACKAGE = `import { simulate } from "leanometer/testing";
Deno.test("it runs", async () => {
  using device = await simulate({ variant: "minimal", plugins: ["my-mode.lmp"] });
  device.setSettings({ mode: "my-mode" });
});`;

function snapshot(folder) {
  return readdirSync(folder, { recursive: true }).sort()
    .map((path) => `${path} ${statSync(join(folder, path)).mtimeMs}`);
}

/** What an author does with a new mode: look at it, edit it, test it and build it. */
async function workOn(folder, open) {
  const file = join(folder, "mod.ts");
  {
    await using dev = await startDev(folder, ["dev"]);
    const page = await open(dev.url);
    await screenSays(page, "0.0 ° MAX 0.0 0.0");
    Deno.writeTextFileSync(file, Deno.readTextFileSync(file).replace('"MAX"', '"BEST"'));
    await screenSays(page, "BEST");
    await page.close();
  }
  assert.match(await succeed(folder, "deno task test"), /1 passed/);
  assert.doesNotMatch(await succeed(folder, "deno task build"), /warning/);

  const bundle = Deno.readFileSync(join(folder, "dist/waveshare-s3/full/bundle.bin"));
  using device = await simulate({ bundle });
  device.setSettings({ mode: "my-mode" });
  assertSays(device, "BEST");
}

const GIT = need("git", () => findProgram("git") !== undefined && existsSync(projectPath(".git")));

/** As another author would get it: by git, in another place, with the first copy gone. */
async function cloned(project, to) {
  const identity = "-c user.name=Author -c user.email=author@example.com";
  for (const line of ["init", "add .", `${identity} commit -m First`]) {
    await succeed(project, `git ${line}`);
  }
  await succeed(project, "git clone .", to);
  Deno.removeSync(project, { recursive: true });
  return to;
}

browserTest("a new mode is cloned, and goes through dev, test and build", async ({ open }) => {
  // It must do without the clone of the tool that made it.
  using folder = folderWith({});
  await succeed(folder.root, "git clone", pathToFileURL(PROJECT_ROOT).href, "tool");
  const before = snapshot(folder.path("tool"));
  await succeed(folder.path("tool"), "deno task new ../my-mode");
  assert.deepEqual(snapshot(folder.path("tool")), before);
  Deno.removeSync(folder.path("tool"), { recursive: true });
  await workOn(await cloned(folder.path("my-mode"), folder.path("far/away")), open);
}, { needs: [GIT, LONG] });

/** The last three are for git's own scripts. */
const NODE_PROGRAMS = ["node", "npm", "npx", "git", "sh", "env", "basename", "sed", "uname"];
const NODE = need("Node", () => NODE_PROGRAMS.every((name) => findProgram(name) !== undefined));

/** A PATH with those programs alone, and so with no Deno. */
function nodeOnlyPath(folder) {
  Deno.mkdirSync(folder);
  for (const name of NODE_PROGRAMS) Deno.symlinkSync(findProgram(name), join(folder, name));
  return folder;
}

const PACKAGES = {
  "the packed tarball": async (folder) => `./${(await task(folder, "pack", "--out", ".")).stdout}`,
  "a git URL": () => `git+${pathToFileURL(PROJECT_ROOT).href}`,
};

for (const [name, packageIn] of Object.entries(PACKAGES)) {
  const title = `with only Node, npm installs the tool from ${name}`;
  testNeeding([UNIX, GIT, NODE, LONG], title, async () => {
    using folder = folderWith({ "package.json": "{}", "own_test.ts": TEST_OF_PACKAGE });
    const env = { PATH: nodeOnlyPath(folder.path("bin")), IDF_PATH: "" };
    const run = (line, ...args) => succeedWith(env, folder.root, line, ...args);
    const install = "npm install --prefer-offline --no-audit --no-fund";
    await run(install, (await packageIn(folder.root)).trim());
    const before = snapshot(folder.path("node_modules"));

    await run("npx --no leanometer new my-mode");
    await run("npx --no leanometer share my-mode");
    const build = "npx --no -- leanometer build --board waveshare-s3 --plugin my-mode.lmp";
    assert.match(await run(build), /my-mode/);
    assert.ok(existsSync(folder.path("dist/waveshare-s3/full/bundle.bin")));
    assert.match(await run("npx --no -- deno test --allow-all own_test.ts"), /1 passed/);
    const own = await succeedWith(env, folder.path("my-mode"), "npx --no -- deno task test");
    assert.match(own, /1 passed/);
    assert.deepEqual(snapshot(folder.path("node_modules")), before);
  });
}
