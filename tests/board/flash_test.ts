import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { partitionOf } from "../../boards/descriptor.ts";
import { waveshareS3 } from "../../boards/waveshare-s3/board.ts";
import { bundleSegments, mergeSegments } from "../../boards/flash_image.ts";
import { findProgram } from "../../tools/firmware/installed.ts";
import { findEsptool } from "../../tools/firmware/flash/esptool.ts";
import { findPort } from "../../tools/firmware/flash/port.ts";
import { explainFailure } from "../../tools/firmware/flash/remedies.ts";
import { projectPath } from "../../tools/base/project.ts";
import { launchMachine } from "../../tools/simulator/launch.ts";
import { SimulatedDevice } from "../../tools/simulator/device.ts";
import type { Outcome } from "../support/command.ts";
import { codeSegments, emptyBundle } from "../support/esp_images.ts";
import { folderWith } from "../support/files.ts";
import { need, testNeeding } from "../support/needs.ts";
import { builtBundle } from "../support/scenario.ts";
import { run } from "./support.ts";

const hasEsptool = await findEsptool().then(
  () => findProgram("python3") !== undefined,
  () => false,
);

function withEsptool(name: string, fn: () => Promise<void>): void {
  testNeeding([need("esptool", () => hasEsptool)], name, fn);
}

const OLD = 0x5a;
const CODE = Buffer.from(mergeSegments(codeSegments(waveshareS3)));
const BUNDLE = Buffer.from(emptyBundle(waveshareS3));

type Folder = ReturnType<typeof folderWith>;

function region(flash: Buffer, name: string): Buffer {
  const { offset, bytes } = partitionOf(waveshareS3, name);
  return flash.subarray(offset, offset + bytes);
}

/** A build's folder, `out`, and the flash of a board that has been in use. */
function bench(): Folder {
  const sha256 = createHash("sha256").update(BUNDLE).digest("hex");
  return folderWith({
    "esptool.cfg": "[esptool]\nconnect_attempts = 1\n",
    "flash": Buffer.alloc(waveshareS3.flash.bytes, OLD),
    "out/bundle.bin": BUNDLE,
    "out/manifest.json": JSON.stringify({
      board: "waveshare-s3",
      variant: "v",
      bundle: { sha256 },
    }),
    "out/firmware.bin": mergeSegments([
      { offset: 0, data: CODE },
      ...bundleSegments(waveshareS3, BUNDLE),
    ]),
  });
}

async function flashBoard(
  folder: Folder,
  args: string[],
  fault?: string,
): Promise<Outcome & { flash: Buffer }> {
  const loader = new Deno.Command("python3", {
    args: [projectPath("tests/board/rom_loader.py"), folder.path("flash"), ...fault ? [fault] : []],
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const reader = loader.stdout.getReader();
  const port = new TextDecoder().decode((await reader.read()).value).trim();
  const result = await run(folder, ["flash", "--board", "waveshare-s3", "--port", port, ...args], {
    ESPTOOL_CFGFILE: folder.path("esptool.cfg"),
  });
  await loader.stdin.close();
  await reader.cancel();
  await loader.status;
  return { ...result, flash: Buffer.from(Deno.readFileSync(folder.path("flash"))) };
}

withEsptool("flash writes the firmware and the bundle, and keeps the settings", async () => {
  using folder = bench();
  const { code, stdout, stderr, flash } = await flashBoard(folder, ["--from", "out"]);
  assert.equal(code, 0, stderr);
  assert.match(stdout, /^Flashed and verified the firmware and plugins of the variant "v"/);
  assert.match(stderr, /Hash of data verified[^]*resetting with a watchdog/);
  assert.ok(flash.subarray(0, CODE.length).equals(CODE));
  assert.deepEqual(region(flash, "bundle_a").subarray(0, BUNDLE.length), BUNDLE);
  assert.ok(region(flash, "nvs").every((byte) => byte === OLD));
});

withEsptool(
  "after --bundle-only the new variant boots, though both slots held another",
  async () => {
    using folder = bench();
    const before = Buffer.alloc(waveshareS3.flash.bytes, OLD);
    const full = await builtBundle("full");
    region(before, "bundle_a").set(full);
    region(before, "bundle_b").set(full);
    folder.write("flash", before);

    const args = ["--variant", "minimal", "--bundle-only"];
    const { code, stderr, flash } = await flashBoard(folder, args);
    assert.equal(code, 0, stderr);
    for (const name of ["app", "nvs"]) assert.ok(region(flash, name).equals(region(before, name)));
    assert.ok(region(flash, "bundle_b").subarray(0, 4096).every((byte) => byte === 0xff));

    const machine = await launchMachine("quickjs");
    using device = new SimulatedDevice(machine, []);
    machine.flash(0, region(flash, "bundle_a"));
    machine.flash(1, region(flash, "bundle_b"));
    device.reboot();
    device.press(1);
    assert.equal(device.mode(), "lean", "only the minimal variant has no second mode");
    assert.deepEqual(device.console(), []);
  },
);

withEsptool("--keep-plugins writes nothing from the bundle slots on", async () => {
  using folder = bench();
  const { stdout, stderr, flash } = await flashBoard(folder, ["--from", "out", "--keep-plugins"]);
  assert.match(stdout, /^Flashed and verified the firmware of/, stderr);
  assert.ok(flash.subarray(0, CODE.length).equals(CODE));
  const rest = flash.subarray(partitionOf(waveshareS3, "bundle_a").offset);
  assert.ok(rest.equals(Buffer.alloc(rest.length, OLD)));
});

const FAULTS = {
  "other-chip": /is an ESP32-C3, and this board has an ESP32-S3\.\n {2}Nothing was written/,
  "busy": /Another program is using .*\n {2}Close the serial monitor/,
  "silent": /does not answer\.\n.*hold BOOT/,
  "bad-flash": /does not hold what was sent\.\n.*Flash again/,
};

for (const [fault, message] of Object.entries(FAULTS)) {
  withEsptool(`flash explains the fault "${fault}"`, async () => {
    using folder = bench();
    const { code, stdout, stderr } = await flashBoard(folder, ["--from", "out"], fault);
    assert.deepEqual([code, stdout], [1, ""]);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /Traceback/);
  });
}

withEsptool("flash explains a port that is not there", async () => {
  using folder = bench();
  const args = ["flash", "--board", "waveshare-s3", "--from", "out", "--port", folder.path("tty")];
  const { code, stderr } = await run(folder, args);
  assert.equal(code, 1);
  assert.match(stderr, /There is no device at .*\n.*cable/);
});

// The tests may run as root, whom no port refuses.
Deno.test("a port without permission gets its remedy", () => {
  const said = "A fatal error occurred: Could not open /dev/ttyACM0, the port is busy or doesn't " +
    "exist.\n([Errno 13] could not open port /dev/ttyACM0: [Errno 13] Permission denied)";
  assert.match(explainFailure(said, "/dev/ttyACM0").next ?? "", /dialout/);
});

Deno.test("flash says how to get esptool", async () => {
  using folder = bench();
  const args = ["flash", "--board", "waveshare-s3", "--port", folder.path("tty")];
  const { code, stderr } = await run(folder, args, { PATH: "", IDF_PYTHON_ENV_PATH: "" });
  assert.equal(code, 1);
  assert.match(stderr, /esptool 4 or later was not found.*\n.*install/);
});

withEsptool("flash refuses a damaged or incomplete build", async () => {
  using folder = bench();
  const args = ["flash", "--board", "waveshare-s3", "--from", "out", "--port", folder.path("tty")];
  const image = Deno.readFileSync(folder.path("out/firmware.bin"));
  folder.write("out/firmware.bin", image.with(100_000, image[100_000] ^ 1));
  assert.match((await run(folder, args)).stderr, /application does not match its checksum/);
  folder.write("out/firmware.bin", CODE);
  assert.match((await run(folder, args)).stderr, /cut short[^]*--firmware/);
  folder.write("out/bundle.bin", "another");
  assert.match((await run(folder, args)).stderr, /does not match its manifest/);
});

Deno.test("the only USB serial port is chosen, and several are listed", () => {
  using devices = folderWith({ "ttyS0": "", "cu.Bluetooth-Incoming-Port": "" });
  assert.throws(() => findPort(devices.root), /No board was found[^]*cable/);
  devices.write("ttyACM0", "");
  assert.equal(findPort(devices.root), devices.path("ttyACM0"));
  devices.write("cu.usbmodem101", "");
  assert.throws(() => findPort(devices.root), /--port: .*cu\.usbmodem101, .*ttyACM0/);
});

Deno.test("flash refuses bad usage", async () => {
  using folder = folderWith({});
  const both = ["--board", "waveshare-s3", "--from", "out", "--variant", "full"];
  const neither = ["--board", "waveshare-s3", "--bundle-only", "--keep-plugins"];
  for (const args of [[], ["--board", "sim"], both, neither]) {
    assert.equal((await run(folder, ["flash", ...args])).code, 2);
  }
});
