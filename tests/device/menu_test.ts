import assert from "node:assert/strict";
import { folderWith, modeSource, pluginSource, variantSource } from "../support/files.ts";
import { assertScreen, colorAt } from "../support/images.ts";
import {
  BY_BUTTONS,
  BY_TOUCH,
  choose,
  chooseAndClose,
  labels,
  scrollTo,
} from "../support/rider.ts";
import { assertNotSays, assertSays, fixture, scenario } from "../support/scenario.ts";

const LISTS = {
  Brightness: ["Low", "Medium", "High", "Max"],
  Preferences: [
    "Screen Rotation",
    "Persist Max Values",
    "Reset Maxima",
    "Wet Mode",
    "Log When Moving",
    "Auto Sleep",
    "Options",
  ],
  Theme: ["Default", "Custom 1", "Custom 2"],
  Settings: ["Bluetooth", "Data Logging", "Log Rate"],
  Device: ["About", "Battery", "Diagnostics", "Format Card", "Forget Phones", "Factory Reset"],
};

function assertAtHome(device) {
  assertSays(device, "MAX", "°");
}

scenario("the menu has the nine items in order, and each list ends in Back", async ({ start }) => {
  const device = await start();
  device.press(2);
  assertScreen(device, "menu");
  assert.equal(
    labels(device).join(", "),
    "Lock Display Mode, Brightness, Preferences, Theme, Settings, Stopwatch, Device, Calibrate, " +
      "Power Off, Back",
  );
  for (const [name, items] of Object.entries(LISTS)) {
    scrollTo(device, name);
    device.tap();
    assertScreen(device, `menu-${name.toLowerCase()}`);
    assert.deepEqual(labels(device), [...items, "Back"]);
    device.press(2);
    assertSays(device, "Menu", name);
  }
  device.press(2);
  assertAtHome(device);
});

scenario("a variant shows only the items of its plugins", async ({ start }) => {
  const street = await start({ variant: "street" });
  street.press(2);
  assert.ok(!labels(street).includes("Stopwatch"));
  const minimal = await start({ variant: "minimal" });
  minimal.press(2);
  assert.deepEqual(labels(minimal), ["Preferences", "Calibrate", "Back"]);
});

for (const [name, hands] of Object.entries({ buttons: BY_BUTTONS, touch: BY_TOUCH })) {
  scenario(`${name} alone set each brightness, and lead back home`, async ({ start }) => {
    const device = await start();
    choose(device, "Brightness", hands);
    for (const [i, label] of LISTS.Brightness.entries()) {
      scrollTo(device, label, hands);
      hands.select(device);
      assertSays(device, label, "In use");
      assert.equal(device.brightness(), [64, 128, 192, 255][i]);
    }
    for (const _level of ["sub-menu", "menu"]) {
      scrollTo(device, "Back", hands);
      hands.select(device);
    }
    assertAtHome(device);
    assert.equal(device.mode(), "full");
  });
}

scenario("holding button 1 opens the menu, and holding button 2 closes all", async ({ start }) => {
  const device = await start();
  device.hold(1);
  assertSays(device, "Lock Display Mode");
  device.tap(20, 233);
  assertSays(device, "Back");
  scrollTo(device, "Theme");
  device.hold(1);
  device.hold(2);
  assertAtHome(device);
  device.press(2);
  assertSays(device, "Lock Display Mode");
});

scenario("while locked, a tap or a press shows a lock and changes nothing", async ({ start }) => {
  const device = await start();
  choose(device, "Lock Display Mode");
  assertSays(device, "On");
  device.press(2);
  device.reboot();
  for (let i = 0; i < 6; i++) device.tap();
  device.press(1);
  assert.equal(device.mode(), "full");
  assertScreen(device, "locked");
  device.advance(1300);
  assertNotSays(device, "Locked");
  chooseAndClose(device, "Lock Display Mode");
  device.tap();
  assert.equal(device.mode(), "lean");
  assert.deepEqual(device.faults(), []);
});

scenario("choosing a theme recolours the menu's button at once, and lasts", async ({ start }) => {
  const device = await start();
  choose(device, "Theme");
  const before = colorAt(device, 0, -76);
  assert.notEqual(colorAt(device, 0, 76), before);
  scrollTo(device, "Custom 1");
  device.tap();
  const after = colorAt(device, 0, -76);
  assert.notEqual(after, before);
  assertScreen(device, "menu-custom-1");
  device.reboot();
  device.press(2);
  assert.equal(colorAt(device, 0, -76), after);
});

scenario("the maxima are reset only after asking", async ({ start }) => {
  const device = await start();
  device.show({ max: { leanLeftDeg: 41 } });
  device.pose({});
  device.hold(2);
  assertScreen(device, "menu-question");
  device.tap();
  assertSays(device, "41.0");
  device.hold(2);
  device.press(1);
  device.hold(1);
  assertAtHome(device);
  assertNotSays(device, "41.0");

  device.show({ max: { leanLeftDeg: 41 } });
  device.pose({});
  choose(device, "Preferences/Reset Maxima/Confirm");
  assertAtHome(device);
  assert.equal(device.reading().max.leanLeftDeg, 0);
});

scenario("rotation turns touch with the picture", async ({ start }) => {
  const device = await start();
  choose(device, "Preferences/Screen Rotation");
  assertSays(device, "On");
  device.tap(20, 233);
  assertSays(device, "Persist Max Values");
});

scenario("a plugin's titled options appear in the menu with no more code", async ({ start }) => {
  const fields = `options: {
    size: { title: "Digit size", default: 100, choices: [100, 200] },
    mirrored: { title: "Calibrate", default: false },
    secret: { default: true },
  },`;
  const source = modeSource("screen.text(`${options.size} ${options.mirrored}`);", { fields });
  const device = await start({ variant: "minimal", sources: { "probe.ts": source } });
  device.press(1);
  choose(device, "Preferences/Options");
  assert.deepEqual(labels(device), ["Lean range", "Digit size", "Calibrate", "Back"]);
  device.press(1);
  device.tap();
  assertSays(device, "Digit size", "200", "Probe");
  assertScreen(device, "menu-option");
  device.press(1);
  device.tap();
  device.hold(2);
  assertSays(device, "200 true");
});

scenario("a plugin's own items appear, and malformed ones do no harm", async ({ start }) => {
  const body = `let count = 0;
    addMenuItems(device, () => [
      { label: "Count", in: "Tools", value: String(count), select: () => count++ },
      { label: 7 }, { label: "Lines", lines: 3 }, { label: "Act", act: 1 }, { label: "In", in: [] },
    ]);`;
  const top = 'import { addMenuItems } from "leanometer";';
  const source = pluginSource(body, { top, fields: 'capabilities: ["events"],' });
  const device = await start({ variant: "minimal", sources: { "probe.ts": source } });
  device.press(2);
  assert.deepEqual(labels(device), ["Preferences", "Calibrate", "Tools", "Back"]);
  device.press(2);
  choose(device, "Tools/Count/Count");
  assertSays(device, "2");
  assert.deepEqual(device.faults(), []);
});

function menuProbe(body, { id = "probe", fields = "" } = {}) {
  const top = 'import { addMenuItems, menuEvents } from "leanometer";';
  return pluginSource(body, { id, top, fields: `capabilities: ["events", "input"], ${fields}` });
}

scenario("only the list that shows is described, at any depth", async ({ start }) => {
  const source = menuProbe(`addMenuItems(device, () => [
    { label: "Deep", in: "Tools/More", get value() { console.log("read"); return "7"; } },
    { label: "Near", in: "Tools" },
    { label: "Apart", in: "Toolshed" },
  ]);`);
  const device = await start({ variant: "minimal", sources: { "probe.ts": source } });
  choose(device, "Tools");
  assert.deepEqual(labels(device), ["More", "Near", "Back"]);
  assert.deepEqual(device.console(), []);
  device.tap();
  assertSays(device, "More", "Deep", "7");
});

scenario("a plugin that answers every query with all it has is listed rightly", async (bench) => {
  const source = menuProbe(`device.events.on(menuEvents.query, () => {
    device.events.emit(menuEvents.entry, { label: "Top", owner: device.id });
    device.events.emit(menuEvents.entry, { label: "Inner", in: "Tools", owner: device.id });
  });`);
  const device = await bench.start({ variant: "minimal", sources: { "probe.ts": source } });
  device.press(2);
  assert.deepEqual(labels(device), ["Preferences", "Calibrate", "Top", "Tools", "Back"]);
  scrollTo(device, "Tools");
  device.tap();
  assert.deepEqual(labels(device), ["Inner", "Back"]);
});

scenario("a menu of a plugin's own gets every entry whole", async ({ start }) => {
  const menu = menuProbe(`device.events.on(menuEvents.entry, (entry) => console.log(entry));
    device.input.listen(() => device.events.emit(menuEvents.query, {}));`);
  const items = menuProbe(
    `addMenuItems(device, () => [{ label: "A" }, { label: "B", in: "Tools", get value() { return "7"; } }]);`,
    { id: "items" },
  );
  const sources = { "probe.ts": menu, "items.ts": items };
  const device = await start({ variant: fixture("bare"), sources });
  device.press(2);
  assert.deepEqual(device.console().map((line) => JSON.parse(line.replace("probe: ", ""))), [
    { label: "A", owner: "items" },
    { label: "B", in: "Tools", value: "7", owner: "items" },
  ]);
});

scenario("Preferences is there only if an option has no item elsewhere", async ({ start }) => {
  using folder = folderWith({ "variant.ts": variantSource("plugins: [builtIn.menu],") });
  const fields = 'options: { horn: { title: "Horn", default: true } },';
  const tops = { Horn: ["Tools", "Back"], Other: ["Preferences", "Tools", "Back"] };
  for (const [label, top] of Object.entries(tops)) {
    const body = `addMenuItems(device, () => [{ label: "${label}", in: "Tools" }]);`;
    const sources = { "probe.ts": menuProbe(body, { fields }) };
    const device = await start({ variant: folder.path("variant.ts"), sources });
    device.press(2);
    assert.deepEqual(labels(device), top);
  }
});

scenario("Device shows the unit, the card and the battery as they change", async ({ start }) => {
  const device = await start();
  choose(device, "Device");
  assertSays(device, "LeanOMeter", "SIMULATOR", "8.0 GB free");
  device.card.pull();
  device.advance(1500);
  assertSays(device, "No card");
  device.press(1);
  assertSays(device, "4.02 V", "80%", "Yes", "USB");
  assertScreen(device, "menu-battery");
  device.setBattery({ percent: 55, volts: 3.81 });
  device.advance(300);
  assertSays(device, "3.81 V", "55%", "No", "Battery");
  device.setBattery({ percent: null, onUsb: true });
  device.advance(300);
  assertSays(device, "Not fitted");
  device.press(1);
  assertScreen(device, "menu-diagnostics");
});

scenario("Format Card erases only after asking, and makes a bad card usable", async ({ start }) => {
  const device = await start();
  device.card.write("/photo.jpg", "x");
  device.card.configure({ formatted: false });
  chooseAndClose(device, "Device/Format Card/Cancel");
  assert.deepEqual(device.card.list(), ["/photo.jpg"]);
  choose(device, "Device/Format Card/Confirm");
  device.advance(100);
  assertSays(device, "Card formatted");
  assert.deepEqual(device.card.list(), []);
  scrollTo(device, "About");
  device.advance(300);
  assertSays(device, "8.0 GB free");
});

scenario("Factory Reset forgets settings, calibration and phones, not logs", async ({ start }) => {
  const device = await start();
  device.card.write("/logs/regular/old.csv", "x");
  device.phone.connect();
  device.phone.pair();
  chooseAndClose(device, "Brightness/Low");
  choose(device, "Device/Factory Reset/Confirm");
  device.advance(5000);
  assert.equal(device.brightness(), 192);
  assertSays(device, "CALIBRATE");
  assert.equal(device.phone.isBonded, false);
  assert.deepEqual(device.card.list(), ["/logs/regular/old.csv"]);
});

scenario("two plugins' items of one label are two items", async ({ start }) => {
  const source = (id) =>
    pluginSource(
      'addMenuItems(device, () => [{ label: "Reset", order: 0, select: () => console.log("ran") }]);',
      {
        id,
        top: 'import { addMenuItems } from "leanometer";',
        fields: 'capabilities: ["events"],',
      },
    );
  const device = await start({ sources: { "a.ts": source("a"), "b.ts": source("b") } });
  device.press(2);
  device.tap(386, 233);
  device.tap();
  assert.deepEqual(device.console(), ["b: ran"]);
});

scenario("the menu opens any number of times", async ({ start }) => {
  const device = await start();
  for (let i = 0; i < 301; i++) device.press(2);
  assertSays(device, "Lock Display Mode");
  assert.deepEqual(device.faults(), []);
});
