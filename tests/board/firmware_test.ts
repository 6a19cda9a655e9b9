/** The firmware's build. The first test needs ESP-IDF, and takes minutes until it is cached. */

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { partitionOf } from "../../boards/descriptor.ts";
import { waveshareS3 } from "../../boards/waveshare-s3/board.ts";
import { readUpdate } from "../../lib/parcel.ts";
import { findInstalled } from "../../tools/firmware/installed.ts";
import { measure, overBudget } from "../../tools/firmware/sizes.ts";
import { findEsptool } from "../../tools/firmware/flash/esptool.ts";
import { execute } from "../support/command.ts";
import { folderWith } from "../support/files.ts";
import { LONG, need, testNeeding } from "../support/needs.ts";
import { symbolsReachedFrom } from "./link_map.ts";
import { run } from "./support.ts";

const BUILD = ["build", "--board", "waveshare-s3", "--variant", "minimal", "--out", "out"];
const APP = partitionOf(waveshareS3, "app");
/** libgcc's names for them all have "df", as in `__adddf3` and `__extendsfdf2`. */
const DOUBLE_HELPER = /^__[a-z]*df/;
const INTERNAL_RAM = { start: 0x3fc88000, end: 0x3fd00000 };
const installed = findInstalled(waveshareS3.flash.chip);
const ESP_IDF = need("ESP-IDF", () => !("cause" in installed));

testNeeding([ESP_IDF, LONG], "the firmware links, within its budgets [ESP-IDF]", async (test) => {
  using folder = folderWith({});
  const env = { IDF_PATH: installed.env.IDF_PATH };
  const { code, stdout, stderr } = await run(folder, [...BUILD, "--firmware"], env);
  assert.equal(code, 0, stderr);
  assert.doesNotMatch(stderr, /warning/);
  assert.match(stdout, /Application .*% of its partition[^]*Internal RAM left/);
  const image = Buffer.from(Deno.readFileSync(folder.path("out/firmware.bin")));
  const linkMap = Deno.readTextFileSync(folder.path("out/firmware.map"));

  await test.step("update.bin holds the application, which esptool accepts", async () => {
    const update = readUpdate(Deno.readFileSync(folder.path("out/update.bin")));
    assert.deepEqual([update.board, image.indexOf(update.image)], [waveshareS3.id, APP.offset]);
    folder.write("app.bin", update.image);
    const { command: [program, ...args], major } = await findEsptool();
    const action = major >= 5 ? "image-info" : "image_info";
    const info = await execute(program, { args: [...args, action, folder.path("app.bin")] });
    assert.match(info.stdout, /ESP32-S3[^]*Checksum: \w+ \(valid\)[^]*hash: \w+ \(valid\)/i);
  });

  await test.step("the image holds the bundle, and ends before the settings", () => {
    const bundle = Deno.readFileSync(folder.path("out/bundle.bin"));
    assert.equal(image.indexOf(bundle), partitionOf(waveshareS3, "bundle_a").offset);
    assert.ok(image.length <= partitionOf(waveshareS3, "nvs").offset);
  });

  await test.step("the path of a sample calls no double-precision helper", () => {
    const symbols = symbolsReachedFrom(linkMap, ["bus_task", "i2c", "gpio"]);
    assert.ok(symbols.includes("lm_kalman_observe"));
    assert.deepEqual(symbols.filter((name) => DOUBLE_HELPER.test(name)), []);
    // Numbers from plugins are doubles, which shows that the helpers can be found.
    assert.ok(symbolsReachedFrom(linkMap, ["api_draw"]).some((name) => DOUBLE_HELPER.test(name)));
  });

  await test.step("the DMA bands are static, in internal RAM (pitfalls 5 and 6)", () => {
    const address = Number(/^ \.bss\.display\s+(0x\w+)/m.exec(linkMap)?.[1]);
    assert.ok(address >= INTERNAL_RAM.start && address < INTERNAL_RAM.end);
  });
});

Deno.test("without ESP-IDF, build says so, and leaves no stale firmware", async () => {
  const stale = ["bin", "elf", "map"].map((extension) => `out/firmware.${extension}`).concat(
    "out/update.bin",
  );
  using folder = folderWith(Object.fromEntries(stale.map((name) => [name, "old"])));
  const { code, stdout, stderr } = await run(folder, BUILD);
  assert.equal(code, 0, stderr);
  assert.match(stdout, /No firmware was compiled\. ESP-IDF was not found.*\nInstall ESP-IDF 5\.5/);
  assert.ok(existsSync(folder.path("out/bundle.bin")) && !existsSync(folder.path(stale[0])));
});

Deno.test("firmware that passes a budget is refused", () => {
  const { maxAppFill, minFreeRamBytes, ramBytes } = waveshareS3.flash;
  function problems(appBytes: number, staticBytes: number): string {
    const heapStart = (INTERNAL_RAM.start + staticBytes).toString(16);
    const sizes = measure(waveshareS3, {
      segments: [{ offset: APP.offset, data: new Uint8Array(appBytes) }],
      elf: new Uint8Array(),
      linkMap: `dram0_0_seg 0x3fc88000 0x00053700 rw\n  0x${heapStart}  _heap_low_start = .\n`,
      sdkconfig: { ESP_MAIN_TASK_STACK_SIZE: 20_000 },
    });
    return overBudget(waveshareS3, sizes).map(({ cause }) => cause).join("\n");
  }
  const mostAppBytes = Math.floor(maxAppFill * APP.bytes);
  const spareBytes = ramBytes - minFreeRamBytes;
  assert.equal(problems(mostAppBytes, spareBytes - 30_000), "");
  assert.match(problems(mostAppBytes + 1, 0), /fills over 60% of its partition/);
  assert.match(problems(0, spareBytes - 10_000), /of internal RAM is left, and 80\.0 KB must be/);
});
