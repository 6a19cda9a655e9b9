import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { nativeSite } from "../../tools/web/app/site.ts";
import { writeProject } from "../../tools/web/native/mod.ts";
import { buildNumber } from "../../tools/web/native/shell.ts";
import { serve } from "../../tools/web/server.ts";
import { VERSION } from "../../tools/base/project.ts";
import { browserTest } from "../support/browser.ts";
import { task } from "../support/command.ts";
import { folderWith } from "../support/files.ts";
import { LONG, testNeeding } from "../support/needs.ts";
import { builtBundle } from "../support/scenario.ts";
import { button, goToTab, heading, link, linkIs, PHONE, regularLog, sees } from "./support/app.ts";
import { installCapacitor } from "./support/capacitor.ts";
import { Radio } from "./support/radio.ts";

const mistakes = [
  [["--native", "symbian", "--out", "new"], 2, /Choose from: android, ios/],
  [["--native", "ios"], 2, /--native needs a folder/],
  [["--native", "ios", "--out", "new", "--app-id", "my-app"], 2, /not an app's id/],
  [["--native", "ios", "--out", "."], 1, /holds other things than the app/],
];
for (const [flags, code, cause] of mistakes) {
  Deno.test(`app ${flags.join(" ")} is refused, and writes nothing`, async () => {
    using folder = folderWith({ "notes.txt": "Mine" });
    const outcome = await task(folder.root, "app", ...flags);
    assert.match(outcome.stderr, cause);
    assert.deepEqual([outcome.code, [...Deno.readDirSync(folder.root)].length], [code, 1]);
  });
}

Deno.test("a store's build number grows with the version", () => {
  assert.deepEqual(["0.2.0", "0.10.1", "1.0.0-rc.1"].map(buildNumber), [2000, 10_001, 1_000_000]);
});

testNeeding([LONG], "app --native writes both projects, and keeps their settings", async () => {
  using folder = folderWith({});
  const read = (path) => Deno.readTextFileSync(folder.path("app", path));
  const project = { folder: folder.path("app"), appId: "org.example.lean" };
  const write = (system) => writeProject({ ...project, system }, { "index.html": "A later page" });
  const flags = ["--native", "android", "--out", "app", "--app-id", project.appId, "--no-firmware"];
  const { code, stderr } = await task(folder.root, "app", ...flags);
  assert.equal(code, 0, stderr);
  assert.match(read("android/app/src/main/assets/public/index.html"), /src="app\.js"/);
  const manifest = read("android/app/src/main/AndroidManifest.xml");
  assert.match(manifest, /BLUETOOTH_SCAN" android:usesPermissionFlags="neverForLocation"/);
  assert.match(manifest, /action\.VIEW[^]+text\/csv[^]+action\.SEND/);
  assert.ok(read("android/app/build.gradle").includes(`versionName "${VERSION}"`));
  assert.match(
    read("android/app/src/main/assets/capacitor.plugins.json"),
    /bluetoothle\.BluetoothLe/,
  );
  for (const [, module] of read("android/capacitor.settings.gradle").matchAll(/File\('(.+)'\)/g)) {
    assert.ok(existsSync(folder.path("app/android", module, "build.gradle")), module);
  }

  await write("ios");
  assert.match(read("ios/App/App.xcodeproj/project.pbxproj"), /DEPLOYMENT_TARGET = 17\.4;/);
  assert.match(read("ios/App/App/Info.plist"), /NSBluetoothAlwaysUsageDescription[^]+>lmp</);
  assert.match(read("ios/App/CapApp-SPM/Package.swift"), /CapacitorCommunityBluetoothLe/);
  assert.equal(read("ios/App/App/public/index.html"), "A later page");

  const signed = `${read("android/app/build.gradle")}// My signing\n`;
  Deno.writeTextFileSync(folder.path("app/android/app/build.gradle"), signed);
  await write("android");
  assert.equal(read("android/app/src/main/assets/public/index.html"), "A later page");
  assert.equal(read("android/app/build.gradle"), signed);
  assert.equal(read("android/app/src/main/AndroidManifest.xml"), manifest);
});

browserTest("the phone's app, on a model of Android", async ({ open, cleanup, step }) => {
  const radio = await Radio.start(cleanup, await builtBundle());
  const { machine } = radio;
  const ride = regularLog(3000);
  machine.card.write("/logs/regular/Großglockner.csv", ride);
  const page = await open("about:blank", PHONE);
  await radio.attach(page, cleanup.use(serve(await nativeSite())).url, installCapacitor);

  await step("a refused permission says where to give it", async () => {
    await page.evaluate("phone.isAllowed = false");
    await button(page, "Connect").tap();
    await sees(page, "Allow Bluetooth, or Nearby devices");
    await page.evaluate("phone.isAllowed = true");
  });

  await step("it connects despite cached services, and leaves time for the passkey", async () => {
    radio.typesPasskey = false;
    await button(page, "Connect").tap();
    await goToTab(page, "Live");
    machine.pose(-31.5, 0);
    await sees(page.locator(".gauge-number"), "31.5°");
    machine.pose(0, 0);
    machine.advance(10_000);
    await button(page, "Pair").tap();
    await sees(page.locator(".notice"), "Pair with the device first");
    await button(page, "Dismiss").tap();
    radio.typesPasskey = true;
    await button(page, "Pair").tap();
    await button(page, "Record").waitFor();
    const { calls, isAwake } = await page.evaluate("({ ...phone })");
    assert.deepEqual([calls.createBond.timeout, calls.write.timeout, isAwake], [
      60_000,
      60_000,
      true,
    ]);
  });

  await step("a download goes on after a lost link", async () => {
    await goToTab(page, "Rides");
    const cutting = radio.until(() => radio.written.some((text) => text.includes('"send"')));
    await button(page, "Download").tap();
    await cutting;
    radio.disconnect();
    await link(page, "Open").tap();
    await heading(page, "Großglockner");
    await page.waitForFunction("!phone.isAwake");
  });

  await step("a picture goes to the share sheet, and saving overwrites nothing", async () => {
    await button(page, "Share as a picture").tap();
    await button(page, "Share").tap();
    await page.waitForFunction("phone.shared[0] === 'file:///CACHE/outbox/Großglockner.png'");
    for (const name of ["Großglockner.png", "Großglockner (2).png"]) {
      await button(page, "Save").tap();
      await sees(page, `Saved as Documents/LeanOMeter/${name}`);
    }
    const pieces = await page.evaluate("phone.files['DOCUMENTS/LeanOMeter/Großglockner.png']");
    assert.equal(Buffer.from(pieces[0], "base64").toString("latin1", 1, 4), "PNG");
    await button(page, "Close").tap();
  });

  await step("a file from another app opens", async () => {
    await page.evaluate((text) => {
      const url = "content://downloads/42";
      globalThis.phone.files[url] = [btoa(text)];
      globalThis.phone.emit("appUrlOpen", { url });
    }, regularLog(80, () => 12));
    await heading(page, "From a friend");
  });

  await step("the device is found at the next start, and takes new screens", async () => {
    await page.goto(page.url().replace(/#.*/, "?again#/install"));
    await linkIs(page, /^Connected/);
    await page.getByRole("radio", { name: "Track day" }).tap();
    await button(page, "Install by Bluetooth").tap();
    await sees(page, "Press button 1");
    machine.contact("button1", true);
    machine.advance(100);
    machine.contact("button1", false);
    await sees(page, "Installed. Your LeanOMeter restarts.");
    await radio.until(() => machine.status().mode === "lean");
    assert.ok(await page.evaluate("'writeWithoutResponse' in phone.calls"));
  });
}, { needs: [LONG] });
