import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { simulate } from "leanometer/testing";
import { MOST_SHARED_BYTES, readShared } from "../../lib/bundle/shared.ts";
import { projectPath } from "../../tools/base/project.ts";
import { build, task } from "../support/command.ts";
import { folderWith, modeSource } from "../support/files.ts";
import { assertSays, resealed } from "../support/scenario.ts";
import { SAMPLE, sharedFrom } from "./support.ts";

Deno.test("share writes one file, which builds without its source", async () => {
  using folder = folderWith({ "mine/mod.ts": modeSource('screen.text("MINE");') });
  const { code, stderr } = await task(folder.root, "share", "mine");
  assert.equal(code, 0, stderr);
  assert.match(stderr, /does not give its version, author, description, license/);
  Deno.removeSync(folder.path("mine"), { recursive: true });

  const bytes = Deno.readFileSync(folder.path("probe.lmp"));
  assert.equal(readShared(bytes, "").pictures.length, 2);
  const text = new TextDecoder().decode(bytes);
  assert.ok(!text.includes(folder.root) && !text.includes(projectPath()));

  const built = await build(folder.root, "--variant", "minimal", "--plugin", "probe.lmp");
  assert.equal(built.code, 0, built.stderr);
  const bundle = Deno.readFileSync(folder.path("dist/sim/minimal/bundle.bin"));
  using device = await simulate({ bundle });
  device.setSettings({ mode: "probe" });
  assertSays(device, "MINE");
});

Deno.test("share keeps the last file when the plugin fails its trial", async () => {
  const source = modeSource('if (frame.leanDeg > 60) throw new Error("Too far.");');
  using folder = folderWith({ "mod.ts": source, "probe.lmp": SAMPLE });
  const { code, stderr } = await task(folder.root, "share", ".");
  assert.equal(code, 1);
  assert.match(stderr, /Too far[^]*mod\.ts:6/);
  assert.deepEqual(Deno.readFileSync(folder.path("probe.lmp")), SAMPLE);
});

Deno.test("share does not write over a source file", async () => {
  using folder = folderWith({ "mod.ts": modeSource("") });
  const { code, stderr } = await task(folder.root, "share", ".", "--out", "mod.ts");
  assert.equal(code, 2);
  assert.match(stderr, /--out must end in \.lmp/);
});

Deno.test("a plugin's version and description are checked", async () => {
  for (const fields of ['version: "one",', 'description: "Two\\nlines",']) {
    await assert.rejects(sharedFrom(modeSource("", { fields })), /is not valid[^]*mod\.ts:4/);
  }
});

Deno.test("a torn, oversized or too-new file is named, and nothing is built", async () => {
  using folder = folderWith({
    "torn.lmp": SAMPLE.subarray(0, 5000),
    "large.lmp": new Uint8Array(MOST_SHARED_BYTES + 1),
    "new.lmp": resealed(SAMPLE, (file) => file[4]++),
  });
  const names = ["torn.lmp", "large.lmp", "new.lmp"];
  const { code, stderr } = await build(folder.root, ...names.flatMap((name) => ["--plugin", name]));
  assert.equal(code, 1);
  assert.match(
    stderr,
    /cut short.\n +at torn\.lmp[^]*too large.*\n +at large[^]*newer.*\n +at new/,
  );
  assert.deepEqual(readdirSync(folder.root).sort(), names.sort());
});

Deno.test("a file whose assets the runtime would refuse fails the build", async () => {
  const widthAt = (file) => file.indexOf("dot\0", file.indexOf("IMAG")) + 4;
  using folder = folderWith({ "odd.lmp": resealed(SAMPLE, (file) => file[widthAt(file) + 1] = 9) });
  const { code, stderr } = await build(folder.root, "--variant", "minimal", "--plugin", "odd.lmp");
  assert.equal(code, 1);
  assert.match(stderr, /is damaged.\n +at odd\.lmp/);
});

Deno.test("gallery lists the newest of each plugin, and a torn file leaves it as it was", async () => {
  const version = (number) => sharedFrom(modeSource("", { fields: `version: "${number}",` }));
  using folder = folderWith({
    "a.lmp": await version("1.10.0"),
    "b.lmp": await version("1.9.0"),
    "sample #1.lmp": SAMPLE,
  });
  assert.equal((await task(folder.root, "gallery", ".")).code, 0);
  const index = Deno.readTextFileSync(folder.path("gallery.json"));
  const { plugins } = JSON.parse(index);
  assert.deepEqual(plugins.map(({ file }) => file), ["a.lmp", "sample #1.lmp"]);
  const [cover] = readShared(SAMPLE, "").pictures;
  assert.deepEqual(Deno.readFileSync(folder.path(plugins[1].picture)), cover.png);

  folder.write("torn.lmp", SAMPLE.subarray(0, 99));
  assert.match((await task(folder.root, "gallery", ".")).stderr, /cut short.\n +at torn\.lmp/);
  assert.equal(Deno.readTextFileSync(folder.path("gallery.json")), index);
});

Deno.test("a shared plugin's fault that has no line names the file alone", async () => {
  using folder = folderWith({ "a.lmp": await sharedFrom(modeSource('throw "no trace";')) });
  using device = await simulate({ variant: "minimal", plugins: [folder.path("a.lmp")] });
  device.setSettings({ mode: "probe" });
  assert.equal(device.faults()[0].message, `${folder.path("a.lmp")}: no trace`);
});
