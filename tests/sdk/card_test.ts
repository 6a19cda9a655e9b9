import assert from "node:assert/strict";
import { pluginSource } from "../support/files.ts";
import { LONG } from "../support/needs.ts";
import { assertUnbroken, choose, LAPS, rowsOn, SAMPLES } from "../support/rider.ts";
import { assertSays, scenario } from "../support/scenario.ts";

function probe(capabilities, body) {
  const fields = `capabilities: ${JSON.stringify(capabilities)},`;
  return { sources: { "probe.ts": pluginSource(body, { fields }) } };
}

scenario("text in a plugin's log stays text in a spreadsheet", async ({ start }) => {
  const device = await start(probe(
    ["card"],
    `const log = device.card.openLog({ folder: "notes", name: "a", columns: ["n", "a,b"] });
    log.write([-1.5, "=1+1"]); log.write([NaN, 'say "hi"\\nnow']); log.write(["-2.0", "-2+3"]);
    log.close(); console.log(log.write([1]));`,
  ));
  const text = `n,"a,b"\n-1.5,'=1+1\n,"say ""hi"" now"\n-2.0,'-2+3\n`;
  assert.equal(device.card.read("/logs/notes/a.csv"), text);
  assert.deepEqual(device.console(), ["probe: false"]);
});

scenario("a plugin may write a row in every frame", async ({ start }) => {
  const device = await start(probe(
    ["card"],
    `const log = device.card.openLog({ folder: "notes", name: "a", columns: ["n"] });
    let n = 0; device.every(1, () => log.write([n++]));`,
  ));
  assertUnbroken(rowsOn(device.card, /notes/), 1, 200);
});

scenario("a log cannot be opened outside /logs", async ({ start }) => {
  const body = 'device.card.openLog({ folder: "..", name: "a", columns: ["n"] });';
  const device = await start(probe(["card"], body));
  assert.match(device.faults()[0].message, /probe\.ts:6: TypeError: A log cannot be called/);
  assert.deepEqual(device.card.list(), []);
});

scenario("a plugin reaches others' settings only with the capability", async ({ start }) => {
  const device = await start(probe(
    [],
    `console.log(__host.setSetting("device", "brightness", "64"), __host.setting("lock", "locked"));`,
  ));
  assert.deepEqual([device.console(), device.brightness()], [["probe: false undefined"], 192]);
});

scenario("a plugin with the capability reaches only others' titled options", async ({ start }) => {
  const body = `const { change } = device.settings;
    console.log(change("lock", "locked", true), change("custom-1", "#colors", "x"));`;
  const device = await start(probe(["settings"], body));
  assert.deepEqual(device.console(), ["probe: true false"]);
});

scenario("the logs of a plugin that is stopped are closed", async ({ start }) => {
  const device = await start(probe(
    ["card"],
    `device.card.openMotionLog({ folder: "notes", name: "a", rateHz: 10 });
    device.after(1000, () => { throw 1; });`,
  ));
  assert.equal(rowsOn(device.card, /notes/).at(-1)[0], 900);
});

scenario("a plugin that hoards logs leaves enough for a ride and a race", async ({ start }) => {
  const body =
    'for (const name of "abcdefgh") device.card.openLog({ folder: "x", name, columns: ["n"] });';
  const device = await start(probe(["card"], body));
  device.setOptions("logging", { enabled: true });
  choose(device, "Stopwatch");
  device.tap();
  assert.deepEqual(device.card.list().map((path) => path.split("/")[2]), [
    "race",
    "race",
    "regular",
    "x",
    "x",
    "x",
  ]);
});

const SPEC = '{ folder: "junk", name: "a", columns: ["n"] }';
const many = (statement) => `for (let i = 0; i < 60; i++) { ${statement} }`;
const STOPPED = {
  throws: 'throw new Error("oops");',
  loops: "for (;;);",
  recurses: "const down = () => down() + 1; down();",
  "fills its heap": "for (;;) kept.push(new Array(1000).fill(1.5));",
};
/** Thousands of them. */
const MAKES_FILES = "opens and closes logs";
const CLIPPED = {
  "floods the console": many('console.log("x".repeat(200));'),
  "floods its log": many('log.write(["x".repeat(180)]);'),
  "floods the events": many('device.events.emit({ name: "menu/entry" }, "x".repeat(400));'),
  [MAKES_FILES]: many(`device.card.openLog(${SPEC})?.close();`),
  "floods the drawing list": `paint = (screen) => { ${many('screen.text("floods", { y: i });')} };`,
  "passes wild numbers": "paint = (screen) => screen.box({ x: NaN, width: 1e30, height: -1 / 0 });",
};

for (const [what, action] of Object.entries({ ...STOPPED, ...CLIPPED })) {
  scenario(`a plugin that ${what} leaves no gap in a race's log`, async ({ start }) => {
    // It starts a second into the race, and goes on in every frame.
    const device = await start(probe(
      ["card", "events", "screens"],
      `const kept = []; let paint; const log = device.card.openLog(${SPEC});
      device.after(4500, () => {
        device.screens.open({ overlay: true, draw: (screen) => paint?.(screen) });
        device.every(1, () => { ${action} });
      });`,
    ));
    choose(device, "Stopwatch");
    device.tap();
    device.advance(1500);
    device.card.stall(2000);
    device.advance(1700);
    device.tap();
    device.advance(1500);
    assertSays(device, "LAST 00:03.20", "00:01.50");
    assertUnbroken(rowsOn(device.card, SAMPLES), 10, 4000);
    assert.equal(rowsOn(device.card, LAPS)[0][1], 3200);
    assert.deepEqual(device.faults().map(({ plugin }) => plugin), what in STOPPED ? ["probe"] : []);
  }, what === MAKES_FILES ? [LONG] : []);
}

scenario(
  "a plugin reads its own file back, in whole lines and as sound text",
  async ({ start }) => {
    const device = await start(probe(
      ["card"],
      `async function readAll(path: string) {
      let start = 0;
      do {
        const { outcome, text, next } = await device.card.read(path, start);
        console.log(outcome, text.length, JSON.stringify(text.slice(0, 4) + text.slice(-4)));
        start = next;
      } while (start > 0);
    }
    const log = device.card.openLog({ folder: "mine", name: "a", columns: ["n"] });
    let n = 0;
    device.every(20, () => n < 100 && log.write([1000000 + n++]));
    device.after(5000, async () => {
      for (const name of ["a", "long", "torn", "none"]) await readAll("/logs/mine/" + name + ".csv");
      await readAll("/logs/../secret");
    });`,
    ));
    device.card.write("/logs/mine/long.csv", "ü".repeat(300));
    device.card.write(
      "/logs/mine/torn.csv",
      Uint8Array.of(0x61, 0, 0xe4, 0x62, 0xed, 0xa0, 0x80, 0x63),
    );
    device.advance(3000);
    assert.deepEqual(device.console().map((line) => line.slice("probe: ".length)), [
      'ok 506 "n\\n10062\\n"',
      'ok 296 "1000099\\n"',
      'ok 255 "üüüüüüüü"',
      'ok 45 "üüüüüüüü"',
      'ok 8 "a??b???c"',
      'notFound 0 ""',
      'badPath 0 ""',
    ]);
  },
);
