import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { summarise } from "../../lib/logs/summary.ts";
import { lineBetween } from "../../lib/logs/track/line.ts";
import { withLine } from "../../lib/logs/track/timing.ts";
import { Random } from "../../lib/rides/random.ts";
import { task } from "../support/command.ts";
import { folderWith } from "../support/files.ts";
import { assertNear } from "../support/near.ts";
import {
  CIRCUIT,
  FORMATS,
  gpx,
  inCar,
  LAP_TIMES_MS,
  nmea,
  raceBoxCsv,
  START_MS,
} from "./support/formats.ts";
import { assertRefused, read } from "./support/reading.ts";

const TOP_SPEED_MPS = Math.max(...[...CIRCUIT.samples(25)].map(({ truth }) => truth.speedMps));

function leanErrorDeg({ columns: [timeMs, rollDeg] }) {
  const squares = rollDeg.map((deg, row) =>
    (deg - CIRCUIT.at(timeMs[row] / 1000).truth.rollDeg) ** 2
  );
  return Math.sqrt(squares.reduce((sum, square) => sum + square) / squares.length);
}

for (const [format, [write, leanFrom]] of Object.entries(FORMATS)) {
  Deno.test(`${format} gives the circuit's laps, place, speed and lean`, async () => {
    const bare = await read(write());
    const log = format === "NMEA" ? withLine(bare, lineBetween(...CIRCUIT.line)) : bare;
    const summary = summarise(log);
    const isAtOneHz = format === "TrackAddict CSV";
    assert.deepEqual([log.warnings, summary.leanFrom], [[], leanFrom]);
    assert.ok(format.startsWith(summary.logger), summary.logger);
    assertNear(summary.lapTimesMs, LAP_TIMES_MS, isAtOneHz ? 20 : 5);
    assertNear(summary.maxSpeedMps, TOP_SPEED_MPS, isAtOneHz ? 2.5 : 1);
    assertNear([log.track.latitudeDeg[0], log.track.longitudeDeg[0]], [-34.7, -58.45], 0.002);
    assertNear(
      leanErrorDeg(log),
      0,
      { logger: 0.05, sensor: 1.5, turn: isAtOneHz ? 8 : 3 }[leanFrom],
    );
    if (format !== "AiM CSV") assert.equal(log.origin.startUtcMs, START_MS);
  });
}

const inGerman = (text) => text.replaceAll(",", ";").replace(/(\d)\.(\d)/g, "$1,$2");
const savedAs = {
  "in UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "with old Mac line ends and empty lines": (text) => text.replace(/\r?\n/g, "\r\r"),
};
const tablesSavedAs = {
  "with semicolons and decimal commas": inGerman,
  "with each row in one cell": (text) =>
    text.replace(/^[^\r\n]+/gm, (row) => `"${row.replaceAll('"', '""')}"`),
  "with a title and padded rows": (text) => `Sunday\n${text.replace(/\r?\n/g, ",,\n")}`,
};
for (const format of ["RaceChrono CSV 3", "TrackAddict CSV", "AiM CSV", "RaceChrono VBO", "NMEA"]) {
  Deno.test(`${format} reads alike however it was saved`, async () => {
    const text = FORMATS[format][0]();
    const clean = summarise(await read(text));
    const forms = { ...savedAs, ...format.includes("CSV") && tablesSavedAs };
    for (const [form, save] of Object.entries(forms)) {
      assert.deepEqual(summarise(await read(save(text))), clean, form);
    }
  });
}

Deno.test("a torn line in any format costs only itself, with a warning", async () => {
  for (const format of ["RaceChrono CSV 3", "RaceBox VBO in Bike Mode", "NMEA"]) {
    const lines = FORMATS[format][0]().split("\n");
    const clean = summarise(await read(lines.join("\n")));
    const log = await read(lines.with(500, lines[500].slice(0, 30)).join("\n"));
    assert.deepEqual(log.warnings.map(({ line }) => line), [501], format);
    assert.deepEqual([log.columns[0].length, summarise(log).lapTimesMs], [
      clean.rows - 1,
      clean.lapTimesMs,
    ]);
  }
});

Deno.test("a first row with a bad time is not taken for a row of units", async () => {
  const { warnings } = await read(raceBoxCsv().replace(/^1,[^,]*/m, "1,#VALUE!"));
  assert.deepEqual(warnings.map(({ line }) => line), [6]);
});

Deno.test("the receiver's speed is found wherever its column stands", async () => {
  const text = FORMATS["RaceChrono CSV 3"][0]();
  const reversed = text.replace(
    /^([^,\r\n]*,){8}[^\r\n]*/gm,
    (row) => row.split(",").reverse().join(),
  );
  assert.deepEqual(await read(reversed), await read(text));
});

Deno.test("a file that is cut short gives the laps that it has", async () => {
  for (const format of ["GPX", "AiM CSV", "RaceBox VBO in Bike Mode"]) {
    const text = FORMATS[format][0]();
    const log = await read(text.slice(0, 0.8 * text.length));
    assertNear(summarise(log).lapTimesMs, LAP_TIMES_MS.slice(0, 2), 5);
    assert.notDeepEqual(log.warnings, [], format);
  }
});

Deno.test("a lap column at 1 Hz gives times finer than its rows", async () => {
  const log = await read(raceBoxCsv({ samples: CIRCUIT.samples(1) }));
  assertNear(summarise(log).lapTimesMs, LAP_TIMES_MS, 100);
});

Deno.test("an export without the way in and out keeps its first and last lap", async () => {
  const [firstS, lastS] = [CIRCUIT.crossingsS[0], CIRCUIT.crossingsS.at(-1)];
  const lapsWithin = async (marginS) => {
    const samples = [...CIRCUIT.samples(25)]
      .filter(({ timeS }) => timeS > firstS + marginS && timeS < lastS - marginS);
    return summarise(await read(raceBoxCsv({ samples }))).lapTimesMs;
  };
  assertNear(await lapsWithin(0), LAP_TIMES_MS, 5);
  assertNear(await lapsWithin(1), [LAP_TIMES_MS[1]], 5);
});

Deno.test("a car's sensor is not taken for a bike's", async () => {
  const log = await read(raceBoxCsv({ samples: CIRCUIT.samples(25).map(inCar) }));
  assert.equal(log.origin.lean, "upright");
  assertNear(leanErrorDeg(log), 0, 3);
});

Deno.test("an iPhone's negated forces give the same lean", async () => {
  const negated = (sample) => ({ ...sample, accelMps2: sample.accelMps2.map((mps2) => -mps2) });
  const log = await read(raceBoxCsv({ samples: CIRCUIT.samples(25).map(negated) }));
  assert.equal(log.origin.lean, "sensor");
  assertNear(leanErrorDeg(log), 0, 1.5);
});

Deno.test("a sensor that tumbles in a pocket is not used, and the rider is told", async () => {
  const random = new Random(3);
  const loose = (sample) => ({ ...sample, gyroRps: random.normalVector(2) });
  const log = await read(raceBoxCsv({ samples: CIRCUIT.samples(25).map(loose) }));
  assert.deepEqual([log.origin.lean, log.warnings.length], ["turn", 1]);
});

Deno.test("a fix that jumps, and rows of zeros, leave the track alone", async () => {
  const spoil = (sample, row) => {
    if (row % 400 === 200) return { ...sample, latitudeDeg: sample.latitudeDeg + 0.01 };
    return row % 400 === 300 ? { ...sample, latitudeDeg: 0, longitudeDeg: 0 } : sample;
  };
  const summary = summarise(await read(gpx(CIRCUIT.samples(10).map(spoil))));
  assertNear(summary.lapTimesMs, LAP_TIMES_MS, 5);
  assertNear(summary.maxSpeedMps, TOP_SPEED_MPS, 1);
});

Deno.test("a touring app's point every five seconds makes one unbroken ride", async () => {
  const { missingMs, distanceM } = summarise(await read(gpx(CIRCUIT.samples(0.2))));
  assert.equal(missingMs, undefined);
  assert.ok(distanceM > 2500, `${distanceM} m`);
});

Deno.test("NMEA without checksums, or with GGA alone, is read", async () => {
  const text = nmea();
  for (const changed of [text.replace(/\*../g, ""), text.replace(/^.GNRMC.*$/gm, "")]) {
    const log = withLine(await read(changed), lineBetween(...CIRCUIT.line));
    assertNear(summarise(log).lapTimesMs, LAP_TIMES_MS, 5);
  }
});

const refusals = [
  ["dropped decimal points", () => raceBoxCsv().replace(/(-\d\d)\./g, "$1"), /decimal points/],
  [
    "points for thousands",
    () => inGerman(raceBoxCsv()).replace(/;-34,(\d)(\d{3})/g, ";-344.$2."),
    /decimal points/,
  ],
  [
    "times that a spreadsheet rewrote",
    () => raceBoxCsv().replace(/2026.{9}:(.{7})..Z/g, "$1"),
    /rewritten/,
  ],
  [
    "rounded times",
    () => FORMATS["RaceChrono CSV 2"][0]().replace(/^17[\d.]+/gm, "1.78E+09"),
    /rounded/,
  ],
  ["no positions", () => raceBoxCsv().replace("Latitude", "Lateral"), /latitude/],
  ["no fix", () => nmea([]), /no fix/],
  ["a planned route", () => gpx().replace(/<time>.*<.time>/g, ""), /no times/],
  ["KML", () => '<?xml version="1.0"?><kml xmlns="x"></kml>', /This is KML/],
  ["no data", () => "[header]\ntime\n", /no rows under \[data\]/],
];
for (const [fault, write, cause] of refusals) {
  Deno.test(`a file with ${fault} is refused with the cause`, () => assertRefused(write(), cause));
}

Deno.test("replay takes a logger's file as it is, or says what it lacks", async () => {
  using folder = folderWith({
    "phone.vbo": FORMATS["RaceChrono VBO"][0](),
    "bike.csv": FORMATS["RaceBox CSV in Bike Mode"][0](),
  });
  const { stdout, stderr } = await task(folder.root, "replay", "phone.vbo");
  const log = await read(stdout);
  assert.doesNotMatch(stderr, /warning/);
  assert.equal(log.columns[0].length, [...CIRCUIT.samples(10)].length);
  assertNear(leanErrorDeg(log), 0, 1.5);
  const refused = await task(folder.root, "replay", "bike.csv");
  assert.deepEqual([refused.code, refused.stdout], [1, ""]);
  assert.match(refused.stderr, /Bike Mode/);
});
