import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { RELEASE_FOLDER } from "../../tools/web/app/site.ts";
import { browserTest } from "../support/browser.ts";
import { task } from "../support/command.ts";
import { folderWith } from "../support/files.ts";
import { LONG } from "../support/needs.ts";
import { button, goToTab, PHONE, pickFiles, regularLog, sees, serveApp } from "./support/app.ts";

const OTHER_RELEASE = "release-0123456789ab/";

function isControlled(page) {
  return page.waitForFunction(() => navigator.serviceWorker.controller);
}

Deno.test("app --out replaces its last release, and leaves other files alone", async () => {
  using folder = folderWith({
    "site/index.html": `<script src="${OTHER_RELEASE}app.js"></script>`,
    [`site/${OTHER_RELEASE}app.js`]: "",
    "site/CNAME": "mine",
  });
  assert.equal((await task(folder.root, "app", "--out", "site", "--no-firmware")).code, 0);
  const page = Deno.readTextFileSync(folder.path("site/index.html"));
  const linked = [...page.matchAll(/(?:href|src)="(.+?)"/g)].map(([, path]) => path);
  const expected = [...linked, "service-worker.js", "CNAME"];
  assert.deepEqual(expected.filter((path) => !existsSync(folder.path("site", path))), []);
  assert.equal(existsSync(folder.path("site", OTHER_RELEASE)), false);
});

Deno.test("app --out does not overwrite someone else's page", async () => {
  using folder = folderWith({ "index.html": "My blog" });
  const { code, stderr } = await task(folder.root, "app", "--out", ".", "--no-firmware");
  assert.equal(code, 1);
  assert.match(stderr, /not the app's.*\n +at index\.html/);
  assert.deepEqual([...Deno.readDirSync(folder.root)].map(({ name }) => name), ["index.html"]);
});

Deno.test("app --firmware names a file that is no firmware", async () => {
  using folder = folderWith({ "build/firmware.bin": "Not an image" });
  const { code, stderr } = await task(folder.root, "app", "--out", "site", "--firmware", "build");
  assert.equal(code, 1);
  assert.match(stderr, /is no firmware.*\n +at build\/firmware\.bin/);
});

browserTest("the app without its host", async ({ open, cleanup, step }) => {
  const { url, files, server } = await serveApp(cleanup);
  const page = await open(url, PHONE);
  await isControlled(page);

  await step("it can be installed, and its first visit fetches no demo or flasher", async () => {
    const session = await page.context().newCDPSession(page);
    const { errors, manifest } = await session.send("Page.getAppManifest");
    assert.deepEqual([errors, manifest.startUrl, manifest.display], [[], url, "kStandalone"]);
    const kept = await page.evaluate(async () => {
      const cache = await caches.open((await caches.keys())[0]);
      return (await cache.keys()).map((request) => request.url);
    });
    assert.ok(kept.some((address) => address.endsWith("reader.js")));
    assert.deepEqual(
      kept.filter((address) => /\.wasm|\.bin|flasher|demo|screen-/.test(address)),
      [],
    );
  });

  await step("a new release waits for the rider, and then replaces the old", async () => {
    for (const [path, content] of Object.entries(files)) {
      const isEntry = !RELEASE_FOLDER.test(path);
      const text = () => typeof content === "string" ? content : new TextDecoder().decode(content);
      const moved = (text) => text.replace(new RegExp(RELEASE_FOLDER, "g"), OTHER_RELEASE);
      files[moved(path)] = isEntry ? moved(text()) : content;
    }
    await page.evaluate(async () => void await (await navigator.serviceWorker.ready).update());
    await button(page, "Reload").click();
    await page.locator(`script[src^="${OTHER_RELEASE}"]`).waitFor({ state: "attached" });
    const names = await page.evaluate("caches.keys()");
    assert.deepEqual(names.map((name) => name.endsWith(OTHER_RELEASE)), [true]);
  });

  await step("it starts offline, with its rides, and reads new files", async () => {
    await goToTab(page, "Rides");
    await pickFiles(page, "Open files", { "kept.csv": regularLog(500) });
    await sees(page, "of 500");
    await server[Symbol.asyncDispose]();
    await page.context().setOffline(true);
    await page.goto("about:blank");
    await page.goto(`${url}#/logs`);
    await page.getByRole("link", { name: "kept" }).click();
    await page.locator(".lane canvas").first().waitFor();
    await goToTab(page, "Rides");
    await pickFiles(page, "Open files", { "new.csv": regularLog(70) });
    await sees(page, "of 70");
  });

  await step("the demo, which was never fetched, says what it needs", async () => {
    await goToTab(page, "Home");
    await button(page, "Try the demo").click();
    await sees(page, "The demo did not load. It needs the internet once");
  });
}, { needs: [LONG] });
