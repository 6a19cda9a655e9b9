import assert from "node:assert/strict";
import { demoLogs } from "../../ui/app/demo/card.ts";
import { browserTest } from "../support/browser.ts";
import { LONG } from "../support/needs.ts";
import { builtBundle } from "../support/scenario.ts";
import {
  button,
  card,
  DESKTOP,
  goToTab,
  inspect,
  link,
  linkIs,
  pickFiles,
  regularLog,
  savedBy,
  sees,
} from "./support/app.ts";
import { openWithDevice } from "./support/radio.ts";

const UNDATED = "/logs/regular/20000101_000000.csv";
const RIDE_SAMPLES = Deno.readTextFileSync(
  new URL("../released/2/card/regular/ride_samples.csv", import.meta.url),
);
const NOTES = "notes_version,timestamp_ms\n1,0\n";

function cellsOf(text) {
  return text.trim().split("\n").slice(1).map((line) =>
    line.split(",").map((cell) => Number(cell) + 0)
  );
}

browserTest("the device's card", async (context) => {
  const { step } = context;
  const { page, radio, machine } = await openWithDevice(context, DESKTOP, await builtBundle());
  const ride = regularLog(6000);
  const [, laps, samples] = Object.values(demoLogs());
  machine.card.write("/logs/regular/20260517_093012.csv", ride);
  machine.card.write(UNDATED, "Not a log\n");
  machine.card.write("/logs/race/race_20260523_141500.csv", laps);
  machine.card.write("/logs/race/race_20260523_141500_samples.csv", samples);
  machine.card.write("/logs/notes/race_20260523_141500_notes.csv", NOTES);
  machine.card.write("/logs/race/Nürburgring.csv", laps.replace(/\n$/, "0\n"));
  await button(page, "Connect").click();
  await linkIs(page, /^Connected/);
  await goToTab(page, "Rides");
  const row = (hasText) => card(page, "On the card").getByRole("listitem").filter({ hasText });
  const confirm = (verb) => button(page.getByRole("dialog"), verb).click();
  const starts = () =>
    radio.written.filter((text) => text.includes('"send"')).map((text) => JSON.parse(text).start);

  await step("rides are listed in words, with date and size", async () => {
    await sees(row("Saturday afternoon laps"), /^May 23, 2026, 2:15.PM · 2\d\d kB$/);
    await sees(row("Sunday morning ride"), `${Math.round(ride.length / 1000)} kB`);
    await sees(row("Ride 1"), "No date");
    await inspect(page, "card");
    await page.getByRole("radio", { name: "Road" }).check();
    await row("Saturday").waitFor({ state: "detached" });
    await page.getByRole("radio", { name: "All" }).check();
  });

  await step("a download outlives its link and the app, and goes on where it stopped", async () => {
    let steps = 0;
    const cutting = radio.until(() => {
      if (starts().length > 0 && ++steps === 10) radio.isInReach = false;
      return !radio.isInReach;
    });
    await button(row("Sunday"), "Download").click();
    await cutting;
    await sees(page, "The connection was lost.");
    await sees(card(page, "Unfinished downloads"), /^[1-9]\d?%$/);
    await page.reload();
    await sees(card(page, "Unfinished downloads"), /^[1-9]\d?%$/);
    radio.isInReach = true;
    await link(row("Sunday"), "Open").click();
    assert.ok(starts().length === 2 && starts()[1] > 0, `It started at ${starts()}.`);
    assert.deepEqual(
      cellsOf((await savedBy(button(page, "Save: Whole ride"))).text),
      cellsOf(ride),
    );
  });

  await step("a file that cannot be read is kept, and can be saved as it is", async () => {
    await goToTab(page, "Rides");
    await button(row("Ride 1"), "Download").click();
    await link(row("Ride 1"), "Open").click();
    await sees(page.getByRole("alert"), "cannot be read");
    const { text } = await savedBy(button(page, "Save the file as it is"));
    assert.equal(text, machine.card.read(UNDATED));
  });

  await step("another ride of a kept one's name and size is not deleted for it", async () => {
    await goToTab(page, "Rides");
    await link(row("Ride 1"), "Open").waitFor();
    machine.card.write(UNDATED, "Not a LOG\n");
    await button(page, "Delete Ride 1").click();
    await confirm("Delete");
    await sees(
      page.getByRole("dialog"),
      "The copy differs from this ride, so nothing was deleted.",
    );
    await confirm("Delete");
    await confirm("Cancel");
    await button(row("Ride 1"), "Download").waitFor();
    assert.equal(machine.card.read(UNDATED), "Not a LOG\n");
  });

  const raceFiles = () => machine.card.list().filter((path) => !path.includes("/regular/"));

  await step("a race's files are renamed together or not at all", async () => {
    const before = raceFiles();
    await button(page, "Rename Saturday afternoon laps").click();
    for (const [name, refusal] of [["Nürburgring", /there already/], ["../up", /other signs/]]) {
      await page.getByRole("textbox").fill(name);
      await page.keyboard.press("Enter");
      await sees(page.getByRole("dialog"), refusal);
      assert.deepEqual(raceFiles(), before);
    }
    await page.getByRole("textbox").fill("Mügello");
    await page.keyboard.press("Enter");
    await row("Mügello").waitFor();
    assert.deepEqual(raceFiles().slice(0, 3), [
      "/logs/notes/Mügello_notes.csv",
      "/logs/race/Mügello.csv",
      "/logs/race/Mügello_samples.csv",
    ]);
  });

  await step("deleting asks first, and says whether there is a copy", async () => {
    await button(page, "Delete Mügello").click();
    await sees(page.getByRole("dialog"), "You have not downloaded it.");
    assert.equal(raceFiles().length, 4);
    await confirm("Delete");
    await row("Mügello").waitFor({ state: "detached" });
    assert.deepEqual(raceFiles(), ["/logs/race/Nürburgring.csv"]);

    await button(row("Nürburgring"), "Download").click();
    await link(row("Nürburgring"), "Open").waitFor();
    await button(page, "Delete Nürburgring").click();
    await sees(page.getByRole("dialog"), "The copy on this computer stays.");
    await confirm("Delete");
    await row("Nürburgring").waitFor({ state: "detached" });
    assert.deepEqual(raceFiles(), []);
  });

  await step(
    "a ride and its samples are one ride with a map, from the card or from disk",
    async () => {
      const name = "20260601_190000";
      const files = {
        [`${name}.csv`]: RIDE_SAMPLES.replace(/(,[^,\n]*){3}$/gm, ""),
        [`${name}_samples.csv`]: RIDE_SAMPLES,
      };
      for (const [name, text] of Object.entries(files)) {
        machine.card.write(`/logs/regular/${name}`, text);
      }
      await button(page, "Read the card again").click();
      await button(row("Monday evening ride"), "Download").click();
      await link(row("Monday evening ride"), "Open").click();
      await card(page, "Chart").getByRole("img").waitFor();
      await goToTab(page, "Rides");
      await pickFiles(page, "Open files", { [`${name}.csv`]: files[`${name}.csv`] });
      await card(page, "Chart").getByRole("img").waitFor();
      await goToTab(page, "Rides");
      await link(row("Monday evening ride"), "Open").waitFor();
      assert.equal(await page.locator(".ride-card", { hasText: "Monday" }).count(), 1);
    },
  );

  await step("a download that there is no room to keep counts for no copy", async () => {
    machine.card.write("/logs/regular/Eifel.csv", regularLog(20));
    await page.evaluate(() => {
      IDBObjectStore.prototype.put = () => {
        throw new DOMException("Full", "QuotaExceededError");
      };
    });
    await button(page, "Read the card again").click();
    await button(row("Eifel"), "Download").click();
    await sees(page, "There is no room to keep Eifel.csv.");
    await button(page, "Read the card again").click();
    await link(row("Monday evening ride"), "Open").waitFor();
    await button(page, "Delete Eifel").click();
    await sees(page.getByRole("dialog"), "You have not downloaded it.");
    await confirm("Cancel");
  });

  await step("a pulled card is told of", async () => {
    machine.card.pull();
    await sees(card(page, "On the card"), "no card");
  });
}, { needs: [LONG] });
