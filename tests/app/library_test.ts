import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { demoLogs } from "../../ui/app/demo/card.ts";
import { assertAccessible, browserTest } from "../support/browser.ts";
import { folderWith } from "../support/files.ts";
import { LONG } from "../support/needs.ts";
import {
  button,
  card,
  DESKTOP,
  goToTab,
  heading,
  link,
  PHONE,
  pickFiles,
  regularLog,
  savedBy,
  sees,
  serveApp,
  showsColor,
} from "./support/app.ts";

async function openFiles(page, contents) {
  await goToTab(page, "Rides");
  await pickFiles(page, "Open files", contents);
}

async function titles(page) {
  await goToTab(page, "Rides");
  await heading(page, "Rides");
  return (await page.locator(".ride-title").allInnerTexts()).sort();
}

browserTest("logs from disk", async ({ open, cleanup, step }) => {
  const page = await open((await serveApp(cleanup)).url, DESKTOP);

  await step(
    "a spreadsheet's copy is read, and neither its name nor its cells get to act",
    async () => {
      const title = "=1+1<img src=x onerror=alert(1)>";
      const saved = "\ufeffsep=;\r\nNote;Roll Deg;timestamp_ms;pitch_deg;g_forward\r\n" +
        "=SUM(A1);-32,5;0;1;0,2\r\n<b>;41,1;1000;-2;-0,7\r\n";
      await openFiles(page, { [`${title}.csv`]: Buffer.from(saved, "utf16le") });
      await heading(page, title);
      await sees(page.locator(".stats"), "32.5°");
      const { name, text } = await savedBy(button(page, "Save: Whole ride"));
      assert.equal(name, "_1+1_img src=x onerror=alert(1)_.csv");
      assert.equal(
        text,
        "timestamp_ms,roll_deg,pitch_deg,g_forward\n0,-32.5,1,0.2\n1000,41.1,-2,-0.7\n",
      );
    },
  );

  await step("deleting asks first", async () => {
    await button(page, "Delete").click();
    await assertAccessible(page);
    await page.keyboard.press("Escape");
    await button(page, "Delete").click();
    await button(page.getByRole("dialog"), "Delete").click();
    await heading(page, "Rides");
    await page.reload();
    assert.deepEqual(await titles(page), []);
  });

  await step("a dropped file opens, and a row lost to a power cut is told of", async () => {
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "cut.csv"));
      return transfer;
    }, `${regularLog(30)}600,4`);
    await page.dispatchEvent("main", "drop", { dataTransfer });
    await sees(page, /Line 32: The last row is cut short/);
    await button(page, "Later rows").click();
    await sees(page, "13–24 of 30");
    assert.deepEqual(
      await page.locator(".raw-table tbody tr").first().locator("td").allInnerTexts(),
      ["240", "3.6", "1.5", "0.25"],
    );
  });

  await step(
    "a broken file gets its line and cause, and one past the limit is refused",
    async () => {
      await openFiles(page, { "bad.csv": "Not a log\n" });
      await sees(page.getByRole("alert"), /bad\.csv was not opened\. Line 1: \w/);
      await assertAccessible(page);
      using folder = folderWith({ "huge.csv": "" });
      Deno.truncateSync(folder.path("huge.csv"), 600e6 + 1);
      await page.locator("input[type=file]").first().setInputFiles(folder.path("huge.csv"));
      await sees(page.getByRole("alert"), /larger than the limit of 600 MB/);
    },
  );

  await step("a name that is taken costs no ride, and the same ride is kept once", async () => {
    for (const [name, rows] of [["cut", 50], ["copy", 50], ["cut", 60]]) {
      await openFiles(page, { [`${name}.csv`]: regularLog(rows, () => 5) });
      await sees(page, `of ${rows}`);
    }
    assert.deepEqual(await titles(page), ["cut", "cut"]);
    await page.getByRole("listitem").filter({ hasText: "5.0° R" }).getByRole("link").click();
    await button(page, "Delete").click();
    await button(page.getByRole("dialog"), "Delete").click();
    await heading(page, "Rides");
    await page.reload();
    await sees(page.getByRole("listitem"), "8.6° R");
    assert.deepEqual(await titles(page), ["cut"]);
  });

  await step("a ride says how much of it is missing", async () => {
    const lines = regularLog(1000).split("\n");
    await openFiles(page, { "gaps.csv": lines.toSpliced(700, 50).toSpliced(100, 200).join("\n") });
    await sees(page, "5 s of this ride (25%) was not recorded, in 2 gaps.");
    await goToTab(page, "Rides");
    await sees(page, "5 s missing");
  });

  await step("another tab follows each change", async () => {
    const other = await page.context().newPage();
    await other.goto(page.url());
    await link(other, "gaps").click();
    await button(other, "Rename").click();
    await other.getByRole("textbox", { name: "Name" }).fill("Eifel");
    await other.keyboard.press("Enter");
    await link(page, "Eifel").waitFor();
    await button(other, "Delete").click();
    await button(other.getByRole("dialog"), "Delete").click();
    await link(page, "Eifel").waitFor({ state: "detached" });
  });
});

browserTest("a race", async ({ open, cleanup, step }) => {
  const page = await open((await serveApp(cleanup)).url, PHONE);
  const [, laps, samples] = Object.values(demoLogs());
  await page.evaluate(() => {
    navigator.canShare = () => true;
    navigator.share = async ({ files: [file] }) =>
      globalThis.shared = [file.name, await file.text()];
  });
  await openFiles(page, {
    "race_20260523_141500.csv": laps,
    "race_20260523_141500_samples.csv": samples,
  });

  await step("the lap table marks the best lap, and a lap zooms the chart", async () => {
    const timesMs = laps.trim().split("\n").slice(1).map((line) => Number(line.split(",")[1]));
    const best = timesMs.indexOf(Math.min(...timesMs)) + 1;
    assert.equal(await page.locator(".lap-table .best th").innerText(), String(best));
    await sees(page.locator(".lap-table tr").last(), "Unfinished");
    await button(page, "Show lap 1 in the chart").tap();
    await sees(card(page, "Chart"), `0:00 – 0:${Math.floor(timesMs[0] / 1000)}`);
    await assertAccessible(page);
    assert.equal(await page.evaluate("document.documentElement.scrollWidth"), PHONE.viewport.width);
  });

  await step("two laps are overlaid, each from its own start", async () => {
    const overlay = card(page, "Compare laps");
    await showsColor(overlay.locator("canvas").first(), "#4db2ff");
    await showsColor(overlay.locator("canvas").first(), "#ffd23f");
    await overlay.getByLabel("First lap").selectOption({ index: 5 });
    await overlay.getByLabel("Second lap").selectOption({ index: 5 });
    await sees(overlay, /^0:00\.0 – 0:07\.\d$/);
  });

  await step("the sides are compared, and time is shown by lean angle", async () => {
    const row = (name, label) =>
      card(page, name).getByRole("row", { name: label }).getByRole("cell").allInnerTexts();
    assert.deepEqual(await row("Left against right", "Corners"), ["10", "15"]);
    const [left, right] = await row("Time at each lean angle", "50–55°");
    assert.equal(left, "–");
    assert.match(right, /^[\d.]+ s$/);
  });

  await step("renaming keeps the race together, with its date, and it can be shared", async () => {
    await button(page, "Rename").tap();
    await page.getByRole("textbox", { name: "Name" }).fill("Assen");
    await page.keyboard.press("Enter");
    await heading(page, "Assen");
    await sees(page, "May 23, 2026");
    await button(page, "Share: Lap times").tap();
    const [name, text] = await (await page.waitForFunction(() => globalThis.shared)).jsonValue();
    assert.deepEqual([name, text.split("\n").length], ["Assen.csv", laps.split("\n").length]);
    await page.reload();
    assert.deepEqual(await titles(page), ["Assen"]);
  });
}, { needs: [LONG] });
