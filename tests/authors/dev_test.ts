import assert from "node:assert/strict";
import { get } from "node:http";
import { simulate } from "leanometer/testing";
import { startDev } from "../../tools/upkeep/bench/reload.ts";
import { projectPath } from "../../tools/base/project.ts";
import { assertAccessible, browserTest, screenSays } from "../support/browser.ts";
import { task } from "../support/command.ts";
import { folderWith, modeSource } from "../support/files.ts";
import { colorAt } from "../support/images.ts";
import { LONG } from "../support/needs.ts";

const FIELDS = `options: { word: { title: "Word", default: "one", choices: ["one", "two"] }, ` +
  `gain: { default: 2 } },`;

/** A mode that says `label`, its option and the roll, after `first` on line 6. */
function labelled(label, first = "") {
  const text = `\`${label} \${options.word} \${frame.rollDeg.toFixed(1)}\``;
  const body = `${first}\nscreen.box({ y: 100, width: 40, height: 40, color: "leanLeft" });
    screen.text(${text});`;
  return modeSource(body, { fields: FIELDS });
}

function dev(folder, ...args) {
  return startDev(folder.root, ["--config", projectPath("deno.json"), "dev", ...args]);
}

function dropFile(page, name, text) {
  return page.evaluate(([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, [name, text]);
}

async function downloadedBy(page, name) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name }).first().click(),
  ]);
  return { name: download.suggestedFilename(), text: Deno.readTextFileSync(await download.path()) };
}

browserTest("the dev page", async ({ open, cleanup, step }) => {
  const folder = cleanup.use(folderWith({ "mod.ts": labelled("first", "const = 1;") }));
  const page = await open(cleanup.use(await dev(folder, "--plugin", ".")).url);
  const click = (name) => page.getByRole("button", { name, exact: true }).click();
  const problem = (text) => page.getByRole("alert").filter({ hasText: text }).waitFor();
  const noProblem = () => page.getByRole("alert").waitFor({ state: "detached" });
  const canvas = page.locator("canvas");

  await step("starts with a broken file, and shows the mode once it is mended", async () => {
    await problem("mod.ts:6");
    folder.write("mod.ts", labelled("first"));
    await screenSays(page, "first one 0.0");
    await noProblem();
    await assertAccessible(page);
  });

  await step("keeps the pose, the mode and the options over a save", async () => {
    await page.getByLabel("Lean", { exact: true }).fill("-31.5");
    await click("Options");
    await page.getByLabel("Word").selectOption("two");
    await screenSays(page, "first two -31.5");
    // As editors do that never leave a half-written file.
    folder.write("mod.ts~", labelled("second"));
    Deno.renameSync(folder.path("mod.ts~"), folder.path("mod.ts"));
    await screenSays(page, "second two -31.5");
  });

  await step("takes a decimal comma for an option, and refuses what is no number", async () => {
    const field = page.getByLabel("gain");
    const refusal = page.getByText("gain takes a number");
    for (const typed of ["1,5", "", "x"]) {
      await field.fill(typed);
      await field.blur();
      await refusal.waitFor({ state: typed === "1,5" ? "detached" : "visible" });
      assert.equal(await field.inputValue(), "1.5");
    }
  });

  await step("shows a fault's line over the last good frame", async () => {
    const picture = () => canvas.evaluate((element) => element.toDataURL());
    const before = await picture();
    folder.write("mod.ts", labelled("third", 'if (frame.leanDeg > 9) throw new Error("<b>");'));
    await problem(/mod\.ts:6Error: <b>/);
    assert.equal(await picture(), before);
    await click("Go on without it");
    await screenSays(page, "Plugin stopped");
  });

  await step("shows a type error, and comes back to the mended mode", async () => {
    folder.write("mod.ts", labelled("fourth", '\n\nconst wrong: number = "";'));
    await problem(/mod\.ts:8Type 'string' is not assignable/);
    await screenSays(page, "fourth two -31.5");
  });

  await step("follows an import into a folder that is made later", async () => {
    const top = 'import { WORD } from "./lib/word.ts"; console.log("loaded", WORD);';
    folder.write("mod.ts", top + labelled("${WORD}"));
    await problem("Could not resolve");
    for (const word of ["fifth", "sixth"]) {
      folder.write("lib/word.ts", `export const WORD = "${word}";`);
      await screenSays(page, `${word} two`);
    }
    await click("Console");
    await page.getByText("probe loaded sixth").waitFor();
  });

  await step("takes keys, buttons and touch", async () => {
    await page.keyboard.press("1");
    await screenSays(page, "MAX");
    await canvas.click();
    await screenSays(page, "LEAN");
    await click("Button 2");
    await screenSays(page, "Lock Display Mode");
    await page.keyboard.press("2");
    await page.getByLabel("Mode").selectOption("probe");
    await screenSays(page, "sixth");
  });

  await step("shows what each plugin takes", async () => {
    await click("Budgets");
    await page.getByRole("row", { name: /^probe \d+ of 64 KB [1-9]\d*% 14 of 256$/ }).waitFor();
  });

  await step("plays, pauses and scrubs a demo ride", async () => {
    await click("Track");
    await click("Pause");
    // The ride's first corner is taken at 48 degrees.
    await page.getByLabel("Position in the ride").fill("20000");
    await screenSays(page, /two 4[6-9]\.\d/);
    await click("Play");
    await screenSays(page, /two -?\d\.\d/);
  });

  await step("plays a dropped log, and raw samples through the estimator", async () => {
    const log = "timestamp_ms,roll_deg,pitch_deg,g_forward\n0,12.5,0,0\n900,12.5,0,0\n";
    await dropFile(page, "log.csv", log);
    await screenSays(page, "two 12.5");
    const rows = Array.from({ length: 300 }, (_, i) => `${i / 100},0,3.355,9.218,0,0,0`);
    await dropFile(page, "raw.csv", ["t_s,ax,ay,az,gx,gy,gz", ...rows].join("\n"));
    await screenSays(page, "two 20.0");
    await dropFile(page, "bad.csv", `${log}1000,x,0,0\n`);
    await page.getByText(/bad\.csv:4: roll_deg/).waitFor();
  });

  await step("lists the card's files, and saves one", async () => {
    folder.write(
      "mod.ts",
      modeSource("", {
        fields: `capabilities: ["card"], start(device) {
        device.card.openLog({ folder: "mine", name: "notes", columns: ["n"] })?.write([7]);
      },`,
      }),
    );
    await click("Card");
    await page.getByRole("button", { name: "/logs/mine/notes.csv" }).click();
    await page.getByText(/^n\s+7$/).waitFor();
    const { name, text } = await downloadedBy(page, "Save");
    assert.deepEqual([name, text.split(/\r?\n/)], ["notes.csv", ["n", "7", ""]]);
  });

  await step("edits a theme on the device, and exports a file that builds", async () => {
    folder.write("mod.ts", labelled("last"));
    await click("Theme editor");
    await page.getByLabel("leanLeft").fill("#0000ff");
    await page.getByText("leanLeft is hard to see").waitFor();
    await page.waitForFunction(() =>
      `${document.querySelector("canvas").getContext("2d").getImageData(233, 333, 1, 1).data}` ===
        "0,0,255,255"
    );
    await assertAccessible(page);
    await page.getByLabel("Title").fill('Deep "Blue"');
    const { name, text } = await downloadedBy(page, "Export");
    assert.equal(name, "deep-blue.ts");
    using exported = folderWith({ [name]: text });
    using device = await simulate({ plugins: [folder.root, exported.path(name)] });
    device.setSettings({ mode: "probe", theme: "deep-blue" });
    assert.equal(colorAt(device, 0, 100), "#0000ff");
  });
}, { needs: [LONG] });

function statusOf(url, path, headers = {}) {
  return new Promise((resolve, reject) => {
    const options = { path, headers, agent: false };
    get(url, options, (response) => response.resume().on("end", () => resolve(response.statusCode)))
      .on("error", reject);
  });
}

Deno.test("dev serves its page to this machine, and nothing from the disk", async () => {
  using folder = folderWith({ "mod.ts": modeSource(""), "secret.txt": "mine" });
  await using server = await dev(folder, "--variant", "minimal", "--plugin", ".");
  const { hostname, port } = new URL(server.url);
  assert.equal(hostname, "127.0.0.1");
  assert.equal(await statusOf(server.url, "/"), 200);
  assert.equal(await statusOf(server.url, "/", { host: `lean.example:${port}` }), 403);
  for (const path of ["/secret.txt", "/mod.ts", "/deno.json", "/../deno.json", "/constructor"]) {
    assert.equal(await statusOf(server.url, path), 404, path);
  }

  const second = await task(folder.root, "dev", "--variant", "minimal", "--port", port);
  assert.equal(second.code, 1);
  assert.match(second.stderr, /Cannot listen on port \d+.*\n {2}Choose another with --port/);
});
