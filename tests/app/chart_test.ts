import assert from "node:assert/strict";
import { PNG } from "pngjs";
import { assertAccessible, browserTest } from "../support/browser.ts";
import { LONG } from "../support/needs.ts";
import {
  button,
  DESKTOP,
  goToTab,
  PHONE,
  pickFiles,
  regularLog,
  savedBy,
  sees,
  serveApp,
  showsColor,
} from "./support/app.ts";

/** Ten minutes that lean only right, but for one row. */
const RIDE = regularLog(30_001, (row) => row === 12_345 ? -57 : 20 + 15 * Math.sin(row / 100));

async function openChart(open, url, options) {
  const page = await open(`${url}#/logs`, options);
  await pickFiles(page, "Open files", { "ride.csv": RIDE });
  await spanIs(page, "0:00 – 10:00");
  return page;
}

function spanIs(page, text) {
  return page.locator(".chart-span").getByText(text, { exact: true }).waitFor();
}

async function startS(page) {
  const [minutes, seconds] = (await page.locator(".chart-span").innerText()).split(/[: ]/);
  return 60 * Number(minutes) + Number(seconds);
}

/** Moves real fingers through the steps, each a list of their places as shares of the width. */
async function touch(page, steps, { restMs }) {
  const { x, y, width } = await page.getByRole("application").boundingBox();
  const session = await page.context().newCDPSession(page);
  // The times are given, so a gesture is as fast on a busy machine as on an idle one.
  let timestamp = Date.now() / 1000;
  const send = (type, places, afterMs) => {
    const touchPoints = places.map((place, id) => ({ id, x: x + place * width, y: y + 100 }));
    timestamp += afterMs / 1000;
    return session.send("Input.dispatchTouchEvent", { type, touchPoints, timestamp });
  };
  for (const [index, places] of steps.entries()) {
    await send(index === 0 ? "touchStart" : "touchMove", places, 20);
  }
  await send("touchEnd", [], restMs);
}

const SWIPE = [[0.9], [0.8], [0.7], [0.6], [0.5], [0.4]];

browserTest("a chart under the fingers", async ({ open, cleanup, step }) => {
  const page = await openChart(open, (await serveApp(cleanup)).url, PHONE);

  await step("one row's peak is drawn among thirty thousand, and a tap reads it", async () => {
    await showsColor(page.locator(".lane-roll canvas"), "#ff3030");
    await touch(page, [[12_345 / 30_000]], { restMs: 20 });
    await sees(page.locator(".lane-roll"), "57.0° L");
  });

  await step("a pinch zooms about its middle", async () => {
    await touch(page, [[0.4, 0.6], [0.3, 0.7], [0.2, 0.8], [0.1, 0.9]], { restMs: 20 });
    await sees(page, "4.0×");
    assert.ok(Math.abs(await startS(page) - 225) <= 1);
    assert.equal(await page.evaluate("visualViewport.scale"), 1);
  });

  await step("a drag that comes to rest pans by its length, and a fling glides on", async () => {
    await touch(page, SWIPE, { restMs: 500 });
    await page.locator(".chart-span", { hasText: /^(4:59|5:00) / }).waitFor();
    await touch(page, SWIPE.toReversed(), { restMs: 5 });
    // The finger alone would have come back to 3:45.
    await page.locator(".chart-span", { hasText: /^[0-2]:/ }).waitFor();
  });

  await step("Reset shows the whole ride again", async () => {
    // Chromium takes a tap soon after a fling as the end of that fling, and makes no click of it.
    await button(page, "Reset view").click();
    await spanIs(page, "0:00 – 10:00");
  });

  await step("fullscreen asks for landscape, fills the screen and takes gestures", async () => {
    await page.evaluate(() => {
      screen.orientation.lock = (orientation) => Promise.resolve(globalThis.locked = orientation);
    });
    await button(page, "Fullscreen").click();
    const dialog = page.getByRole("dialog");
    await dialog.locator("canvas").first().waitFor();
    assert.deepEqual(await page.evaluate("[!!document.fullscreenElement, locked]"), [
      true,
      "landscape",
    ]);
    assert.deepEqual(await dialog.boundingBox(), { x: 0, y: 0, ...PHONE.viewport });
    await touch(page, [[0.4, 0.6], [0.35, 0.65], [0.3, 0.7]], { restMs: 20 });
    await sees(dialog, "2.0×");
    await assertAccessible(page);
    await button(dialog, "Leave fullscreen").click();
    await page.waitForFunction(() => !document.fullscreenElement);
    await sees(page, "2.0×");
  });
}, { needs: [LONG] });

browserTest("a chart under mouse and keyboard", async ({ open, cleanup, step }) => {
  const page = await openChart(open, (await serveApp(cleanup)).url, DESKTOP);
  const surface = page.getByRole("application");

  await step("the wheel zooms about the pointer", async () => {
    await surface.hover({ position: { x: 0, y: 100 } });
    await page.mouse.wheel(0, -600);
    await spanIs(page, "0:00 – 2:30");
  });

  await step("keys pan, zoom and reset", async () => {
    await surface.press("ArrowRight");
    await spanIs(page, "0:15 – 2:45");
    await surface.press("End");
    await spanIs(page, "7:30 – 10:00");
    await surface.press("+");
    await sees(page, "6.0×");
    await surface.press("0");
    await spanIs(page, "0:00 – 10:00");
  });

  await step("the slider zooms until two seconds fill the chart", async () => {
    await page.getByRole("slider", { name: "Zoom" }).press("End");
    await spanIs(page, "4:59.0 – 5:01.0");
    await showsColor(page.locator(".lane-roll canvas"), "#3dff8f");
  });

  await step("the part in view is exported as CSV, and as a picture", async () => {
    const lines = (await savedBy(button(page, "Save: The part in the chart"))).text.split("\n");
    assert.deepEqual([lines[1], lines.at(-2)].map(parseFloat), [299_000, 301_000]);
    const { name, bytes } = await savedBy(button(page, "Save picture"));
    assert.equal(name, "ride.png");
    assert.ok(PNG.sync.read(bytes).data.includes(Uint8Array.of(0x3d, 0xff, 0x8f, 0xff)));
  });

  await step("a trace can be switched off", async () => {
    await button(page, "Pitch").click();
    await page.locator(".lane-pitch").waitFor({ state: "detached" });
    assert.deepEqual(await page.locator(".lane-title").allInnerTexts(), ["Lean", "G-force"]);
  });

  await step("the saved zoom and traces hold after a restart", async () => {
    await goToTab(page, "Settings");
    await page.getByRole("radio", { name: "10×" }).check();
    await button(page, "G-force").click();
    await assertAccessible(page);
    await page.goBack();
    await page.reload();
    await spanIs(page, "0:00 – 1:00");
    assert.deepEqual(await page.locator(".lane-title").allInnerTexts(), ["Lean", "Pitch"]);
  });
});
