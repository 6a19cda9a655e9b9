import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { simulate } from "leanometer/testing";
import { build, task } from "../support/command.ts";
import { folderWith, modeSource, themeSource, variantSource } from "../support/files.ts";
import { decode } from "../support/images.ts";
import { LONG, testNeeding } from "../support/needs.ts";
import { assertSays, builtBundle } from "../support/scenario.ts";

const readManifest = (folder, out) =>
  JSON.parse(Deno.readTextFileSync(folder.path(out, "manifest.json")));

function everyFile(folder, out) {
  const names = ["manifest.json", ...readManifest(folder, out).files];
  return Object.fromEntries(names.map((name) => [name, Deno.readFileSync(folder.path(out, name))]));
}

Deno.test("the default build writes a bundle that boots, and previews that are its frames", async () => {
  using folder = folderWith({});
  const { code, stdout, stderr } = await task(folder.root, "build", "--board", "waveshare-s3");
  assert.equal(code, 0, stderr);
  assert.doesNotMatch(stderr, /warning/);
  assert.match(stdout, /^lean +mode +\d+\.\d KB +\d\.\d%/m);
  assert.match(stdout, /run on (QuickJS|JerryScript)/);

  const files = everyFile(folder, "dist/waveshare-s3/full");
  using device = await simulate({ bundle: files["bundle.bin"] });
  assert.deepEqual(
    decode(device.screenshot()).data,
    decode(files["previews/default_full_rest.png"]).data,
  );
  device.pose({ roll: 32 });
  device.advance(5000);
  assertSays(device, "32.0");

  const page = new TextDecoder().decode(files["previews/index.html"]);
  const pictures = Array.from(page.matchAll(/<img src="([^"]+)"/g), (match) => match[1]);
  assert.equal(new Set(pictures).size, 3 * 5 * 3);
  assert.ok(pictures.every((name) => `previews/${name}` in files));
  const map = JSON.parse(new TextDecoder().decode(files["maps/lean.js.map"]));
  assert.ok(map.sources.includes("lean/mod.ts"));
});

testNeeding([LONG], "the same sources give the same bytes in any folder", async () => {
  const sources = {
    "mod.ts": modeSource("screen.text(WORD);", { top: 'import { WORD } from "./word.ts";' }),
    "word.ts": 'export const WORD = "hello";',
  };
  using one = folderWith(sources);
  using other = folderWith(Object.fromEntries(
    Object.entries(sources).map(([name, text]) => [`deep/er 100%/${name}`, text]),
  ));
  await build(one.root, "--variant", "minimal", "--plugin", ".", "--out", "out");
  await build(other.root, "--variant", "minimal", "--plugin", "deep/er 100%", "--out", "o u t");
  assert.deepEqual(everyFile(one, "out"), everyFile(other, "o u t"));
});

testNeeding(
  [LONG],
  "a failed build leaves the last output, and a good one replaces only its own files",
  async () => {
    using folder = folderWith({ "mode.ts": modeSource(""), "out/previews/mine.txt": "keep" });
    const args = ["--variant", "minimal", "--out", "out"];
    assert.equal((await build(folder.root, ...args, "--plugin", "mode.ts")).code, 0);
    const good = everyFile(folder, "out");
    assert.ok("maps/probe.js.map" in good);

    folder.write("mode.ts", modeSource('throw new Error("no");'));
    const failed = await build(folder.root, ...args, "--plugin", "mode.ts");
    assert.equal(failed.code, 1);
    assert.match(failed.stderr, /"probe" faulted in the simulator\. Error: no\n {2}at mode\.ts:6/);
    assert.deepEqual(everyFile(folder, "out"), good);

    assert.equal((await build(folder.root, ...args)).code, 0);
    assert.ok(!existsSync(folder.path("out/maps/probe.js.map")));
    assert.equal(Deno.readTextFileSync(folder.path("out/previews/mine.txt")), "keep");
  },
);

Deno.test("another program's manifest.json is not overwritten", async () => {
  using folder = folderWith({ "manifest.json": '{ "name": "my app" }' });
  const { code, stderr } = await build(folder.root, "--variant", "minimal", "--out", ".");
  assert.equal(code, 1);
  assert.match(stderr, /manifest\.json was not written by a build/);
  assert.equal(Deno.readTextFileSync(folder.path("manifest.json")), '{ "name": "my app" }');
});

Deno.test("a user's theme is previewed, with its title as text and its poor colours flagged", async () => {
  const colors = 'leanLeft: "#c04000", leanRight: "#608000", stoppie: "#202060"';
  using folder = folderWith({ "theme.ts": themeSource(colors, { title: "<script>x</script>" }) });
  const { code, stderr } = await build(folder.root, "--variant", "minimal", "--plugin", "theme.ts");
  assert.equal(code, 0, stderr);
  const page = Deno.readTextFileSync(folder.path("dist/sim/minimal/previews/index.html"));
  assert.ok(page.includes("mine_lean_left.png") && page.includes("&lt;script>x"));
  assert.doesNotMatch(page, /<script/);
  for (const output of [page, stderr]) {
    assert.match(output, /stoppie is hard to see on black: its contrast is 1\.4:1/);
    assert.match(output, /leanLeft and leanRight are hard to tell apart with colour blindness/);
  }
  assert.match(stderr, /at theme\.ts:5/);
});

Deno.test("a user's variant picks plugins, their options and the default settings", async () => {
  const fields = 'options: { word: { default: "plain" } },';
  using folder = folderWith({
    "my mode.ts": modeSource("screen.text(options.word);", { fields }),
    "racer.ts": variantSource(
      `plugins: [builtIn.gForceMode, configure(mine, { word: "preset" })],
       settings: { mode: "probe", brightness: 64 },`,
      'import mine from "./my mode.ts";',
    ),
  });
  const { code, stderr } = await build(folder.root, "--variant", "racer.ts");
  assert.equal(code, 0, stderr);
  const { plugins } = readManifest(folder, "dist/sim/racer");
  assert.deepEqual(plugins.map(({ id }) => id), ["g-force", "probe"]);

  using device = await simulate({
    bundle: Deno.readFileSync(folder.path("dist/sim/racer/bundle.bin")),
  });
  assert.deepEqual([device.texts(), device.brightness()], [["preset"], 64]);
});

Deno.test("each built-in variant has its own modes, and nothing of the others", async () => {
  const variants = {
    full: ["full", "lean", "pitch", "g-force", "speed"],
    track: ["lean", "g-force", "speed"],
    street: ["full", "lean", "g-force", "speed"],
    minimal: ["lean"],
  };
  for (const [variant, modes] of Object.entries(variants)) {
    const bundle = await builtBundle(variant);
    assert.equal(new TextDecoder().decode(bundle).includes("PITCH"), modes.includes("pitch"));
    using device = await simulate({ bundle });
    // Speed needs a receiver.
    device.playNmea("");
    device.advance(50);
    for (const mode of [...modes, modes[0]]) {
      assert.equal(device.mode(), mode);
      device.press(1);
    }
    assert.deepEqual(device.faults(), []);
  }
});
