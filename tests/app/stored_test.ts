import assert from "node:assert/strict";
import { readLog } from "../../lib/logs/read.ts";
import { summarise } from "../../lib/logs/summary.ts";
import { Random } from "../../lib/rides/mod.ts";
import { readBackup, writeBackup } from "../../ui/app/backup/archive.ts";
import { demoLogs } from "../../ui/app/demo/card.ts";
import { bestLapOf } from "../../ui/app/rides/facts.ts";
import { findSame, fullest } from "../../ui/app/stored/matching.ts";
import { ridesOfRelease1 } from "../../ui/app/stored/release_1.ts";
import storedDownload from "../released/2/app/download.json" with { type: "json" };
import laterPreferences from "../released/2/app/preferences.json" with { type: "json" };
import storedRide from "../released/2/app/ride.json" with { type: "json" };
import storedLines from "../released/2/start_lines.json" with { type: "json" };
import { browserTest } from "../support/browser.ts";
import { LONG } from "../support/needs.ts";
import storedLog from "./stored/log_v1.json" with { type: "json" };
import storedPreferences from "./stored/preferences_v1.json" with { type: "json" };
import {
  button,
  card,
  DESKTOP,
  goToTab,
  heading,
  inspect,
  link,
  PHONE,
  pickFiles,
  regularLog,
  savedBy,
  sees,
  serveApp,
  showsColor,
} from "./support/app.ts";

const BACKUP = Deno.readFileSync(new URL("../released/2/app/backup.zip", import.meta.url));
const RIDE_SAMPLES = Deno.readTextFileSync(
  new URL("../released/2/card/regular/ride_samples.csv", import.meta.url),
);
const [, LAPS, SAMPLES] = Object.values(demoLogs());
const OTHER_LAPS = `${LAPS.split("\n")[0]}\n1,61000,61000,40,41,-3,4\n2,60000,121000,40,41,-3,4\n`;
const RACE = "race_20000101_000000";

async function log(name, text) {
  const data = new Blob([text]);
  return { name, data, summary: summarise(await readLog(data.stream())) };
}

async function isSame(kept, files) {
  return await findSame([{ files: kept }], files) !== undefined;
}

Deno.test("a ride is known by its content, and not by its name", async () => {
  const ride = await log("a.csv", regularLog(2000));
  const lastRowDiffers = regularLog(2000).replace(/5\n$/, "6\n");
  assert.equal(await isSame([ride], [await log("b.csv", regularLog(2000))]), true);
  assert.equal(await isSame([ride], [await log("a.csv", lastRowDiffers)]), false);
  assert.equal(await isSame([ride], [await log("b.csv", regularLog(3))]), false);

  const grown = await log("dated since.csv", regularLog(3000));
  assert.equal(await isSame([ride], [grown]), true);
  assert.deepEqual([fullest([ride], [grown]), fullest([grown], [ride])], [[grown], [grown]]);
});

Deno.test("undated samples take only the lap file of their own race", async () => {
  const samples = await log(`${RACE}_samples.csv`, SAMPLES);
  const [own, other] = await Promise.all(
    [LAPS, OTHER_LAPS].map((text) => log(`${RACE}.csv`, text)),
  );
  assert.deepEqual([await isSame([samples], [own]), await isSame([samples], [other])], [
    true,
    false,
  ]);
  assert.deepEqual(fullest([own], [samples]), [samples, own]);

  const sizesOf = (logs) =>
    ridesOfRelease1(logs.map((each) => ({ ...each, keptAtMs: 1 }))).map(({ files }) =>
      files.length
    );
  assert.deepEqual([sizesOf([own, samples]), sizesOf([other, samples])], [[2], [1, 1]]);
});

Deno.test("a ride's samples and its regular log are one ride, whichever comes first", async () => {
  const name = "20260517_093012";
  const regular = await log(`${name}.csv`, RIDE_SAMPLES.replace(/(,[^,\n]*){3}$/gm, ""));
  const samples = await log(`${name}_samples.csv`, RIDE_SAMPLES);
  const both = [samples, regular];
  for (const [one, other] of [[[regular], [samples]], [[regular], both], [[samples], both]]) {
    for (const [kept, files] of [[one, other], [other, one]]) {
      assert.equal(await isSame(kept, files), true);
      assert.deepEqual(fullest(kept, files), both);
    }
  }
  const grown = await log(regular.name, regularLog(3000));
  assert.deepEqual(fullest(both, [grown]), [samples, grown]);
  const undated = both.map((file) => [{ ...file, name: file.name.replace(name, "Eifel") }]);
  assert.equal(await isSame(...undated), false);
});

Deno.test("a list's best lap is the lap file's, where the rows' rounding favours another", async () => {
  const rows = Array.from({ length: 70 }, (_, row) => 500 * row).map((timeMs) =>
    `${timeMs},0,0,0,${1 + (timeMs >= 10_100) + (timeMs >= 20_400) + (timeMs >= 30_450)}\n`
  );
  const samples = await log("a_samples.csv", `${SAMPLES.split("\n")[0]}\n${rows.join("")}`);
  assert.deepEqual(samples.summary.bestLap, { number: 2, timeMs: 10_000 });
  const lines = ["1,10100,10100", "2,10300,20400", "3,10050,30450"].map((row) =>
    `${row},0,0,0,0\n`
  );
  const laps = await log("a.csv", `${LAPS.split("\n")[0]}\n${lines.join("")}`);
  assert.deepEqual(bestLapOf({ files: [samples, laps] }), { number: 3, timeMs: 10_050 });
});

Deno.test("a damaged backup gives the rides that are whole, and counts the rest", async () => {
  const texts = [1, 2, 3].map((pace) => regularLog(4000, (row) => 40 * Math.sin(row * pace)));
  const rides = texts.map((text) => ({ files: [{ name: "same.csv", data: new Blob([text]) }] }));
  const whole = await (await writeBackup(rides, [], () => {})).bytes();
  async function outcome(bytes) {
    const { rides, lostCount } = await readBackup(new Blob([bytes]), () => {});
    return [await Promise.all(rides.map(({ files }) => files[0].data.text())), lostCount];
  }
  const middle = whole.length >> 1;
  assert.deepEqual(await outcome(whole), [texts, 0]);
  assert.deepEqual(await outcome(whole.subarray(0, middle)), [[texts[0]], 2]);
  assert.deepEqual(await outcome(whole.with(middle, ~whole[middle])), [[texts[0], texts[2]], 1]);
  await assert.rejects(outcome("PK and nothing more"), /no backup of this app's/);
});

Deno.test("a backup is whole even if its packed bytes happen to spell a ZIP signature", async () => {
  // Noise is stored as it is, so the signatures reach the file.
  const random = new Random(1);
  const noise = () => Uint8Array.from({ length: 3000 }, () => random.between(0, 256));
  const blobs = ["PK\x03\x04", "PK\x07\x08", "PK\x01\x02"].map((signature) =>
    new Blob([noise(), signature, noise()])
  );
  const backup = await writeBackup(
    blobs.map((data) => ({ files: [{ name: "a", data }] })),
    [],
    () => {},
  );
  const { rides, lostCount } = await readBackup(backup, () => {});
  assert.deepEqual([rides.map(({ files }) => files[0].data.size), lostCount], [
    [6004, 6004, 6004],
    0,
  ]);
});

/** Each record is `{ key, value }` or `{ key, blob }`. A `data` in a value becomes a blob. */
function store(page, database, name, records) {
  return page.evaluate(async ([database, name, records]) => {
    const request = indexedDB.open(database);
    await new Promise((resolve) => request.onsuccess = resolve);
    const transaction = request.result.transaction(name, "readwrite");
    const revive = (key, value) => key === "data" ? new Blob([value]) : value;
    for (const { key, value, blob } of records) {
      const record = blob ? new Blob([blob]) : JSON.parse(JSON.stringify(value), revive);
      transaction.objectStore(name).put(record, key);
    }
    await new Promise((resolve) => transaction.oncomplete = resolve);
  }, [database, name, records]);
}

function storedKeys(page) {
  return page.evaluate(async () => {
    const request = indexedDB.open("leanometer");
    await new Promise((resolve) => request.onsuccess = resolve);
    const keys = request.result.transaction("logs").objectStore("logs").getAllKeys();
    await new Promise((resolve) => keys.onsuccess = resolve);
    return keys.result;
  });
}

async function titles(page) {
  await goToTab(page, "Rides");
  await page.locator(".ride-card").first().waitFor();
  return (await page.locator(".ride-card .ride-title").allInnerTexts()).sort();
}

async function backedUpTexts(page) {
  const { bytes } = await savedBy(button(page, "Back up"));
  const { rides } = await readBackup(new Blob([bytes]), () => {});
  const files = rides.flatMap((ride) => ride.files);
  const texts = await Promise.all(files.map(async ({ name, data }) => [name, await data.text()]));
  return { bytes, texts: Object.fromEntries(texts) };
}

browserTest("what release 1 stored opens whole", async ({ open, cleanup, step }) => {
  const { url } = await serveApp(cleanup);
  const page = await open(`${url}#/logs`, DESKTOP);
  await sees(page, "Your rides will be here");
  const texts = {
    "Eifel.csv": storedLog.data,
    "Assen.csv": LAPS,
    "Assen_samples.csv": SAMPLES,
    "unreadable.csv": "oops",
  };
  const race = await Promise.all(["Assen.csv", "Assen_samples.csv"].map(async (name) => {
    const { summary } = await log(name, texts[name]);
    return { ...storedLog, name, start: "2026-05-23T14:15:00", summary, data: texts[name] };
  }));
  const unreadable = { version: 1, name: "unreadable.csv", keptAtMs: 5, data: "oops" };
  const records = [storedLog, ...race, unreadable, { version: 3, name: "later.csv" }];
  await store(page, "leanometer", "logs", records.map((value) => ({ key: value.name, value })));
  await page.evaluate((stored) => {
    localStorage.setItem("leanometer.preferences", JSON.stringify(stored));
  }, storedPreferences);
  await page.reload();

  await step("each ride is there once, with its date, and an old link finds it", async () => {
    await sees(page, "May 17, 2026");
    await page.reload();
    assert.deepEqual(await titles(page), ["Assen", "Eifel", "unreadable"]);
    const keys = await storedKeys(page);
    assert.deepEqual(keys.map((key) => key.split("/")[0]), ["later.csv", "ride", "ride", "ride"]);
    await sees(page, "41.1° R");
    await page.goto(`${url}#/logs?name=Eifel.csv`);
    await heading(page, "Eifel");
    await sees(page, "2.0×");
    await showsColor(
      page.locator(".lane canvas").first(),
      storedPreferences.deviceColors.leanRight,
    );
  });

  await step("a backup has every byte, and brings the rides to another phone", async () => {
    await goToTab(page, "Rides");
    const backup = await backedUpTexts(page);
    assert.deepEqual(backup.texts, texts);
    const phone = await open(`${url}#/logs`, PHONE);
    await pickFiles(phone, "Restore", { "backup.zip": backup.bytes });
    await sees(phone, "3 rides restored.");
    await sees(phone, "May 23, 2026");
    await pickFiles(phone, "Open files", { "no extension": backup.bytes });
    await sees(phone, "0 rides restored; 3 here already.");
    assert.deepEqual(await titles(phone), ["Assen", "Eifel", "unreadable"]);
  });

  await step("so do the settings, and a damaged one costs only itself", async () => {
    await goToTab(page, "Settings");
    assert.equal(await page.getByRole("radio", { name: "60 s" }).isChecked(), true);
    assert.equal(await page.getByRole("switch", { name: "Auto-connect" }).isChecked(), false);
    await page.evaluate(() =>
      localStorage.setItem("leanometer.preferences", '{"timeoutS":-1,"defaultZoom":5}')
    );
    await page.reload();
    assert.equal(await page.getByRole("radio", { name: "10 s" }).isChecked(), true);
    assert.equal(await page.getByRole("radio", { name: "5×" }).isChecked(), true);
  });
});

browserTest("what release 2 stores opens whole", async ({ open, cleanup, step }) => {
  const { url } = await serveApp(cleanup);
  const texts = Object.fromEntries(storedRide.files.map(({ name, data }) => [name, data]));

  async function assertHasRide(page) {
    for (const words of [/Jun 14, 2026.* · Airolo/, "36.5° L", "3 s missing", "Last 50% missing"]) {
      await sees(page.getByRole("listitem").filter({ hasText: "Über den Gotthard" }), words);
    }
    assert.deepEqual((await backedUpTexts(page)).texts, texts);
  }

  await step("a ride, and an unfinished download", async () => {
    const page = await open(`${url}#/logs`, PHONE);
    await sees(page, "Your rides will be here");
    await inspect(page, "no-rides");
    await store(page, "leanometer", "logs", [{ key: `ride/${storedRide.id}`, value: storedRide }]);
    await store(page, "leanometer-downloads", "pieces", storedDownload);
    await page.addInitScript(() => {
      navigator.wakeLock.request = () => Promise.resolve(void (globalThis.isKeptAwake = true));
    });
    await page.reload();
    await assertHasRide(page);
    await sees(card(page, "Unfinished downloads"), "25%");
    await inspect(page, "unfinished");
    assert.equal(await page.evaluate("globalThis.isKeptAwake"), undefined);
    await button(page, "Keep this much").tap();
    await link(page, "Monday morning ride").tap();
    await sees(page, "The last 75% of this ride was never downloaded.");
    await sees(page, "22.5°");
  });

  await step("the settings", async () => {
    const page = await open(`${url}#/settings`, PHONE);
    await page.evaluate((stored) => {
      localStorage.setItem("leanometer.preferences", JSON.stringify(stored));
    }, laterPreferences);
    await page.reload();
    assert.equal(await page.getByRole("radio", { name: "mph" }).isChecked(), true);
  });

  await step("a backup", async () => {
    const page = await open(`${url}#/logs`, PHONE);
    await pickFiles(page, "Restore", { "backup.zip": BACKUP });
    await assertHasRide(page);
    const lines = await page.evaluate('JSON.parse(localStorage["leanometer.startLines"]).lines');
    assert.deepEqual(lines, storedLines.lines);
  });
}, { needs: [LONG] });
