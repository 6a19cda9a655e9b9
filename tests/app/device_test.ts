import assert from "node:assert/strict";
import { generateRide } from "../../lib/rides/mod.ts";
import { assertAccessible, browserTest } from "../support/browser.ts";
import { LONG } from "../support/needs.ts";
import { builtBundle } from "../support/scenario.ts";
import {
  button,
  DESKTOP,
  goToTab,
  inspect,
  link,
  linkIs,
  PHONE,
  pickFiles,
  sees,
  showsColor,
} from "./support/app.ts";
import { openWithDevice } from "./support/radio.ts";

function tabs(page) {
  return page.getByRole("navigation").getByRole("link").allInnerTexts();
}

browserTest("the link to a device", async (context) => {
  const { step } = context;
  const { page, radio, machine } = await openWithDevice(context, PHONE, await builtBundle());
  await page.evaluate(() => {
    navigator.vibrate = (pattern) => (globalThis.vibrations ??= []).push(pattern) > 0;
  });
  machine.setClock(null);
  machine.setBattery({ percent: 63 });
  await assertAccessible(page);

  await step("live data flows before pairing, and its tabs come with the link", async () => {
    assert.deepEqual(await tabs(page), ["Home", "Rides", "Plugins", "Settings"]);
    radio.typesPasskey = false;
    await button(page, "Connect").tap();
    await linkIs(page, /^Connected · 63%/);
    await sees(page, /^Version \d.* · Serial \w/);
    assert.deepEqual(await tabs(page), ["Home", "Live", "Rides", "Plugins", "Settings"]);
    await goToTab(page, "Live");
    machine.pose(-31.5, 0);
    await sees(page.locator(".gauge-number"), "31.5°");
    await sees(page.locator(".gauge-number b"), "L");
    await showsColor(page.locator(".lane-roll canvas"), "#ff3030");
    assert.equal(await page.evaluate("vibrations.length"), 2);
  });

  await step("without the sensor, the gauge holds no stale number", async () => {
    machine.connectImu(false);
    await sees(page, "No sensor data");
    assert.doesNotMatch(await page.locator(".gauge-number").innerText(), /\d/);
    machine.connectImu(true);
    machine.pose(0, 0);
    machine.advance(10_000);
  });

  await step("pairing sets the clock, which names the log that is then started", async () => {
    radio.typesPasskey = true;
    await button(page, "Pair").tap();
    await radio.until(() => radio.written.some((text) => text.includes("setClock")));
    await button(page, "Record").tap();
    await radio.until(() => machine.card.list().length === 1);
    assert.match(machine.card.list()[0], new RegExp(`^/logs/regular/${new Date().getFullYear()}`));
    await button(page, "Stop").tap();
    await sees(page, "Not recording.");
    assert.equal(machine.setting("logging", "enabled"), false);
  });

  await step(
    "calibrating makes the present lean the zero, and waits for a still bike",
    async () => {
      machine.pose(4, 0);
      machine.advance(10_000);
      await sees(page.locator(".gauge-number"), "4.0°");
      await button(page, "Calibrate").tap();
      await sees(page, "Calibrated and saved.");
      await sees(page.locator(".gauge-number"), /^0\.0°/);
      await assertAccessible(page);
      machine.ride([
        ...generateRide({
          moves: [{ seconds: 300, speedMps: 60 }],
          start: { speedMps: 20, leanDeg: 30 },
          rateHz: 25,
        }),
      ]);
      await sees(page, "Stop the bike first.");
      assert.ok(await button(page, "Calibrate").isDisabled());
    },
  );

  await step("Live says that the link is lost, and has it back after a long stop", async () => {
    const records = () => page.locator(".gauge-records dd").first().innerText();
    machine.pose(4, 0);
    machine.advance(20_000);
    await button(page, "Reset maxima").tap();
    machine.pose(-21, 0);
    await sees(page.locator(".gauge-number"), "25.0°");
    machine.pose(4, 0);
    await sees(page.locator(".gauge-number"), /^0\.0°/);
    const deepest = await records();
    assert.match(deepest, /^2[45]\./);
    await page.clock.install();
    radio.isInReach = false;
    await sees(page.getByRole("alert"), "Connection lost");
    assert.doesNotMatch(
      await page.locator(".gauge-number, .meters").allInnerTexts().then(String),
      /\d/,
    );
    assert.equal(await page.locator(".dial-bike").count(), 0);
    await page.evaluate("scrollTo(0, 0)");
    await inspect(page, "live-lost");
    // Each jump ends a pause or a try, of which there once were fourteen.
    for (let jumps = 0; jumps < 40; jumps++) await page.clock.fastForward(30_000);
    radio.isInReach = true;
    await linkIs(page, /^Connected/);
    assert.match(page.url(), /#\/live$/);
    assert.equal(await records(), deepest);
    await goToTab(page, "Home");
  });

  await step("the device's settings are changed from the app", async () => {
    await page.getByRole("radio", { name: "Low" }).first().tap();
    await page.getByRole("switch", { name: "Auto Sleep" }).tap();
    await radio.until(() => machine.setting("power", "autoSleep") === false);
    assert.equal(machine.status().brightness, 64);
    await assertAccessible(page);
  });

  await step("the last device is connected at start, and the debug log tells of it", async () => {
    await goToTab(page, "Settings");
    await page.getByRole("switch", { name: "Debug log" }).tap();
    await page.getByRole("radio", { name: "5 s" }).tap();
    await page.reload();
    await linkIs(page, /^Connected/);
    await sees(page.locator(".debug-log"), '{"do":"setClock"');
  });

  await step("without auto-connect a lost link stays lost, and a try times out", async () => {
    await page.getByRole("switch", { name: "Auto-connect" }).tap();
    radio.isInReach = false;
    await linkIs(page, "Not connected");
    assert.deepEqual(await tabs(page), ["Home", "Live", "Rides", "Plugins", "Settings"]);
    await goToTab(page, "Home");
    await button(page, "Connect").tap();
    await linkIs(page, /^Connecting/);
    await button(page, "Cancel").tap();
    await button(page, "Connect").tap();
    await linkIs(page, /^Connecting/);
    await page.clock.fastForward(5000);
    await sees(page, "did not answer within 5 s");
  });
});

browserTest("themes and plugins", async (context) => {
  const { step } = context;
  const { page, radio, machine } = await openWithDevice(context, DESKTOP, undefined);
  const bundle = await builtBundle();
  await button(page, "Connect").click();
  await linkIs(page, /^Connected/);

  await step("a device without plugins takes a bundle, once the rider agrees on it", async () => {
    await link(page, "Choose its screens").click();
    await page.getByText("Install your own build").click();
    await pickFiles(page, "Choose bundle.bin", { "notes.bin": "Not a bundle" });
    await sees(page, "notes.bin is no bundle.");
    await pickFiles(page, "Choose bundle.bin", { "bundle.bin": bundle.subarray(0, 2000) });
    await button(page, "Send to device").click();
    await sees(page, "That is not a whole bundle. Nothing has changed.");

    await pickFiles(page, "Choose bundle.bin", { "bundle.bin": bundle });
    await button(page, "Send to device").click();
    await sees(page, "Press button 1");
    machine.contact("button1", true);
    machine.advance(100);
    machine.contact("button1", false);
    await sees(page, "Installed. Your LeanOMeter restarts.");
    await linkIs(page, /^Connected · /);
    await goToTab(page, "Home");
    await link(page, "Choose your own colours").click();
    assert.equal(machine.status().mode, "full");
    assert.equal(await page.locator(".notice.failure").count(), 0);
  });

  await step(
    "a colour is previewed by the renderer, and reaches the device when saved",
    async () => {
      const preview = page.locator(".previews canvas").first();
      await page.getByRole("radio", { name: "Custom 2" }).check();
      assert.equal(await page.getByLabel("Lean left", { exact: true }).inputValue(), "#ff2e9a");
      await page.getByLabel("Lean left", { exact: true }).fill("#00ffff");
      await showsColor(preview, "#00ffff");
      await page.getByLabel("Menu end, in hexadecimal").fill("101010");
      await sees(page, "Menu end is hard to see");
      await assertAccessible(page);
      assert.ok(!radio.written.some((text) => text.includes('"do":"recolor"')));

      await button(page, "Save").click();
      await sees(page, "Custom 2 is saved");
      await button(page, "Use this theme").click();
      machine.pose(-30, 0);
      const CYAN_RGB565 = 0x07ff;
      await radio.until(() =>
        machine.pixels().some((byte, at, all) =>
          at % 2 === 0 && (byte << 8 | all[at + 1]) === CYAN_RGB565
        )
      );
    },
  );

  await step("charts take the theme's colours, unless that is switched off", async () => {
    await goToTab(page, "Live");
    await showsColor(page.locator(".lane-roll canvas"), "#00ffff");
    await goToTab(page, "Settings");
    await page.getByRole("switch", { name: "Theme sync" }).click();
    await goToTab(page, "Live");
    await showsColor(page.locator(".lane-roll canvas"), "#ff3030");
  });
}, { needs: [LONG] });
