import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { Random } from "../../lib/rides/mod.ts";
import { NO_MAXIMA } from "../../plugins/maxima.ts";
import { layoutSource, modeSource } from "../support/files.ts";
import { chooseAndClose } from "../support/rider.ts";
import { assertNotSays, assertSays, scenario } from "../support/scenario.ts";

async function showing(start, source, variant = "minimal") {
  const device = await start({ variant, sources: { "probe.ts": source } });
  device.setSettings({ mode: "probe" });
  return device;
}

const FIELDS = "options: { range: { default: 60, choices: [45, 60] } },";
const TOP = "const POINTER = [[0, -190], [-12, -220], [12, -220]];";

// One picture, written both ways. Its factors are exact in float32 as in a double.
const BOUND = `const { rollDeg, leanDeg, pitchDeg, gForward, max } = frame;
  screen.gauge(rollDeg, { min: -options.range, max: options.range, color: "leanRight", tickStep: 15,
    lowMark: max.leanLeftDeg.times(-1), highMark: max.leanRightDeg });
  screen.text(frame.leanSide, { y: -130, size: 50 });
  screen.when(leanDeg, { atLeast: 20 }, () => {
    screen.line(POINTER, { rotateDeg: pitchDeg });
    screen.when(pitchDeg, { below: 0 }, () => screen.text("UP", { x: -150 }));
    screen.when(leanDeg, { below: max.leanRightDeg }, () => screen.text("SHORT", { x: 150 }));
    screen.circle({ radius: 9, x: gForward.times(64), y: 170 });
  });
  screen.number(leanDeg.times(-1).plus(40).clamp(0, 32), { unit: "°" });
  screen.polygon(POINTER, { rotateDeg: rollDeg.times(-1), color: "warning" });
  screen.line([[-40, 60], [40, 60]]);
  screen.circle({ x: -90, y: 140, radius: 20, border: rollDeg.times(0.25) });
  screen.when(frame.quality, "settling", () => screen.box({ y: 80, width: 80, height: 8 }));
  screen.bar(gForward.abs(), { min: 0, max: 2, y: 110, width: 200, height: 10 });
  screen.number(max.wheelieDeg.plus(max.stoppieDeg), { y: 140, size: 30 });
  screen.number(max.accelG.times(max.brakeG), { x: 90, y: 140, size: 30 });
  screen.marks(200);`;
const DRAWN = `const { rollDeg, leanDeg, pitchDeg, gForward, max } = frame;
  screen.gauge(rollDeg, { min: -options.range, max: options.range, color: "leanRight", tickStep: 15,
    lowMark: -max.leanLeftDeg, highMark: max.leanRightDeg });
  screen.text(frame.leanSide, { y: -130, size: 50 });
  if (leanDeg >= 20) {
    screen.line(POINTER, { rotateDeg: pitchDeg });
    if (pitchDeg < 0) screen.text("UP", { x: -150 });
    if (leanDeg < max.leanRightDeg) screen.text("SHORT", { x: 150 });
    screen.circle({ radius: 9, x: gForward * 64, y: 170 });
  }
  screen.number(Math.min(Math.max(40 - leanDeg, 0), 32), { unit: "°" });
  screen.polygon(POINTER, { rotateDeg: -rollDeg, color: "warning" });
  screen.line([[-40, 60], [40, 60]]);
  screen.circle({ x: -90, y: 140, radius: 20, border: rollDeg / 4 });
  if (frame.quality === "settling") screen.box({ y: 80, width: 80, height: 8 });
  screen.bar(Math.abs(gForward), { min: 0, max: 2, y: 110, width: 200, height: 10 });
  screen.number(max.wheelieDeg + max.stoppieDeg, { y: 140, size: 30 });
  screen.number(max.accelG * max.brakeG, { x: 90, y: 140, size: 30 });
  screen.marks(200);`;

/** Changes one thing at a time, so that the rest of the picture is kept from the frame before. */
function* changes(random) {
  const pick = (choices) => choices[Math.floor(random.between(0, choices.length))];
  const eighths = (most) => Math.round(random.between(0, 8 * most)) / 8;
  const max = { ...NO_MAXIMA };
  const reading = { rollDeg: 0, pitchDeg: 0, gForward: 0, quality: "good", max };
  const readingChanges = [
    () => reading.rollDeg = pick([0, 20, -20, eighths(100) - 50, eighths(100) - 50]),
    () => reading.pitchDeg = eighths(40) - 20,
    () => reading.gForward = eighths(4) - 2,
    () => reading.quality = pick(["good", "good", "settling", "none"]),
    ...Object.keys(max).map((name) => () => max[name] = eighths(name.endsWith("G") ? 2 : 50)),
  ];
  for (let turn = 0;; turn++) {
    pick([...readingChanges, readingChanges[0], readingChanges[0]])();
    yield (device) => device.show(reading);
    if (turn === 10) yield (device) => device.setOptions("probe", { range: 45 });
    if (turn === 20) yield (device) => device.setSettings({ theme: "custom-1" });
    if (turn === 30) yield (device) => device.setBattery({ percent: 10, onUsb: false });
    if (turn === 40) yield (device) => chooseAndClose(device, "Brightness");
    if (turn === 70) return;
  }
}

scenario("a layout gives the pixels that draw does, whatever changes", async ({ start }) => {
  const more = { fields: FIELDS, top: TOP };
  const bound = await showing(start, layoutSource(BOUND, more), "full");
  const drawn = await showing(start, modeSource(DRAWN, more), "full");
  const seen = new Set();
  for (const change of changes(new Random(7))) {
    change(bound);
    change(drawn);
    assert.deepEqual(bound.texts(), drawn.texts());
    assert.ok(Buffer.from(bound.screenshot()).equals(drawn.screenshot()), `${drawn.texts()}`);
    for (const text of drawn.texts()) seen.add(text);
  }
  assert.deepEqual(["L", "R", "UP", "SHORT"].filter((text) => !seen.has(text)), []);
  assert.deepEqual([bound.faults(), bound.console()], [[], []]);
});

scenario(
  "a layout runs when its mode shows or a setting changes, not in frames",
  async ({ start }) => {
    const body = "screen.text(`RUN ${++runs}`, { y: 100 }); screen.number(frame.leanDeg);";
    const device = await showing(
      start,
      layoutSource(body, { fields: FIELDS, top: "let runs = 0;" }),
    );
    device.pose({ roll: 30 });
    device.advance(5000);
    assertSays(device, "RUN 1", "30.0");
    device.setOptions("probe", { range: 45 });
    assertSays(device, "RUN 2", "30.0");
  },
);

scenario("draw goes over a layout, and a mode with a start has both", async ({ start }) => {
  const fields = `start(device) { device.every(1000, () => seconds++); },
    draw(screen) { screen.box({ y: 100, width: 300, height: 60 }); screen.text(seconds + " S"); },`;
  const body = 'screen.text("UNDER", { y: 100 }); screen.number(frame.leanDeg, { y: -100 });';
  const device = await showing(start, layoutSource(body, { fields, top: "let seconds = 0;" }));
  const seconds = () => parseInt(device.texts().find((text) => text.endsWith(" S")));
  const before = seconds();
  device.advance(3000);
  assert.equal(seconds(), before + 3);
  assertSays(device, "0.0");
  assertNotSays(device, "UNDER");
});

scenario("what the limit of shapes left out comes back when there is room", async ({ start }) => {
  const body = `screen.when(frame.rollDeg, { atLeast: 1 }, () => {
      for (let y = -120; y < 120; y += 30) screen.text("X".repeat(32), { y, size: 12 });
    });
    screen.text("LAST", { y: 160 });`;
  const device = await showing(start, layoutSource(body));
  device.show({ rollDeg: 5 });
  assertNotSays(device, "LAST");
  device.show({ rollDeg: 0 });
  assert.deepEqual(device.texts(), ["LAST"]);
});

scenario(
  "a missing operand gives dashes, and the console names what is live",
  async ({ start }) => {
    const body = `screen.number(frame.leanDeg.times(options.absent));
    console.log(frame.leanDeg, frame.leanSide);`;
    const device = await showing(start, layoutSource(body));
    assert.deepEqual(device.texts(), ["--.-"]);
    assert.deepEqual(device.console(), ['probe: "a live number" "a live text"']);
  },
);

const MISTAKES = {
  "arithmetic on a live number": ["screen.number(-frame.rollDeg);", /cannot be read.*times\(-1\)/],
  "a live text in a string": ["screen.text(`${frame.leanSide}!`);", /live text cannot be read/],
  "a word that never comes": ['screen.when(frame.leanSide, "l", () => {});', /never "l"/],
  "a bad colour in a part that is hidden": [
    'screen.when(frame.leanDeg, { atLeast: 80 }, () => screen.text("A", { color: "red" }));',
    /"red" is neither/,
  ],
  "too many calls": ["for (let i = 0; i < 129; i++) screen.marks(0);", /layout is full/],
  "too many values": ["screen.chart(new Float32Array(2049));", /layout is full/],
  "too many steps": [
    "let v = frame.leanDeg; for (let i = 0; i < 16; i++) v = v.plus(1); screen.number(v);",
    /made of up to 32 readings, numbers and operations/,
  ],
  "an array for a number": ["screen.number(Float32Array.of(3, 0));", /neither a number/],
};

for (const [mistake, [body, message]] of Object.entries(MISTAKES)) {
  scenario(`a layout with ${mistake} is stopped, with its line`, async ({ start }) => {
    const device = await showing(start, layoutSource(body));
    assert.match(device.faults()[0].message, /probe\.ts:6/);
    assert.match(device.faults()[0].message, message);
    assertSays(device, "Plugin stopped", "0.0");
  });
}

scenario("a mode that draws may keep data of its own as its layout", async ({ start }) => {
  const body = "screen.text(this.layout.word);";
  const device = await showing(
    start,
    modeSource(body, { fields: '...{ layout: { word: "MINE" } },' }),
  );
  assert.deepEqual(device.texts(), ["MINE"]);
});
