/** Images that turn and scale, charts, and letters beyond Western Europe's. */

import assert from "node:assert/strict";
import { simulate } from "leanometer/testing";
import config from "../../deno.json" with { type: "json" };
import { sim } from "../../boards/sim/board.ts";
import { findVariant } from "../../tools/pipeline/1_locate/locate.ts";
import { assemble } from "../../tools/pipeline/5_assemble/assemble.ts";
import { warnOfMenuLetters } from "../../tools/pipeline/6_trial/menu_letters.ts";
import { runPipeline } from "../../tools/pipeline/mod.ts";
import { folderWith, themeSource } from "../support/files.ts";
import { assertScreen, colorAt } from "../support/images.ts";
import { choose } from "../support/rider.ts";
import { assertSays, builtBundle, fixture, resealed, scenario } from "../support/scenario.ts";

/** 100 by 40, red on the left and blue on the right. */
const FLAG = `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="40">
  <rect width="50" height="40" fill="#f00"/><rect x="50" width="50" height="40" fill="#00f"/></svg>`;
const [RED, BLUE, BLACK, WHITE] = ["#ff0000", "#0000ff", "#000000", "#ffffff"];

const VIETNAMESE_FONT = config.imports["@fontsource/barlow-semi-condensed"] +
  "/files/barlow-semi-condensed-vietnamese-600-normal.woff2";

function mode(fields, body) {
  return `import { addMenuItems, defineDisplayMode } from "leanometer";
    export default defineDisplayMode({ id: "probe", title: "Probe", ${fields}
      draw(screen, frame) { ${body} } });`;
}

async function showing(start, sources) {
  const device = await start({ sources });
  device.setSettings({ mode: "probe" });
  return device;
}

scenario(
  "an SVG turns clockwise and scales about its centre, and leaves no trace",
  async ({ start }) => {
    const body =
      `screen.image("flag", { x: 20, y: -30, rotateDeg: frame.rollDeg, scale: 1 + frame.gForward });`;
    const device = await showing(start, {
      "probe.ts": mode(`images: { flag: "./flag.svg" },`, body),
      "flag.svg": FLAG,
    });
    const at = (...points) => points.map(([x, y]) => colorAt(device, 20 + x, y - 30));
    device.show({ rollDeg: 0 });
    const plain = device.screenshot();
    assert.deepEqual(at([-48, 0], [48, 0], [52, 0], [0, 22]), [RED, BLUE, BLACK, BLACK]);
    device.show({ rollDeg: 90 });
    assert.deepEqual(at([0, -48], [0, 48], [0, 52], [22, 0]), [RED, BLUE, BLACK, BLACK]);
    device.show({ rollDeg: -45, gForward: 1 });
    assert.deepEqual(at([-66, 66], [66, -66], [74, -74], [32, 32]), [RED, BLUE, BLACK, BLACK]);
    assertScreen(device, "image-turned");
    device.show({ rollDeg: 0, gForward: 0 });
    assert.deepEqual(device.screenshot(), plain);
  },
);

scenario(
  "a screen-sized image costs the bundle little, and a damaged one stops only its plugin",
  async ({ open }) => {
    const huge = FLAG.replace(
      'width="100" height="40"',
      'width="5000" height="5000" viewBox="0 0 100 100"',
    );
    using folder = folderWith({
      "probe.ts": mode(`images: { flag: "./flag.svg" },`, `screen.image("flag");`),
      "flag.svg": huge,
    });
    const bundle = await builtBundle("minimal", [folder.path("probe.ts")]);
    assert.ok(bundle.length - (await builtBundle("minimal")).length < 12_000);
    const { device } = await open(bundle);
    device.setSettings({ mode: "probe" });
    assert.deepEqual([colorAt(device, -100, -100), colorAt(device, 100, -100)], [RED, BLUE]);

    const damaged = await open(resealed(bundle, (bytes) => {
      const pixels = bytes.indexOf("IMGZ") + "IMGZsizeprobe flag sidesside".length;
      bytes.fill(0xff, pixels - 5, pixels + 200);
    }));
    assert.deepEqual(damaged.device.faults(), [{
      plugin: "probe",
      message: "An image of its is damaged.",
    }]);
    assertSays(damaged.device, "0.0");
  },
);

Deno.test("an SVG that cannot be read is refused, with the cause", async () => {
  using folder = folderWith({
    "probe.ts": mode(`images: { flag: "./flag.svg" },`, ""),
    "flag.svg": FLAG.slice(0, -20),
  });
  await assert.rejects(
    simulate({ plugins: [folder.path("probe.ts")] }),
    /flag\.svg cannot be read as an SVG file: ./,
  );
});

scenario(
  "a chart scales itself, starts a ring anywhere, leaves gaps and keeps peaks",
  async ({ start }) => {
    const body = `
    screen.chart(Int16Array.of(-10, 30, 10, 20), { kind: "bars", y: -140, width: 200, height: 80, first: 1 });
    screen.chart([1, 1, 1, NaN, 2, 2, 2], { y: -40, width: 300, height: 60, min: 0, max: 2, color: "#f00" });
    const long = new Float32Array(6000).map((_, i) => i === 3000 ? 10 : 2 + Math.sin(i / 300));
    screen.chart(long, { kind: "area", y: 80, width: 360, height: 120, color: "#00f" });
    screen.chart([]);
    screen.chart([Infinity, NaN], { kind: "bars" });`;
    const source = mode("heapKb: 128,", body.replace(/const long.*/, "")) +
      /const long.*/.exec(body)[0];
    const device = await showing(start, { "probe.ts": source });
    const at = (...points) => points.map(([x, y]) => colorAt(device, x, y));
    // Zero is at -120, and each bar has 50 pixels: 30, 10, 20 and -10.
    assert.deepEqual(at([-75, -176], [-25, -136], [-25, -144], [75, -104], [75, -124]), [
      WHITE,
      WHITE,
      BLACK,
      WHITE,
      BLACK,
    ]);
    assert.deepEqual(at([-100, -40], [0, -55], [100, -70]), [RED, BLACK, RED]);
    assert.deepEqual(at([1, 90], [40, 60], [40, 135]), [BLUE, BLACK, BLUE]);
    assertScreen(device, "charts");
    assert.deepEqual([device.faults(), device.console()], [[], []]);
  },
);

scenario("a chart of many values keeps a dip as it does a peak", async ({ start }) => {
  const body = `const values = new Float32Array(640).fill(1);
    values[325] = -10;
    screen.chart(values, { kind: "bars", width: 384, height: 200, min: -10, max: 10 });`;
  const device = await showing(start, { "probe.ts": mode("", body) });
  assert.deepEqual([colorAt(device, 3, 90), colorAt(device, 9, 90)], [WHITE, BLACK]);
});

scenario("the built-in typeface has Latin Extended", async ({ start }) => {
  const lines = ["Přední kolo", "Kąt złożenia", "Dőlésszög", "Yatış açısı", "Înclinație"];
  const body = `${
    JSON.stringify(lines)
  }.forEach((line, i) => screen.text(line, { y: 64 * i - 128, size: 52, weight: i % 2 ? "medium" : "bold" }));`;
  const device = await showing(start, { "probe.ts": mode("", body) });
  assertSays(device, ...lines);
  assertScreen(device, "latin-extended");
});

scenario("the menu and notices take a plugin's letters from its own font", async ({ start }) => {
  const fields = `capabilities: ["events", "screens"], fonts: { own: "${VIETNAMESE_FONT}" },
    start(device) {
      addMenuItems(device, () => [{ label: "Độ nghiêng", order: 99, closes: true, select: () => device.screens.notify("Đã xóa dữ liệu") }]);
    },`;
  const device = await showing(start, { "probe.ts": mode(fields, "") });
  choose(device, "Độ nghiêng");
  assertSays(device, "Đã xóa dữ liệu");
  assert.deepEqual(device.console(), []);
});

Deno.test("a letter in a title that none of the plugin's fonts has gets a warning", async () => {
  const fields = `fonts: { own: "${VIETNAMESE_FONT}" },
    options: { side: { title: "Độ nghiêng", default: "a", choices: ["a", "左"] } },`;
  using folder = folderWith({ "probe.ts": mode(fields, "screen.number(frame.leanDeg);") });
  const variantFile = findVariant("minimal", (path) => path);
  const { warnings } = await runPipeline({
    board: sim,
    variantFile,
    pluginFiles: [folder.path("probe.ts")],
  });
  assert.deepEqual(warnings.map(({ cause }) => cause), [
    'No font of probe has the letter "左", so the menu shows a question mark.',
  ]);
});

Deno.test("the warning goes by the letters that the bundle's fonts really have", async () => {
  const titled = (id, title) => themeSource("", { id, title });
  using folder = folderWith({
    "polish.ts": titled("polish", "Żółć – 45°"),
    "hausa.ts": titled("hausa", "Ɓaki"),
    "borrows.ts": titled("borrows", "Độ"),
    "probe.ts": mode(`fonts: { own: "${VIETNAMESE_FONT}" },`, 'screen.text("ộ");'),
  });
  const pluginFiles = ["polish", "hausa", "borrows", "probe"].map((id) => folder.path(`${id}.ts`));
  const { plugins } = await assemble({ board: sim, variantFile: fixture("bare"), pluginFiles });
  assert.deepEqual((await warnOfMenuLetters(plugins)).map(({ cause }) => cause), [
    'No font of hausa has the letter "Ɓ", so the menu shows a question mark.',
  ]);
});
