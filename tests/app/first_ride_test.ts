import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { PNG } from "pngjs";
import { partitionOf } from "../../boards/descriptor.ts";
import { bundleSegments, mergeSegments } from "../../boards/flash_image.ts";
import { waveshareS3 as board } from "../../boards/waveshare-s3/board.ts";
import { BOOT_MS, installBundle } from "../../boards/sim/boot.ts";
import { isNewer } from "../../lib/bundle/about.ts";
import { packParcel, readUpdate } from "../../lib/parcel.ts";
import { demoLogs } from "../../ui/app/demo/card.ts";
import { browserTest } from "../support/browser.ts";
import { codeSegments, emptyBundle, espImage, seal } from "../support/esp_images.ts";
import { LONG } from "../support/needs.ts";
import {
  button,
  goToTab,
  heading,
  inspect,
  link,
  linkIs,
  PHONE,
  PHONE_ON_ITS_SIDE,
  sees,
  serveApp,
} from "./support/app.ts";
import { Radio } from "./support/radio.ts";
import { attachBoard } from "./support/web_serial.ts";

const ERASED = 0xff;
const VERSION_OFFSET = 48;
const SLOT = partitionOf(board, "bundle_a");

const APP = espImage(50_000);
APP.write("99.1.0\0", VERSION_OFFSET);
const FIRMWARE = mergeSegments([
  ...codeSegments(board, seal(APP)),
  ...bundleSegments(board, emptyBundle(board)),
]);

Deno.test("only a higher version is offered as newer", () => {
  const pairs = [["1.10.0", "1.9.2"], ["1.2.0", "1.2.0"], ["1.2.0-rc1", "1.2.0"], ["0.9", "1.0"]];
  assert.deepEqual(pairs.map((pair) => isNewer(...pair)), [true, false, false, false]);
  assert.ok(isNewer("1.2.0", "1.2.0-rc.1") && isNewer("1.2.0-rc.10", "1.2.0-rc.9"));
});

/** Five rows a second, which is quick to download. A lap file has too few rows to lose any. */
function thinned(text) {
  return text.split("\n").filter((line, row) => row < 8 || row % 10 === 0 || !line).join("\n");
}

function agree(machine) {
  machine.contact("button1", true);
  machine.advance(100);
  machine.contact("button1", false);
}

async function firstRide({ open, cleanup, step }, screen) {
  const url = await serveWithFirmware(cleanup);
  const radio = await Radio.start(cleanup);
  const { machine } = radio;
  const page = await open("about:blank", screen);
  await page.addInitScript(() => {
    navigator.canShare = () => true;
    navigator.share = async ({ files: [file] }) => globalThis.shared = [...await file.bytes()];
  });
  await radio.attach(page, url);
  await page.goto("about:blank");
  const flash = await attachBoard(page, url, partitionOf(board, "nvs").offset, ERASED);
  const next = () => link(page, "Next").tap();
  const size = Object.values(screen.viewport).join("x");

  await step(`${size}: screens are picked by their picture, and go on by cable`, async () => {
    await inspect(page, "welcome");
    await link(page, "Set up a new LeanOMeter").tap();
    await page.getByRole("radio", { name: "Track day" }).tap();
    await page.waitForFunction(() => [...document.images].every((image) => image.naturalWidth));
    await inspect(page, "screens");
    await next();
    await button(page, "Install by cable").tap();
    await sees(page, "Installed and checked");
    await inspect(page, "cable");
    const app = partitionOf(board, "app").offset;
    assert.ok(flash.bytes.subarray(app, app + APP.length).equals(APP));

    // The simulator stands in for the firmware, and runs the plugins that were written.
    installBundle(machine, flash.bytes.subarray(SLOT.offset, SLOT.offset + SLOT.bytes));
    machine.mount({ tiltDeg: 50 }, false);
    machine.restart();
    machine.pose(3, 0);
    machine.advance(BOOT_MS + 5000);
    assert.equal(machine.status().mode, "lean");
  });

  await step(`${size}: it is mounted, paired and calibrated`, async () => {
    await next();
    await heading(page, "Mount it on the bike");
    await inspect(page, "mount");
    await next();
    await button(page, "Connect").tap();
    await sees(page.locator(".gauge-number"), /^[2-9]\.\d°/);
    await button(page, "Calibrate").tap();
    await sees(page, "Calibrated and saved.");
    await sees(page.locator(".gauge-number"), /^0\.0°/);
    await inspect(page, "calibrate");
    await link(page, "Finish").tap();
    machine.pose(-35.4, 0);
    await sees(page.locator(".gauge-number"), /^3[78]\.\d°/);
    await inspect(page, "live");
    const number = await page.locator(".gauge-number").boundingBox();
    assert.ok(number.y + number.height < screen.viewport.height, "The angle needs no scrolling.");
    machine.pose(3, 0);
  });

  await step(`${size}: a ride is downloaded, and shared as a picture`, async () => {
    for (const [path, text] of Object.entries(demoLogs())) machine.card.write(path, thinned(text));
    await goToTab(page, "Rides");
    await button(page, "Download 2 new rides").tap();
    await link(page, "Sunday morning ride").waitFor();
    await sees(page.locator(".ride-card", { hasText: "Saturday" }), /^0:\d\d\.\d\d$/);
    await inspect(page, "rides");
    await link(page, "Saturday afternoon laps").tap();
    await button(page, "Share as a picture").waitFor();
    await inspect(page, "ride");
    await button(page, "Share as a picture").tap();
    await button(page, "Share").tap();
    const shared = await (await page.waitForFunction(() => globalThis.shared)).jsonValue();
    const { width, height, data } = PNG.sync.read(Buffer.from(shared));
    assert.deepEqual([width, height], [1080, 1350]);
    assert.ok(["ff3030ff", "3dff8fff"].every((color) => data.includes(color, 0, "hex")));
    await inspect(page, "picture");
    await button(page, "Close").tap();
  });

  await step(`${size}: the newer firmware that the app carries is offered, and taken`, async () => {
    await goToTab(page, "Settings");
    await inspect(page, "settings");
    await goToTab(page, "Home");
    await link(page, "Version 99.1.0 is ready").waitFor();
    await inspect(page, "home");
    await link(page, "Version 99.1.0 is ready").tap();
    await button(page, "Update").waitFor();
    await inspect(page, "updates");
    await button(page, "Update").tap();
    await sees(page, "Press button 1");
    agree(machine);
    await sees(page, "It restarts with version 99.1.0.");
    await linkIs(page, /^Connected/);
  });
  await page.close();
}

async function serveWithFirmware(cleanup) {
  const { url, files } = await serveApp(cleanup, { firmware: FIRMWARE });
  const updatePath = Object.keys(files).find((path) => path.endsWith("update.bin"));
  const update = readUpdate(files[updatePath]);
  assert.deepEqual([update.board, Buffer.from(update.image)], [board.id, APP]);
  // The simulator would rightly refuse another board's firmware.
  files[updatePath] = packParcel(update.image, { ...update, board: "sim" });
  return url;
}

const NAME = "a new rider's way from the first page to a shared ride";
browserTest(NAME, (context) => firstRide(context, PHONE), { needs: [LONG] });
browserTest(`${NAME}, on its side`, (context) => firstRide(context, PHONE_ON_ITS_SIDE), {
  needs: [LONG],
});
