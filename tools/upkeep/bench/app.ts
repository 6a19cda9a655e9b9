/** The companion app's first load, its chart of a long ride, and how `deno task log` scales. */

import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Browser, Page } from "playwright-core";
import { appSite } from "../../web/app/site.ts";
import { projectPath } from "../../base/project.ts";
import type { Site } from "../../web/bundle.ts";
import { findChromium, launchChromium } from "../chromium.ts";
import { fileResponse, serve } from "../../web/server.ts";
import { timeOpening, timePanning } from "./app/in_page.ts";
import { writeLongLog } from "./app/long_log.ts";
import type { Figure } from "./figure.ts";
import { percentile } from "./statistics.ts";

/** Four hours at 50 Hz. */
const ROWS = 720_000;
const RUNS = 3;
const PANNED_FRAMES = 180;
/** Places on the zoom slider, from where every pixel hides hundreds of rows to the closest. */
const SLIDER_PLACES = [5, 20, 34, 50, 70, 100];
/** A frame at 60 Hz, with one in fifty dropped. */
const FRAME_BUDGET_MS = 17;

const SCREENS = {
  desktop: { viewport: { width: 1440, height: 900 } },
  phone: { viewport: { width: 390, height: 844 }, deviceScaleFactor: 3, isMobile: true },
};

async function timeLog(path: string): Promise<number> {
  const timesMs: number[] = [];
  for (let run = 0; run < RUNS; run++) {
    const startMs = performance.now();
    const command = new Deno.Command(Deno.execPath(), {
      args: ["task", "log", path],
      cwd: projectPath(),
    });
    const { success, stderr } = await command.output();
    if (!success) throw new Error(new TextDecoder().decode(stderr));
    timesMs.push(performance.now() - startMs);
  }
  return percentile(timesMs, 0.5);
}

async function logFigures(path: string, longerPath: string): Promise<Figure[]> {
  await writeLongLog(longerPath, 10 * ROWS);
  const [timeMs, longerMs] = [await timeLog(path), await timeLog(longerPath)];
  return [
    { name: "log, 720,000 rows", value: timeMs, unit: "ms", note: `median of ${RUNS}` },
    {
      name: "log, ten times the rows",
      value: longerMs / timeMs,
      budget: 12,
      unit: "x",
      decimals: 1,
    },
  ];
}

/** Everything that a first visit asks the host for, the service worker's requests among it. */
async function firstLoadFigure(browser: Browser, site: Site): Promise<Figure> {
  const asked = new Set<string>();
  const routes = Object.fromEntries(
    Object.keys(site).map((path) => [path, (): Response => {
      asked.add(path);
      return fileResponse(path, site[path]);
    }]),
  );
  await using server = serve({}, { routes });
  await using page = await browser.newPage();
  await page.goto(server.url);
  await page.evaluate("navigator.serviceWorker.ready");
  const sizeBytes = [...asked].reduce((sum, path) => sum + gzipSync(site[path]).length, 0);
  const note = `${asked.size} files, with fonts and the offline copy`;
  return { name: "First load, gzipped", value: sizeBytes / 1000, budget: 150, unit: "KB", note };
}

/** At each place of the slider. The main thread's own time means as much on a busy machine. */
async function timePans(page: Page): Promise<Record<"framesMs" | "workMs", number[]>> {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  async function workedMs(): Promise<number> {
    const { metrics } = await session.send("Performance.getMetrics");
    return 1000 * metrics.find(({ name }) => name === "TaskDuration")!.value;
  }
  const [framesMs, workMs]: number[][] = [[], []];
  for (const place of SLIDER_PLACES) {
    await page.getByRole("slider", { name: "Zoom" }).fill(String(place));
    const beforeMs = await workedMs();
    framesMs.push(await page.evaluate(timePanning, PANNED_FRAMES));
    workMs.push((await workedMs() - beforeMs) / PANNED_FRAMES);
  }
  return { framesMs, workMs };
}

function slowestPan(name: string, timesMs: number[], budget?: number): Figure {
  const note = `means by zoom, without a GPU: ${timesMs.map((ms) => ms.toFixed(1)).join(", ")}`;
  return { name, value: Math.max(...timesMs), budget, unit: "ms", decimals: 1, note };
}

async function chartFigures(page: Page, screen: string, path: string): Promise<Figure[]> {
  await page.evaluate("navigator.serviceWorker.ready");
  const opening = page.evaluate(timeOpening);
  await page.locator("input[type=file]").first().setInputFiles(path);
  const { chartedMs, longestPauseMs } = await opening;
  const { framesMs, workMs } = await timePans(page);
  return [
    { name: `720,000 rows charted, ${screen}`, value: chartedMs, budget: 2000, unit: "ms" },
    { name: `Longest pause meanwhile, ${screen}`, value: longestPauseMs, budget: 200, unit: "ms" },
    slowestPan(`Frame time while panning, ${screen}`, framesMs, FRAME_BUDGET_MS),
    slowestPan(`Of that, the page's CPU time, ${screen}`, workMs),
  ];
}

async function browserFigures(path: string, trackPath: string): Promise<Figure[]> {
  if (!findChromium()) return [{ name: "The app's pages", unit: "", note: "Chromium is absent" }];
  const site = await appSite();
  await using browser = await launchChromium();
  await using server = serve(site);
  const figures = [await firstLoadFigure(browser, site)];
  for (const [screen, options] of Object.entries(SCREENS)) {
    for (const [name, log] of [[screen, path], [`${screen}, with a map`, trackPath]]) {
      await using page = await browser.newPage(options);
      await page.goto(`${server.url}#/logs`);
      figures.push(...await chartFigures(page, name, log));
    }
  }
  return figures;
}

export async function appFigures(): Promise<Figure[]> {
  const folder = await Deno.makeTempDir({ prefix: "leanometer-" });
  try {
    const path = join(folder, "four_hours.csv");
    const trackPath = join(folder, "with_track.csv");
    await writeLongLog(path, ROWS);
    await writeLongLog(trackPath, ROWS, true);
    return [
      ...await browserFigures(path, trackPath),
      ...await logFigures(path, join(folder, "longer.csv")),
    ];
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
