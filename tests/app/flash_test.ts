import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { partitionOf } from "../../boards/descriptor.ts";
import { waveshareS3 as board } from "../../boards/waveshare-s3/board.ts";
import { bundleSegments, mergeSegments, updateOf } from "../../boards/flash_image.ts";
import { packParcel } from "../../lib/parcel.ts";
import { firmwareSegments, updateFile } from "../../ui/app/install/files.ts";
import { assertAccessible, browserTest } from "../support/browser.ts";
import { codeSegments, emptyBundle, espImage } from "../support/esp_images.ts";
import { LONG } from "../support/needs.ts";
import { button, DESKTOP, pickFiles, sees, serveApp } from "./support/app.ts";
import { attachBoard } from "./support/web_serial.ts";

const OLD = 0x5a;
const SETTINGS = partitionOf(board, "nvs");
const BUNDLE = emptyBundle(board);
const SEGMENTS = [...codeSegments(board), ...bundleSegments(board, BUNDLE)];
const FIRMWARE = mergeSegments(SEGMENTS);
const UPDATE = updateOf(board, FIRMWARE);

const flipped = (bytes, offset) => bytes.with(offset, bytes.at(offset) ^ 1);
const withCode = (code) => mergeSegments([...code, ...bundleSegments(board, BUNDLE)]);

function withMoved(name) {
  const partitions = board.flash.partitions.map((each) =>
    each.name === name ? { ...each, offset: each.offset + 0x8000 } : each
  );
  return { ...board, flash: { ...board.flash, partitions } };
}

const refused = [
  [/would overwrite the settings/, Buffer.concat([FIRMWARE], SETTINGS.offset + 1)],
  [/holds only plugins/, BUNDLE],
  [/is for Bluetooth or the card/, UPDATE],
  [/is no firmware/, new Uint8Array()],
  [/another chip/, FIRMWARE.with(12, 0)],
  [/cut short/, FIRMWARE.subarray(0, 100_000)],
  [/not laid out/, FIRMWARE.with(partitionOf(board, "bundle_a").offset, 0)],
  [/not laid out as a/, withCode(codeSegments(board, espImage(4000, { project: "blink" })))],
  [/not laid out as a Lean/, withCode(codeSegments(withMoved("nvs")))],
  [/its bootloader does not match/, flipped(FIRMWARE, 4)],
  [/its partition table does not match/, flipped(FIRMWARE, 0x8005)],
  [/its application does not match/, flipped(FIRMWARE, 100_000)],
  [/its bundle does not match/, flipped(FIRMWARE, partitionOf(board, "bundle_a").offset + 20)],
];
for (const [cause, bytes] of refused) {
  Deno.test(`a wrong firmware file is refused: ${cause.source}`, async () => {
    await assert.rejects(firmwareSegments(new File([bytes], "firmware.bin")), cause);
  });
}

Deno.test("an update file is checked whole before it is sent", async () => {
  const pick = (bytes) => updateFile(new File([bytes], "update.bin"));
  assert.deepEqual(await pick(UPDATE), { bytes: UPDATE, version: "9.8.7" });
  await assert.rejects(pick(FIRMWARE), /update\.bin is no firmware update\. Pick the update\.bin/);
  await assert.rejects(pick(packParcel(BUNDLE)), /is no firmware update/);
  for (const size of [50, -1]) await assert.rejects(pick(UPDATE.slice(0, size)), /is cut short/);
  for (const at of [30, 200]) await assert.rejects(pick(flipped(UPDATE, at)), /is damaged/);
});

Deno.test("a second board's firmware is written by that board's own partitions", async () => {
  const second = { ...withMoved("bundle_b"), id: "second" };
  const image = mergeSegments([
    ...codeSegments(second),
    ...bundleSegments(second, emptyBundle(second)),
  ]);
  const file = new File([image], "firmware.bin");
  const segments = await firmwareSegments(file, [board, second]);
  assert.equal(segments.at(-1).offset, partitionOf(second, "bundle_b").offset);
});

browserTest("flashing over Web Serial", async ({ open, cleanup, step }) => {
  const page = await open("about:blank", DESKTOP);
  const url = `${(await serveApp(cleanup)).url}#/install`;
  const flash = await attachBoard(page, url, SETTINGS.offset + SETTINGS.bytes, OLD);
  await page.getByText("Install your own build").click();
  await pickFiles(page, "Choose firmware.bin", { "firmware.bin": FIRMWARE });

  await step("another chip gets nothing written", async () => {
    await page.evaluate("board.chipId = 5");
    await button(page, "Flash").click();
    await sees(page, "That port has an ESP32-C3");
    assert.ok(flash.bytes.every((byte) => byte === OLD));
  });

  await step("the device's plugins can be kept", async () => {
    await page.evaluate("board.chipId = 9");
    await page.getByRole("switch", { name: "Keep the device's plugins" }).click();
    await button(page, "Flash").click();
    await sees(page, "Installed and checked");
    assert.equal(flash.bytes[0], 0xe9);
    assert.ok(
      flash.bytes.subarray(partitionOf(board, "bundle_a").offset).every((byte) => byte === OLD),
    );
  });

  await step("the firmware is written and verified, and the settings stay", async () => {
    await page.getByRole("switch", { name: "Keep the device's plugins" }).click();
    await pickFiles(page, "Choose firmware.bin", { "again.bin": FIRMWARE });
    await sees(page, "again.bin");
    await button(page, "Flash").click();
    await sees(page, "Installed and checked");
    for (const { offset, data } of SEGMENTS) {
      assert.ok(flash.bytes.subarray(offset, offset + data.length).equals(data));
    }
    assert.ok(flash.bytes.subarray(SETTINGS.offset).every((byte) => byte === OLD));
    assert.deepEqual(await page.evaluate("[board.isOpen, board.watchdogResets]"), [false, 2]);
    await assertAccessible(page);
  });

  await step("a write that does not hold is reported", async () => {
    flash.isWorn = true;
    await button(page, "Flash").click();
    await sees(page, "the flash does not hold what was sent");
  });
}, { needs: [LONG] });
