import assert from "node:assert/strict";
import { launchChromium } from "../../tools/upkeep/chromium.ts";
import { packageFile } from "../../tools/web/packages.ts";
import { CHROMIUM, testNeeding } from "./needs.ts";

/** Long enough for a machine that is busy with the other tests. */
const PATIENCE_MS = 60_000;

/**
 * A test in real Chromium, which shows as ignored without one. `run` gets `open(url, options)`,
 * which gives a Playwright page in a context with those options, `cleanup` for what must be closed
 * afterwards, and Deno's `step`. An uncaught error in a page fails the test. `flags` are for
 * Chromium, and `needs` are what else it needs.
 */
export function browserTest(name, run, { flags = [], needs = [] } = {}) {
  testNeeding([CHROMIUM, ...needs], `${name} [Chromium]`, async (test) => {
    await using cleanup = new AsyncDisposableStack();
    const browser = cleanup.adopt(await launchChromium(flags), (started) => started.close());
    const errors = [];
    async function open(url, options = {}) {
      const context = await browser.newContext(options);
      context.setDefaultTimeout(PATIENCE_MS);
      const page = await context.newPage();
      page.on("pageerror", (error) => errors.push(error.stack ?? error.message));
      await page.goto(url);
      return page;
    }
    await run({ open, browser, cleanup, step: test.step.bind(test) });
    assert.deepEqual(errors, []);
  });
}

/** Waits until the simulated device's screen says this. */
export function screenSays(page, text) {
  return page.locator(".device-screen canvas", { hasText: text }).waitFor();
}

/** Fails if axe-core finds a barrier on the page as it now is. */
export async function assertAccessible(page) {
  await page.evaluate(await Deno.readTextFile(packageFile("axe-core/axe.min.js")));
  const { violations } = await page.evaluate("axe.run()");
  const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  assert.deepEqual(found, []);
}
