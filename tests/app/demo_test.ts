import assert from "node:assert/strict";
import { assertAccessible, browserTest, screenSays } from "../support/browser.ts";
import { LONG } from "../support/needs.ts";
import { button, DESKTOP, PHONE, sees, serveApp } from "./support/app.ts";

const MOST_TAB_STOPS = 60;
const IPHONE = "Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) AppleWebKit/605.1.15";

/** Reaches a control with the Tab key alone, and presses Enter on it. */
async function operate(locator) {
  const { keyboard } = locator.page();
  await locator.and(locator.page().locator(":not(:disabled)")).waitFor();
  const keyTowards = (element) => {
    if (element === document.activeElement) return "Enter";
    const position = document.activeElement.compareDocumentPosition(element);
    return position & Node.DOCUMENT_POSITION_FOLLOWING ? "Tab" : "Shift+Tab";
  };
  const element = await locator.elementHandle();
  for (let stops = 0, key; key !== "Enter"; stops++) {
    assert.ok(stops < MOST_TAB_STOPS, `The keyboard does not reach ${locator}.`);
    key = await element.evaluate(keyTowards);
    await keyboard.press(key);
  }
}

browserTest("an iPhone's own browser is told to use Bluefy", async ({ browser, cleanup }) => {
  const page = await browser.newPage({ ...PHONE, userAgent: IPHONE });
  await page.addInitScript("delete Navigator.prototype.bluetooth");
  await page.goto((await serveApp(cleanup)).url);
  await sees(page, "Open this page in Bluefy");
  assert.deepEqual(await page.getByRole("button").allInnerTexts(), ["Try the demo", "Open files"]);
});

browserTest("the demo, by keyboard alone", async ({ open, cleanup, step }) => {
  const page = await open((await serveApp(cleanup)).url, DESKTOP);
  const tab = (name) => page.getByRole("navigation").getByRole("link", { name });

  await step("it rides, and the gauge follows", async () => {
    await operate(button(page, "Try the demo"));
    await operate(tab("Live"));
    await sees(page.locator(".gauge-records"), /^[1-4]\d\.\d°$/);
    await operate(button(page, "Park"));
    await assertAccessible(page);
  });

  await step("its race is downloaded and opened", async () => {
    await operate(tab("Rides"));
    await operate(button(page, "Download").first());
    await operate(page.getByRole("link", { name: "Open" }));
    await sees(page.locator(".lap-table"), "Best");
  });

  await step("it takes an install, restarts and is connected again", async () => {
    await operate(tab("Home"));
    await operate(page.getByRole("link", { name: "Screens and updates" }));
    await operate(button(page, "Install by Bluetooth"));
    await screenSays(page, /Install/);
    await page.locator(".link-state").evaluate((state) => {
      const note = () => (globalThis.states ??= []).push(state.textContent);
      new MutationObserver(note).observe(state, { characterData: true, subtree: true });
    });
    await page.keyboard.press("1");
    await sees(page, "Installed. Your LeanOMeter restarts.");
    await page.waitForFunction(() => /^Searching.*Connected/.test(globalThis.states));
  });

  await step("disconnecting ends it", async () => {
    await operate(tab("Home"));
    await operate(button(page, "Disconnect"));
    await page.getByRole("complementary").waitFor({ state: "detached" });
    await sees(page, "Saturday afternoon laps");
  });
}, { needs: [LONG] });
