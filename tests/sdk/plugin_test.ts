import assert from "node:assert/strict";
import { pluginSource } from "../support/files.ts";
import { assertSays, fixture, scenario } from "../support/scenario.ts";

function only(capabilities, body, fields = "") {
  const declared = `capabilities: ${JSON.stringify(capabilities)}, ${fields}`;
  return {
    variant: fixture("bare"),
    sources: { "probe.ts": pluginSource(body, { fields: declared }) },
  };
}

function logged(device) {
  assert.deepEqual(device.faults(), []);
  return device.console().map((line) => line.replace("probe: ", ""));
}

scenario("timers fire in order, do not drift, and can be cancelled", async ({ start }) => {
  const device = await start(only(
    [],
    `let ticks = 0;
    device.every(35, () => ticks++);
    device.after(205, () => console.log("second"));
    device.after(201, () => { console.log("first"); doomed.cancel(); });
    const doomed = device.after(203, () => console.log("cancelled"));
    device.after(3400, () => console.log(ticks, device.nowMs()));`,
  ));
  assert.deepEqual(logged(device), ["first", "second", "97 3400"]);
});

scenario(
  "timers that fall due together keep their order, and can cancel themselves",
  async (bench) => {
    const device = await bench.start(only(
      [],
      `let told = "";
    const a = device.every(100, () => { told += "a"; if (told.length > 4) a.cancel(); });
    const b = device.every(100, () => told += "b");
    const once = device.after(100, () => { told += "c"; once.cancel(); once.cancel(); });
    device.after(450, b.cancel);
    device.after(900, () => console.log(told));`,
    ));
    assert.deepEqual(logged(device), ["abcababb"]);
  },
);

scenario("motion.read gives any one value of the frame by its name", async ({ start }) => {
  const device = await start(only(
    ["motion", "input"],
    `device.input.listen(() => {
      const { read } = device.motion;
      const named = {};
      for (const name in read()) named[name] = read(name);
      for (const frame of [read(), named, [7].map(read)[0]]) console.log(frame);
    });`,
  ));
  device.pose({ roll: -20, pitch: 5 });
  device.advance(3000);
  device.press(2);
  const [whole, named, asCallback] = logged(device).map((line) => JSON.parse(line));
  assert.deepEqual([Math.round(whole.rollDeg), Math.round(whole.pitchDeg)], [-20, 5]);
  assert.deepEqual(named, whole);
  assert.deepEqual(asCallback, whole);
});

scenario("input says which control, where, when, and whether long", async ({ start }) => {
  const device = await start(only(["input"], "device.input.listen((i) => console.log(i));"));
  device.press(2);
  device.advance(7);
  device.tap(33, 433);
  device.hold(1);
  device.setSettings({ rotated: true });
  device.holdTouch(33, 433);
  assert.deepEqual(logged(device).map((line) => JSON.parse(line)), [
    { control: "button2", long: false, timeMs: 3500, atHome: true },
    { control: "touch", long: false, timeMs: 3507, atHome: true, x: -200, y: 200 },
    { control: "button1", long: true, timeMs: 3507, atHome: true },
    { control: "touch", long: true, timeMs: 5607, atHome: true, x: 200, y: -200 },
  ]);
});

scenario(
  "a long press fires while the button is down, and its release is nothing",
  async ({ open }) => {
    const { device, machine } = await open();
    machine.contact("button1", true);
    device.advance(1900);
    const before = device.texts();
    machine.contact("button1", false);
    assert.equal(device.mode(), "lean");
    assert.notDeepEqual(device.texts(), before);

    device.hold(1);
    assertSays(device, "Lock Display Mode");
  },
);

scenario(
  "screens stack: an overlay shows what is behind, and input goes from the front",
  async ({ start }) => {
    const device = await start(only(
      ["screens", "input"],
      `const open = (name, overlay) => {
      const own = device.screens.open({
        overlay,
        draw: (screen) => screen.text(name),
        input: ({ control }) => control === "touch" && !own.close(),
      });
    };
    device.input.listen(({ control, atHome }) => void console.log(control, atHome));
    open("badge", true); open("page", false); open("dialog", true);`,
    ));
    assert.deepEqual(device.texts(), ["page", "dialog"]);
    device.press(2);
    device.tap();
    assert.deepEqual(device.texts(), ["page"]);
    device.tap();
    assertSays(device, "LEAN", "badge");
    device.press(2);
    assert.deepEqual(logged(device), ["button2 false", "button2 true"]);
  },
);

scenario("events carry typed data between plugins, and a flood is refused", async ({ start }) => {
  const common = { fields: 'capabilities: ["events"],', top: 'const ping = defineEvent("ping");' };
  const send = "let n = 0; while (device.events.emit(ping, { n })) n++; console.log(n);";
  const device = await start({
    variant: "minimal",
    sources: {
      "a.ts": pluginSource(send, { ...common, id: "a" }),
      "b.ts": pluginSource(
        "let sum = 0; device.events.on(ping, ({ n }) => sum += n); device.after(99, () => console.log(sum));",
        {
          ...common,
          id: "b",
        },
      ),
    },
  });
  assert.deepEqual(logged(device), ["a: 24", `b: ${23 * 24 / 2}`]);
});

scenario("a plugin hears each of however many events it listens for", async ({ start }) => {
  const device = await start(only(
    ["events"],
    `for (let n = 0; n < 40; n++) device.events.on(defineEvent("e" + n), () => console.log(n));
    for (const n of [0, 23, 24, 39, 40]) device.events.emit(defineEvent("e" + n));`,
  ));
  assert.deepEqual(logged(device), ["0", "23", "24", "39"]);
});

scenario("a plugin starts after those that it depends on", async ({ start }) => {
  const device = await start({
    variant: "minimal",
    sources: {
      "a.ts": pluginSource('console.log("up");', { id: "a", fields: 'dependsOn: ["b"],' }),
      "b.ts": pluginSource('console.log("up");', { id: "b" }),
    },
  });
  assert.deepEqual(logged(device), ["b: up", "a: up"]);
});

scenario("options are checked and saved", async ({ start }) => {
  const device = await start(only(
    [],
    `console.log(device.options.boots, device.options.side);
    device.setOption("boots", device.options.boots + 1);
    console.log(device.setOption("side", "up"), device.setOption("side", "right"));`,
    'options: { boots: { default: 0 }, side: { default: "left", choices: ["left", "right"] } },',
  ));
  device.reboot();
  assert.deepEqual(logged(device), ["0 left", "false true", "1 right", "false true"]);
});

scenario("settings reach the panel, and motion can be read", async ({ start }) => {
  const device = await start(only(
    ["settings", "motion"],
    `device.settings.set("brightness", 64);
    device.after(9000, () => {
      const { rollDeg, leanSide, quality } = device.motion.read();
      console.log(device.settings.get("mode"), rollDeg.toFixed(1), leanSide, quality);
    });`,
  ));
  device.pose({ roll: -12 });
  device.advance(6000);
  assert.equal(device.brightness(), 64);
  assert.deepEqual(logged(device), ["lean -12.0 L good"]);
});

scenario("drawing outside draw() is a fault that says so", async ({ start }) => {
  const device = await start(only(
    ["screens"],
    'device.screens.open({ draw: (screen) => void device.after(0, () => screen.text("x")) });',
  ));
  assert.match(device.faults()[0].message, /probe\.ts:6: .*only be drawn on during draw/);
});
