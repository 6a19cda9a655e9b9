/** The C parsers under AddressSanitizer and UBSan. docs/performance.md says how to run for longer. */

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { sim } from "../../boards/sim/board.ts";
import { HOST_FUNCTIONS } from "../../runtime/api/table.ts";
import { CAPABILITIES } from "../../runtime/contract.ts";
import { projectFiles, projectPath } from "../../tools/base/project.ts";
import { Circuit } from "../../lib/rides/circuit.ts";
import { Random } from "../../lib/rides/random.ts";
import { simulatorProgram } from "../../tools/simulator/launch.ts";
import { assemble } from "../../tools/pipeline/5_assemble/assemble.ts";
import { pack } from "../../lib/bundle/pack.ts";
import { compileNative } from "../../tools/toolchain/native.ts";
import { folderWith } from "../support/files.ts";
import { firmwareImage, redeflated, updateFile } from "../support/installs.ts";
import { C_COMPILER, LONG, testNeeding } from "../support/needs.ts";
import { captureOf } from "../support/nmea.ts";
import { fixture } from "../support/scenario.ts";
import { rounds, SECONDS, SEED } from "./effort.ts";

const HOST = Object.keys(HOST_FUNCTIONS);
const DRAWING = HOST.filter((name) => HOST_FUNCTIONS[name].needs === "draw");

/** How many inputs each usually gets, and what some of them must reach. */
const TARGETS = {
  bundle: [1000, ["text", "image"]],
  assets: [200, ["text", "image"]],
  saved: [200, ["recalled"]],
  locker: [100, ["bankChange", "powerCut", "restart"]],
  drawing: [300, [...DRAWING, "layout"]],
  bluetooth: [150, ["install"]],
  host: [1000, HOST.filter((name) => !DRAWING.includes(name))],
  parcel: [1000, ["unpacked", "refused"]],
  update: [60, ["fromCard", "fromPhone"]],
  nmea: [300, ["passing"]],
  receiver: [1500, ["reset", "recovered"]],
};

async function compileFuzzer() {
  const { sources, generated } = await simulatorProgram("jerryscript");
  const own = projectFiles("tests/stress/fuzz", SECONDS ? /(?<!replay)\.[ch]$/ : /\.[ch]$/);
  const checks = `address,undefined,float-cast-overflow${SECONDS ? ",fuzzer" : ""}`;
  return compileNative({
    name: "fuzzer",
    sources: [
      ...sources.filter((path) => !/engines\/|sim\/(main_|requests|wire)/.test(path)),
      ...["lc76g.c", "lc76g.h", "bus.h"].map((name) => `runtime/drivers/${name}`),
      ...own,
    ],
    generated,
    flags: ["-O1", "-g", "-Werror", `-fsanitize=${checks}`, "-fno-sanitize-recover=all"],
  });
}

/** They have no source, which no parser of ours reads. The second lacks the font, and is small. */
async function soundBundles() {
  const pluginFiles = ["theme", "mode", "plugin"].map((name) =>
    projectPath(`tests/released/1/${name}.ts`)
  );
  const assembly = await assemble({ board: sim, variantFile: fixture("bare"), pluginFiles });
  const plugins = assembly.plugins.slice(2).map((plugin) => ({
    ...plugin,
    ...plugin.kind === "plugin" && { capabilities: CAPABILITIES },
    script: { code: "" },
  }));
  const fontless = plugins.map((plugin) => ({ ...plugin, fonts: {} }));
  return [plugins, fontless].map((plugins) => pack({ ...assembly, board: sim.id, plugins }).bundle);
}

/** With blocks of every kind. Most edits fall on the header, and on the first block's codes. */
function makeParcel(whole) {
  const image = firmwareImage("fuzz", 9 + whole(whole(40) ? 2000 : 40_000));
  image.copyWithin(image.length / 2, whole(9));
  const options = { level: whole(10), strategy: whole(5), memLevel: 1 + whole(9) };
  const parcel = redeflated(updateFile(image), image, options);
  for (let edits = whole(4); edits > 0; edits--) {
    parcel[whole(whole(2) ? 180 : parcel.length)] ^= 1 << whole(8);
  }
  return parcel.slice(0, whole(8) ? undefined : whole(parcel.length));
}

const LAPS = new Circuit({ paces: [0.9, 1, 0.95] });
const LAPS_NMEA = Buffer.from(captureOf((timeS) => LAPS.at(timeS), LAPS.durationS, { rateHz: 1 }));

/** Laps, with a few or many bytes changed: mostly to those that mean something in a sentence. */
function makeNmea(whole) {
  const nmea = Buffer.from(LAPS_NMEA.subarray(whole(300), whole(4) ? undefined : whole(3000)));
  const letters = Buffer.from("0123456789990,.-*$\nNSEWAV");
  for (let edits = whole(whole(2) ? 2000 : 60); edits > 0; edits--) {
    nmea[whole(nmea.length)] = whole(8) ? letters[whole(letters.length)] : whole(256);
  }
  return nmea;
}

function makeInput(target, bundles, random) {
  const whole = (count) => Math.floor(random.between(0, count));
  if (target === "nmea") return makeNmea(whole);
  if (target === "parcel" || target === "update") return makeParcel(whole);
  if (target !== "bundle") {
    return Uint8Array.from({ length: whole(600) }, () => whole(whole(2) ? 256 : 8));
  }
  const bundle = bundles[whole(4) ? 1 : 0];
  const bytes = bundle.slice(0, whole(8) ? undefined : whole(bundle.length));
  // Most of the bundle is outlines or pixels, and its structure is at both ends.
  for (let edits = 1 + whole(3); edits > 0; edits--) {
    bytes[[whole(900), bytes.length - whole(300), whole(bytes.length)][whole(3)]] = whole(256);
  }
  return bytes;
}

let prepared;

for (const [target, [usual, goals]] of Object.entries(TARGETS)) {
  testNeeding([C_COMPILER, LONG], `the sanitizers find nothing in ${target} fuzzing`, async () => {
    const [program, bundles] = await (prepared ??= Promise.all([compileFuzzer(), soundBundles()]));
    const random = new Random(SEED);
    const inputs = Array.from({ length: rounds(usual) }, () => makeInput(target, bundles, random));
    using folder = folderWith({
      "bundle.bin": bundles[["drawing", "assets"].includes(target) ? 0 : 1],
      ...SECONDS &&
        Object.fromEntries(inputs.slice(0, 100).map((input, i) => [`corpus/${i}`, input])),
    });
    const findings = Deno.env.get("TMPDIR") ?? "/tmp";
    const child = new Deno.Command(program, {
      args: SECONDS
        ? [`-max_total_time=${SECONDS}`, "-timeout=10", `-artifact_prefix=${findings}/`, "corpus"]
        : [],
      cwd: folder.root,
      env: { FUZZ_TARGET: target, FUZZ_BUNDLE: "bundle.bin" },
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
    const framed = inputs.flatMap((
      input,
    ) => [new Uint8Array(Uint32Array.of(input.length).buffer), input]);
    // If it stops early, its report says more than the broken pipe.
    const feeding = new Blob(SECONDS ? [] : framed).stream().pipeTo(child.stdin).catch(() => {});
    const [{ success, stdout, stderr }] = await Promise.all([child.output(), feeding]);
    const report = Buffer.from(stderr).toString();
    assert.ok(success, report.slice(-5000));
    const lines = Buffer.from(stdout).toString().trim().split("\n");
    const reached = Object.fromEntries(lines.map((line) => line.split(" ")));
    if (SECONDS) console.log(report.match(/^#\d+\s+DONE.*/m)[0], lines.join(", "));
    else assert.equal(Number(reached.inputs), inputs.length);
    assert.deepEqual(goals.filter((goal) => !(goal in reached)), [], "No input got so far.");
  });
}
