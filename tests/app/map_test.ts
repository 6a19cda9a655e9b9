import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { summarise } from "../../lib/logs/summary.ts";
import { formatClock } from "../../lib/logs/times.ts";
import { projectPath } from "../../tools/base/project.ts";
import { LAP_TIMES_MS, nmea, ownSamples, raceBoxCsv } from "../logs/support/formats.ts";
import { read } from "../logs/support/reading.ts";
import { assertAccessible, browserTest } from "../support/browser.ts";
import { assertNear } from "../support/near.ts";
import { LONG } from "../support/needs.ts";
import {
  button,
  card,
  DESKTOP,
  goToTab,
  inspect,
  PHONE,
  pickFiles,
  savedBy,
  sees,
  serveApp,
  showsColor,
} from "./support/app.ts";

const BEST = formatClock(LAP_TIMES_MS[1], 1);

async function openRide(page, name, text) {
  const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(text) };
  await page.locator("input[type=file]").first().setInputFiles(file);
  await card(page, "Chart").getByRole("img").waitFor();
}

browserTest("another logger's laps", async ({ open, cleanup, step }) => {
  const page = await open(`${(await serveApp(cleanup)).url}#/logs`, DESKTOP);
  await openRide(page, "session.csv", raceBoxCsv());
  const chart = card(page, "Chart");
  const map = chart.getByRole("img");

  await step("open on the best lap, with our lean from the raw sensor", async () => {
    await sees(card(page, "Highlights"), BEST);
    await sees(card(page, "Highlights"), "by LeanOMeter's estimator");
    assert.match(await chart.locator(".lap-strip [aria-pressed=true]").innerText(), /Lap 2/);
    await showsColor(map, "#2f6bff");
    await assertAccessible(page);
  });

  await step("a corner's row puts the one cursor on its apex, in the map too", async () => {
    const row = card(page, "Corners of lap 2").getByRole("row").nth(2);
    assert.match(await row.innerText(), /Left/);
    await row.getByRole("button").click();
    await sees(chart.locator(".lane-roll"), /^4[5-7]\.\d° L$/);
    const timeAtCursor = () => chart.locator(".chart-cursor").innerText();
    const apex = await timeAtCursor();
    const { x, y, width, height } = await chart.locator(".map-dot").boundingBox();
    await page.mouse.move(x + width / 2 + 20, y + height / 2 + 20);
    await chart.locator(".chart-cursor", { hasNotText: apex }).waitFor();
    await page.mouse.move(x + width / 2, y + height / 2);
    await chart.locator(".chart-cursor", { hasText: apex }).waitFor();
  });

  await step("two laps are compared by distance, up to the difference of their times", async () => {
    const comparison = card(page, "Compare laps");
    const lossS = (LAP_TIMES_MS[2] - LAP_TIMES_MS[1]) / 1000;
    await sees(comparison, /^Lap 3 is \d\.\d\d s slower than lap 2\.$/);
    await sees(comparison, /^0 m – 94\d m$/);
    const surface = comparison.getByRole("application");
    await surface.hover({ position: { x: (await surface.boundingBox()).width - 1, y: 50 } });
    assertNear(parseFloat(await comparison.locator(".lane-gap b").innerText()), lossS, 0.03);
  });

  await step("the exports read back with the same laps", async () => {
    for (
      const label of [
        "For RaceChrono and video overlays",
        "For maps and touring apps",
        "Whole ride",
      ]
    ) {
      const { text } = await savedBy(button(page, `Save: ${label}`));
      assertNear(summarise(await read(text)).lapTimesMs, LAP_TIMES_MS, 5);
    }
  });

  await step("a race of the unit's is exported with its lap file's times, as shown", async () => {
    const laps = "lap_number,lap_time_ms,total_time_ms,max_lean_left,max_lean_right,max_wheelie," +
      "max_stoppie\n1,39930,39930,40,40,0,0\n2,40060,79990,40,40,0,0\n3,39970,119960,40,40,0,0\n";
    await goToTab(page, "Rides");
    await pickFiles(page, "Open files", { "own.csv": laps, "own_samples.csv": ownSamples() });
    await sees(card(page, "Highlights"), "0:39.93");
    for (const label of ["For RaceChrono and video overlays", "For maps and touring apps"]) {
      const { text } = await savedBy(button(page, `Save: ${label}`));
      assert.deepEqual(summarise(await read(text)).lapTimesMs, [39_930, 40_060, 39_970]);
    }
  });
});

browserTest("a file without a line", async ({ open, cleanup, step }) => {
  const { url } = await serveApp(cleanup);
  const page = await open(`${url}#/logs`, PHONE);
  await openRide(page, "ride.nmea", nmea());
  const rows = page.locator(".lap-table tbody tr");

  await step("gets laps from a line that the rider sets, and keeps it", async () => {
    await sees(card(page, "Highlights"), "worked out from speed and turn");
    await button(page, "Set a start line").tap();
    await button(page, "At the cursor").tap();
    await rows.nth(1).waitFor();
    await goToTab(page, "Rides");
    await sees(page.locator(".ride-card"), "Best lap");
    await page.goBack();
    await page.reload();
    await rows.nth(1).waitFor();
    await inspect(page, "line");
  });

  await step("loses them when the line is removed", async () => {
    await button(page, "Move start line").tap();
    await button(page, "Remove").tap();
    await button(page, "Set a start line").waitFor();
    assert.equal(await rows.count(), 0);
  });

  await step("is timed by a line that release 2 stored", async () => {
    const stored = Deno.readTextFileSync(projectPath("tests/released/2/start_lines.json"));
    await page.evaluate((text) => localStorage.setItem("leanometer.startLines", text), stored);
    await page.reload();
    await sees(page.locator(".lap-table .best"), BEST);
    assert.equal(await rows.count(), 3);
  });
}, { needs: [LONG] });
