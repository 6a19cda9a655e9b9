import assert from "node:assert/strict";
import { GattError } from "../../lib/client/mod.ts";
import { MOST_SHARED_BYTES, readShared } from "../../lib/bundle/shared.ts";
import { unpack } from "../../lib/bundle/unpack.ts";
import { READ_BACK } from "../../runtime/install/contract.ts";
import { projectPath } from "../../tools/base/project.ts";
import { galleryOf } from "../../tools/sharing/gallery.ts";
import { RELEASE_1_BUNDLE, SAMPLE, sharedFrom } from "../sharing/support.ts";
import { browserTest, screenSays } from "../support/browser.ts";
import { modeSource } from "../support/files.ts";
import { LONG } from "../support/needs.ts";
import { resealed } from "../support/scenario.ts";
import {
  button,
  card,
  DESKTOP,
  goToTab,
  heading,
  inspect,
  link,
  linkIs,
  PHONE,
  pickFiles,
  sees,
  serveApp,
} from "./support/app.ts";
import { openWithDevice, Radio } from "./support/radio.ts";

const SECOND_VERSION = modeSource("screen.text(`${options.word} AGAIN`);", {
  id: "shared-mode",
  fields: `version: "1.10.0", author: "Zoë <b>Rider</b>", capabilities: ["battery", "card"],
    options: { word: { default: "FIRST", choices: ["FIRST", "SECOND"] } },`,
}).replace("Probe", "Shared mode");

async function openPlugin(page, bytes) {
  await goToTab(page, "Plugins");
  await pickFiles(page, "Open a file", { "plugin.lmp": bytes });
}

function titlesIn(page, list) {
  const rows = page.getByRole("list", { name: list }).getByRole("link");
  return rows.evaluateAll((links) => links.map((each) => each.firstChild.textContent));
}

browserTest("a rider changes the plugins of release 1's bundle", async (context) => {
  const { step } = context;
  const { page, radio, machine } = await openWithDevice(context, PHONE, RELEASE_1_BUNDLE);
  const stored = JSON.parse(Deno.readTextFileSync(projectPath("tests/released/1/store.json")));
  for (const [key, hex] of Object.entries(stored)) machine.writeStore(key, Uint8Array.fromHex(hex));
  machine.mount({ tiltDeg: 45 }, true);
  machine.restart();
  machine.advance(5000);
  const { plugins, presets } = unpack(RELEASE_1_BUNDLE);
  const names = [
    ...["theme", "brightness", "rotated", "persistMaxima"].map((name) => ["device", name]),
    ...plugins.flatMap(({ id, options }) => Object.keys(options).map((name) => [id, name])),
    ["custom-2", "#colors"],
    // Release 1's sample plugin counts its starts in that option.
  ].filter(([, name]) => name !== "starts");
  const settings = () => names.map(([owner, name]) => [owner, name, machine.setting(owner, name)]);
  const before = settings();
  assert.notEqual(machine.setting("device", "theme"), presets.theme);

  /** Sends, agrees on the unit, and waits until it is back. */
  async function send(label) {
    await button(page, label).click();
    await sees(page, "Press button 1");
    machine.contact("button1", true);
    machine.advance(100);
    machine.contact("button1", false);
    await radio.until(() => !machine.central.isConnected);
    await radio.until(() => machine.central.isConnected);
    await linkIs(page, /^Connected · /);
    await sees(page, "Installed.");
    machine.advance(5000);
  }

  async function install(label) {
    await send(label);
    assert.deepEqual(settings(), before);
    assert.deepEqual(machine.takeLog().filter(({ level }) => level === "fault"), []);
  }

  await step("the page lists what the unit runs", async () => {
    await goToTab(page, "Plugins");
    await button(page, "Connect").click();
    await sees(page, /It is \d+% full/);
    const screens = ["Released mode", "Full", "Lean", "Pitch", "G-force"];
    assert.deepEqual(await titlesIn(page, "Screens"), screens);
    await inspect(page, "plugins");
  });

  await step("a torn, oversized or too-new file is refused, and nothing is sent", async () => {
    await openPlugin(page, SAMPLE.subarray(0, 9000));
    await sees(page, "plugin.lmp: This plugin file is cut short.");
    await openPlugin(page, new Uint8Array(MOST_SHARED_BYTES + 1));
    await sees(page, "too large for a plugin file");
    await openPlugin(page, resealed(SAMPLE, (file) => file[6] = 99));
    await sees(page, "made for a newer LeanOMeter");
    await heading(page, "Plugins");
    // The app's commands are JSON. The one other write has asked for the bundle.
    assert.deepEqual(radio.written.filter((text) => !text.startsWith("{")), ["\0\0\0\0"]);
  });

  await step("a plugin that stops in the try-out, or does not fit, is not installed", async () => {
    await openPlugin(page, await sharedFrom(modeSource('throw new Error("<i>Oops</i>");')));
    await sees(page, /It stopped in the try-out.*<i>Oops<\/i>/);
    assert.ok(await button(page, "Install").isDisabled());
    const source = modeSource("");
    await openPlugin(page, await sharedFrom(source, { dependsOn: ["club-core"] }));
    await sees(card(page, "On your LeanOMeter"), "works only together with the plugin “club-core”");
    const pixels = new Uint8Array(3 * 480 * 480);
    const image = { width: 480, height: 480, pixels };
    await openPlugin(
      page,
      await sharedFrom(source, { images: { a: image, b: image, c: image, d: image } }),
    );
    await sees(card(page, "On your LeanOMeter"), /no room.*“Probe” takes the most/);
  });

  await step("a shared plugin is tried, and installed", async () => {
    await openPlugin(page, SAMPLE);
    await sees(page, "Version 1.2.3 by Zoë <b>Rider</b>");
    await sees(card(page, "It may"), "Read the battery's charge");
    await screenSays(page, "FIRST");
    await page.getByRole("slider", { name: "Lean" }).fill("-37");
    await screenSays(page, "37.0");
    await install("Install");
    await sees(page, "It is on your LeanOMeter.");
    assert.equal(machine.status().mode, "pitch");
    machine.setting("device", "mode", "shared-mode");
    machine.setting("shared-mode", "word", "SECOND");
    machine.advance(2000);
    assert.ok(machine.texts().includes("SECOND"));
  });

  await step("its update says what is new, and keeps its option", async () => {
    await openPlugin(page, await sharedFrom(SECOND_VERSION));
    await sees(page, /rides on the card.*New in this version/);
    await screenSays(page, "FIRST AGAIN");
    await inspect(page, "plugin-update");
    await install("Update");
    assert.ok(machine.texts().includes("SECOND AGAIN"));
  });

  await step("it is removed, and the screens are reordered, in one install", async () => {
    await goToTab(page, "Plugins");
    await button(page, "Remove Lean").click();
    await button(page, "Undo").click();
    await button(page, "Move Lean up").click();
    await button(page, "Remove Shared mode").click();
    await inspect(page, "plugins-changed");
    await install("Install changes");
    await sees(page, /It is \d+% full/);
    const screens = ["Released mode", "Lean", "Full", "Pitch", "G-force"];
    assert.deepEqual(await titlesIn(page, "Screens"), screens);
    assert.equal(machine.setting("shared-mode", "word"), undefined);
    assert.equal(machine.status().mode, "released-mode");
    await button(page, "Add more").click();
    await inspect(page, "gallery");
    await page.getByText(/^Other parts/).click();
    assert.ok(await button(page, "Remove Bluetooth").isDisabled());
  });

  await step(
    "another set of screens keeps what was added, and asks before it drops any",
    async () => {
      const needy = await sharedFrom(modeSource(""), { dependsOn: ["pitch"] });
      await openPlugin(page, needy);
      await install("Install");
      await goToTab(page, "Home");
      await link(page, "Screens and updates").click();
      await page.getByRole("radio", { name: "Track day" }).click();
      const writtenBefore = radio.written.length;
      await button(page, "Install by Bluetooth").click();
      await sees(page.getByRole("dialog"), "Install without “Probe”?");
      await inspect(page, "plugin-lost");
      await button(page.getByRole("dialog"), "Cancel").click();
      await button(page, "Install by Bluetooth").click();
      await button(page, "Install anyway").waitFor();
      assert.deepEqual(radio.written.slice(writtenBefore).filter((text) => text[0] !== "{"), []);
      await send("Install anyway");
      await inspect(page, "set-installed");
      await goToTab(page, "Plugins");
      await sees(page, /It is \d+% full/);
      const screens = ["Lean", "G-force", "Speed", "Released mode"];
      assert.deepEqual(await titlesIn(page, "Screens"), screens);
    },
  );

  await step("firmware that cannot say what it runs gets advice", async () => {
    radio.find = ({ characteristic }) => {
      if (characteristic === READ_BACK.characteristic) throw new GattError("absent");
    };
    machine.central.disconnect();
    await sees(page, "too old to say what it runs");
  });
}, { needs: [LONG] });

browserTest("the gallery", async ({ open, cleanup, step }) => {
  const { url, files, server } = await serveApp(cleanup);
  const page = await open("about:blank", DESKTOP);
  await (await Radio.start(cleanup, RELEASE_1_BUNDLE)).attach(page, url);
  await page.waitForFunction("navigator.serviceWorker.controller");
  await goToTab(page, "Plugins");

  await step("another one is opened by its address, and its author's text stays text", async () => {
    const markup = "<img src=x onerror=alert(1)>";
    const about = { author: markup, description: "W".repeat(240) };
    const bytes = await sharedFrom(modeSource('screen.text("CLUB");'), { title: markup, about });
    const hosted = galleryOf(new Map([["club.lmp", readShared(bytes, "")]])).files;
    for (const [name, content] of Object.entries({ ...hosted, "club.lmp": bytes })) {
      files[`club/${name}`] = content;
    }
    await button(page, "Open another").click();
    await page.getByLabel("Web address").fill(`${server.url}nowhere`);
    await button(page, "Open").click();
    await sees(page, "Check the address");
    await page.getByLabel("Web address").fill(`H${server.url.slice(1)}club`);
    await button(page, "Open").click();
    await page.getByRole("button", { name: markup }).click();
    await heading(page, markup);
    await screenSays(page, "CLUB");
    assert.equal(await page.locator("main img").count(), 0);
    await inspect(page, "plugin-long");
    await link(page.locator("main"), "Plugins").click();
    await button(page, "Close").click();
  });

  await step("it shows the examples beside the unit's plugins", async () => {
    await button(page, "Connect").click();
    await sees(page, /It is \d+% full/);
    await inspect(page, "plugins");
  });

  await step("after one visit it works offline", async () => {
    await page.waitForLoadState("networkidle");
    await server[Symbol.asyncDispose]();
    await page.reload();
    const tile = page.getByRole("button", { name: /^Lean trace/ });
    await tile.locator("img").evaluate((image) => image.decode());
    await tile.click();
    await screenSays(page, "LAST 12 S");
    await inspect(page, "plugin");
  });
}, { needs: [LONG] });
