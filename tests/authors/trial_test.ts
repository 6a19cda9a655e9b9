import assert from "node:assert/strict";
import { basename } from "node:path";
import { sim } from "../../boards/sim/board.ts";
import { runPipeline } from "../../tools/pipeline/mod.ts";
import { build } from "../support/command.ts";
import {
  folderWith,
  layoutSource,
  modeSource,
  pluginSource,
  variantSource,
} from "../support/files.ts";
import { LONG, testNeeding } from "../support/needs.ts";

/** The warnings about `mod.ts` beside the lean mode, each as `file:line: cause next`. */
async function trial(source, others = {}) {
  const variant = variantSource("plugins: [builtIn.leanMode],");
  using folder = folderWith({ "mod.ts": source, "variant.ts": variant, ...others });
  const sources = { variantFile: folder.path("variant.ts"), pluginFiles: [folder.path("mod.ts")] };
  const { warnings } = await runPipeline({ board: sim, ...sources });
  return warnings.map(({ file, line, cause, next }) =>
    `${basename(file)}:${line}: ${cause} ${next}`
  );
}

const FAULTS = {
  "at a deep lean to the left": ["frame.rollDeg < -65", /rollDeg -68\.8/],
  "in a wheelie": ["frame.pitchDeg < -60", /pitchDeg -78\.8/],
  "with the bike on the ground": ["frame.leanDeg >= 90", /rollDeg -90/],
  "on a doubtful reading": ['frame.quality === "unreliable"', /quality "unreliable"/],
  "with one choice of an option": ["options.n === 3", /with n 3/],
};

for (const [when, [condition, circumstance]] of Object.entries(FAULTS)) {
  Deno.test(`the trial fails a mode that throws only ${when}`, async () => {
    const fields = "options: { n: { default: 1, choices: [1, 2, 3] } },";
    const source = modeSource(`if (${condition}) throw new Error("no");`, { fields });
    await assert.rejects(trial(source), ({ message }) => {
      assert.match(message, /"probe" faulted.*Error: no\n.*mod\.ts:6/);
      assert.match(message, circumstance);
      return true;
    });
  });
}

const WARNINGS = {
  "text under the bezel": [
    'screen.text("SAME");\nscreen.text("SAME", { x: 160, y: 160 });',
    /^mod\.ts:7: In "probe", the text "SAME" is clipped by the bezel/,
  ],
  "a number that outgrows the screen at a deep lean": [
    "\nscreen.number(frame.leanDeg, { size: 300 });",
    /^mod\.ts:7: .*"68\.8" is clipped.*rollDeg -68\.8/,
  ],
  "small text": ['screen.text("tiny", { size: 21 });', /^mod\.ts:6: .*too small to read, at 21 px/],
  "text that shrinks to fit": [
    'screen.text("A long caption", { maxWidth: 80 });',
    /^mod\.ts:6: .*too small/,
  ],
  "much arithmetic": [
    "let sum = 0; for (let i = 0; i < 500; i++) sum += Math.sin(i); screen.number(sum);",
    /^mod\.ts:5: With "probe", a frame is over budget: scripts take an estimated/,
  ],
  "many calls": [
    "for (let x = 0; x < 60; x++) screen.circle({ x, radius: 2 });",
    /over budget: scripts take/,
  ],
  "a full drawing list": [
    'for (let y = 0; y < 8; y++) screen.text("i".repeat(40), { y });',
    /over budget: it fills all 256 shapes/,
  ],
  "redrawing the whole panel": [
    "screen.box({ width: 900, height: 900, y: frame.rollDeg });",
    /over budget: it redraws \d+% of the pixels/,
  ],
};

for (const [what, [body, expected]] of Object.entries(WARNINGS)) {
  Deno.test(`the trial warns of ${what}, once`, async () => {
    const warnings = await trial(modeSource(body));
    assert.equal(warnings.length, 1, warnings.join("\n"));
    assert.match(warnings[0], expected);
  });
}

Deno.test("a layout that is over budget is warned of at its line", async () => {
  const [warning] = await trial(layoutSource(WARNINGS["redrawing the whole panel"][0]));
  assert.match(warning, /^mod\.ts:5: .*over budget: it redraws/);
});

testNeeding([LONG], "a fixed style lowers the estimate, and its text is still traced", async () => {
  const drawing = (style) =>
    modeSource(`for (let i = 0; i < 22; i++) screen.text("a", STYLE);`, {
      top: `import { fixedStyle } from "leanometer"; const STYLE = ${style};`,
    });
  assert.match((await trial(drawing("{ size: 30 }")))[0], /over budget/);
  const warnings = await trial(drawing("fixedStyle({ size: 12 })"));
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /^mod\.ts:6: .*too small/);
});

Deno.test("the trial passes text that just fits", async () => {
  const body =
    'screen.text("TOP", { y: -221, size: 22 }); screen.number(frame.leanDeg, { size: 240 });';
  assert.deepEqual(await trial(modeSource(body)), []);
});

Deno.test("an overlay's small text is put down to its own file, and not to the mode", async () => {
  const source = pluginSource("device.screens.open({ overlay: true, draw });", {
    fields: 'capabilities: ["screens"],',
    top: 'import { draw } from "./badge.ts";',
  });
  const badge = 'export function draw(screen) {\n  screen.text("badge", { size: 12 });\n}';
  const [warning] = await trial(source, { "badge.ts": badge });
  assert.match(warning, /^badge\.ts:2: In "probe", the text "badge" is too small/);
});

testNeeding([LONG], "build prints a trial's warning, and still writes the bundle", async () => {
  using folder = folderWith({ "mod.ts": modeSource('screen.text("tiny", { size: 12 });') });
  const { code, stdout, stderr } = await build(
    folder.root,
    "--variant",
    "minimal",
    "--plugin",
    ".",
  );
  assert.equal(code, 0);
  assert.match(stderr, /warning: In "probe", the text "tiny" is too small.*\n {2}at mod\.ts:6/);
  assert.match(stdout, /bundle\.bin/);
});

Deno.test("the trial names the line of a layout whose live number is clipped", async () => {
  const body = `screen.number(frame.pitchDeg.abs(), { y: 150, size: 30 });
    screen.number(frame.leanDeg, { size: 300 });`;
  const warnings = await trial(layoutSource(body));
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /^mod\.ts:7: .*"68\.8" is clipped/);
});

Deno.test("among a layout's many numbers, each that is too small is found, moving or not", async () => {
  const body = `for (let i = -3; i <= 3; i++) screen.number(frame.leanDeg, { y: 40 * i, size: 30 });
    screen.number(frame.gForward, { x: -150, size: 12 });
    screen.number(frame.pitchDeg, { x: frame.leanDeg.times(0.1).plus(150), size: 12 });`;
  const warnings = await trial(layoutSource(body));
  assert.deepEqual(warnings.map((warning) => warning.split(": ")[0]), ["mod.ts:7", "mod.ts:8"]);
});
