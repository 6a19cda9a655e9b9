import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { simulate } from "../../tools/testing.ts";
import { balanceOf } from "../../lib/logs/balance.ts";
import { isSampledWhole, lapsOf, rankLaps, spanOf, withTimedLaps } from "../../lib/logs/laps.ts";
import { LARGEST_LOG_MB, motionOf, rowCount } from "../../lib/logs/log.ts";
import { readLog } from "../../lib/logs/read.ts";
import { summarise } from "../../lib/logs/summary.ts";
import { writeLog } from "../../lib/logs/write.ts";
import { task } from "../support/command.ts";
import { folderWith } from "../support/files.ts";

const HEADER = "timestamp_ms,roll_deg,pitch_deg,g_forward\n";
const REGULAR = `${HEADER}0,0.0,0.0,0.0\n1000,-32.5,-1.2,0.15\n2000,41.1,3.8,-0.72\n`;
const LAPS =
  "lap_number,lap_time_ms,total_time_ms,max_lean_left,max_lean_right,max_wheelie,max_stoppie\n" +
  "1,45230,45230,42.5,45.2,-5.1,8.3\n2,43890,89120,44.1,46.8,-4.9,7.8\n";
const SAMPLES = "timestamp_ms,roll_deg,pitch_deg,g_forward,lap_number\n" +
  "0,1.5,0,0,1\n500,-20,0,0,1\n1000,5,0,0,1\n1500,30,0,0,2\n2000,2,0,0,2\n2500,7,0,0,3\n";

function read(content) {
  return readLog(ReadableStream.from([Buffer.from(content)]));
}

Deno.test("log --json summarises each kind of file", async () => {
  using folder = folderWith({ "ride.csv": REGULAR, "laps.csv": LAPS, "samples.csv": SAMPLES });
  const json = async (name) => JSON.parse((await task(folder.root, "log", name, "--json")).stdout);
  assert.deepEqual(await json("ride.csv"), {
    kind: "regular",
    rows: 3,
    durationMs: 2000,
    maxLeanLeft: 32.5,
    maxLeanRight: 41.1,
    maxWheelie: 1.2,
    maxStoppie: 3.8,
    maxAccelG: 0.15,
    maxBrakeG: 0.72,
    lapTimesMs: [],
  });
  assert.deepEqual(await json("laps.csv"), {
    kind: "laps",
    rows: 2,
    durationMs: 89120,
    maxLeanLeft: 44.1,
    maxLeanRight: 46.8,
    maxWheelie: 5.1,
    maxStoppie: 8.3,
    laps: 1,
    bestLap: { number: 1, timeMs: 45230 },
    uncertainLap: { number: 2, timeMs: 43890 },
    lapTimesMs: [45230],
  });
  const { kind, laps, bestLap } = await json("samples.csv");
  assert.deepEqual([kind, laps, bestLap], ["samples", 2, { number: 2, timeMs: 1000 }]);
});

Deno.test("log warns on stderr of a row lost to a power cut, and summarises the rest", async () => {
  using folder = folderWith({ "cut.csv": `${REGULAR}3000,-59.` });
  const { code, stdout, stderr } = await task(folder.root, "log", "cut.csv");
  assert.equal(code, 0);
  assert.match(stdout, /Duration +0:02\.000\nMax lean left +32\.5 deg/);
  assert.match(stderr, /^warning: The last row is cut short.*\n +at cut\.csv:5/);
});

Deno.test("log names a mistake's file, line and cause", async () => {
  using folder = folderWith({ "bad.csv": REGULAR.replace(/-32.5|41.1/g, "1-Feb") });
  const { code, stdout, stderr } = await task(folder.root, "log", "bad.csv", "--json");
  assert.deepEqual([code, stdout], [1, ""]);
  assert.match(
    stderr,
    /^error: roll_deg is "1-Feb", which is not a number\. 2 of the 3 .*\n +at bad\.csv:3/,
  );
});

Deno.test("log refuses a file past the limit by its size alone", async () => {
  using folder = folderWith({ "huge.csv": "Reading this would give another error.\n".repeat(300) });
  Deno.truncateSync(folder.path("huge.csv"), LARGEST_LOG_MB * 1e6 + 1);
  const { code, stderr } = await task(folder.root, "log", "huge.csv");
  assert.equal(code, 1);
  assert.match(stderr, /larger than the limit of 600 MB/);
});

const resaved = [
  ["thousands in English", LAPS, LAPS.replace(/(\d\d)(\d{3})/g, '"$1,$2"')],
  [
    "thousands in German",
    LAPS,
    LAPS.replaceAll(",", ";").replaceAll(".", ",").replace(/(\d\d)(\d{3})/g, "$1.$2"),
  ],
  ["thousands in French", REGULAR, REGULAR.replace(/(\d)000/g, "$1\u202f000")],
  [
    "the same in Windows-1252",
    REGULAR,
    Buffer.from(REGULAR.replace(/(\d)000/g, "$1\xa0000"), "latin1"),
  ],
  ["decimals on every time", REGULAR, REGULAR.replace(/^(\d+),/gm, "$1.000,")],
  ["each row in one cell", REGULAR, REGULAR.replace(/^.+$/gm, '"$&"')],
  ["units in brackets", REGULAR, REGULAR.replace("roll_deg", "Roll (deg)")],
];
for (const [form, clean, saved] of resaved) {
  Deno.test(`a log saved with ${form} reads as the clean one`, async () => {
    assert.deepEqual(await read(saved), await read(clean));
  });
}

function rowsFrom(startMs, count) {
  return Array.from({ length: count }, (_, row) => `${startMs + 5 * row},1.5,0,0\n`).join("");
}

const badRows = [
  ["1500,2.5\n", /2 cells/],
  ["1500,1-Feb,0,0\n", /not a number/],
  ["1500,411,0,0\n", /roll_deg is 411/],
  ["1500,1,0,22\n", /g_forward is 22/],
  ["500,1,0,0\n", /goes back/],
  ["151500,1,0,0\n", /leaps to 151500/],
  ['1500,"1,0,0\n', /quote/],
  ["15\0\0\0\0\n", /zero bytes/],
  [HEADER, /not a number/],
];
for (const [row, cause] of badRows) {
  Deno.test(`a bad row costs only itself, with a warning: ${JSON.stringify(row)}`, async () => {
    const { columns, warnings } = await read(REGULAR.replace(/^2000/m, `${row}$&`));
    assert.deepEqual(columns, (await read(REGULAR)).columns);
    assert.deepEqual(warnings.map(({ line }) => line), [4]);
    assert.match(warnings[0].cause, cause);
  });
}

Deno.test("many warnings are counted, not listed", async () => {
  const { columns, warnings } = await read(HEADER + rowsFrom(0, 200).replace(/^\d*00,/gm, "x"));
  assert.equal(columns[0].length, 191);
  assert.deepEqual(warnings.map(({ line }) => line), [22, 42, 62, undefined]);
  assert.match(warnings[3].cause, /9 bad rows/);
});

Deno.test("a torn last row is dropped, though it looks whole or was saved again", async () => {
  const tornLap = await read(`${SAMPLES.replace(/,(\d)$/gm, ",1$1")}3000,1,0,0,1`);
  assert.deepEqual([rowCount(tornLap), tornLap.warnings[0].line], [6, 8]);
  const resaved = await read(`${HEADER.replaceAll(",", ";")}0;1;0;0,1\n20;2,5;-1;\n`);
  assert.deepEqual([rowCount(resaved), resaved.warnings[0].line], [1, 3]);
});

Deno.test("lost decimal points are named as the likely cause", async () => {
  await assert.rejects(read(REGULAR.replaceAll(".", "")), ({ problem }) => {
    return /dropped the decimal points/.test(problem.next);
  });
});

const mistakes = [
  [REGULAR + rowsFrom(0, 200), 5, /timestamp_ms goes back from 2000 to 0/],
  [HEADER + rowsFrom(0, 200).split("\n").reverse().join("\n"), 4, /goes back from 995 to 990/],
  [REGULAR.replaceAll(".", ""), 3, /roll_deg is -325, which is implausible/],
  [`${HEADER}0;0;0;0\n100;25;-12;15\n200;51;-8;22\n`.replaceAll(",", ";"), 3, /g_forward is 15/],
  [HEADER + "1.2E+06,1.5,0,0\n".repeat(101), 102, /stays at 1200000/],
  [`${HEADER}"1,000",1,0,0\n`, 2, /thousands or decimals/],
  [
    LAPS.replace(/\b(4\d)(\d\d)0/g, "$1.$2"),
    2,
    /lap_time_ms is 45.23, which is not a whole number/,
  ],
  [LAPS.replace("max_stoppie", "nose"), 1, /missing the column max_stoppie/],
  [REGULAR.replace("roll_deg", "lean"), 1, /missing the column roll_deg/],
  ["t_s,ax,ay,az,gx,gy,gz\n0,0,0,9.81,0,0,0\n", 1, /raw sensor data/],
  [REGULAR + REGULAR, 5, /not a number/],
];
for (const [content, line, cause] of mistakes) {
  Deno.test(`a log that no device wrote gets its line and cause: ${cause.source}`, async () => {
    await assert.rejects(read(content), (error) => {
      assert.match(error.problem.cause, cause);
      assert.equal(error.problem.line, line);
      return true;
    });
  });
}

Deno.test("a log with no rows is an empty ride", async () => {
  const { rows, durationMs, maxLeanLeft } = summarise(await read(HEADER));
  assert.deepEqual([rows, durationMs, maxLeanLeft], [0, 0, 0]);
});

Deno.test("every number is read exactly, and survives an export", async () => {
  const cell = fc.tuple(fc.double({ min: -5, max: 5, noNaN: true }), fc.nat(18))
    .map(([value, decimals]) => (Number(value.toFixed(decimals)) || 1).toFixed(decimals));
  const table = fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 20 });
  const property = fc.asyncProperty(table, async (rows) => {
    const log = await read(HEADER + rows.map((row, i) => `${i},${row}\n`).join(""));
    const values = rows.map((_, i) => log.columns.slice(1).map((column) => column[i]));
    assert.deepEqual(values, rows.map((row) => row.map(Number)));
    assert.deepEqual(await read([...writeLog(log, 0, rowCount(log))].join("")), log);
  });
  await fc.assert(property, { seed: 7 });
});

Deno.test("a log cut at any byte keeps each row that was ended", async () => {
  for (let size = HEADER.length; size <= REGULAR.length; size++) {
    const text = REGULAR.slice(0, size);
    const endedRows = text.split("\n").length - 2;
    assert.equal(rowCount(await read(text + "\0".repeat(512))), endedRows);
    const cut = await read(text);
    const lastRows = text.endsWith("\n") ? 0 : 1 - cut.warnings.length;
    assert.equal(rowCount(cut), endedRows + lastRows);
  }
});

Deno.test("an unfinished lap is never the best, and the lap file's times win", async () => {
  const sampled = lapsOf(await read(SAMPLES));
  assert.deepEqual(rankLaps(sampled).map((lap) => lap.number), [2, 1]);
  const merged = withTimedLaps(sampled, lapsOf(await read(LAPS)));
  assert.deepEqual(
    merged.map(({ timeMs, rows, isComplete }) => [timeMs, rows, isComplete]),
    [[45230, [0, 3], true], [43890, [3, 5], true], [0, [5, 6], false]],
  );
});

Deno.test("a lap that began in an earlier file has its time, and no span in these samples", async () => {
  const rows = [[0, 2], [1000, 3], [2000, 3], [3000, 4], [4000, 5]];
  const samples = SAMPLES.split("\n")[0] + rows.map(([ms, lap]) => `\n${ms},0,0,0,${lap}`).join("");
  const laps = LAPS.split("\n")[0] +
    ["2,60000", "3,1900", "4,1050"].map((row) => `\n${row},0,0,0,0,0`).join("");
  const merged = withTimedLaps(lapsOf(await read(samples)), lapsOf(await read(laps)));
  assert.deepEqual(rankLaps(merged).map((lap) => lap.number), [4, 3, 2]);
  assert.deepEqual(merged.filter(isSampledWhole).map(spanOf), [
    { number: 3, fromMs: 1000, toMs: 2900 },
    { number: 4, fromMs: 2900, toMs: 3950 },
  ]);
});

Deno.test("the part of a lap that stopping the timer writes is not the best lap", async () => {
  const stopped = await read(`${LAPS}3,8200,97320,5.0,3.1,-0.2,1.0\n`);
  const { rows, laps, bestLap } = summarise(stopped);
  assert.deepEqual([rows, laps, bestLap.number], [3, 2, 2]);
  const [header, ...lines] = `${LAPS}3,8200,97320,5.0,3.1,-0.2,1.0`.split("\n");
  const sortedByTime = await read([header, ...lines.reverse()].join("\n"));
  assert.deepEqual(summarise(sortedByTime), summarise(stopped));
  const nearlyWhole = await read(`${LAPS}3,41000,130120,45.0,43.1,-0.2,1.0\n`);
  const merged = withTimedLaps(lapsOf(await read(SAMPLES)), lapsOf(nearlyWhole));
  assert.equal(rankLaps(merged)[0].number, 2);
});

Deno.test("a lap file's last lap is neither called best nor dropped, however quick", async () => {
  for (const timesMs of [[100_000, 101_000, 80_000], [150_000, 101_000]]) {
    const rows = timesMs.map((timeMs, index) => `${index + 1},${timeMs},0,40.0,41.0,0,0\n`);
    const log = await read(LAPS.replace(/\n[^]*/, `\n${rows.join("")}`));
    const { bestLap, uncertainLap } = summarise(log);
    assert.deepEqual([bestLap.number, uncertainLap.timeMs], [1, timesMs.at(-1)]);
    assert.equal(lapsOf(log).length, timesMs.length);
  }
});

Deno.test("a lap whose start or end the samples miss is not whole", async () => {
  const rows = [[9000, 2], [10_000, 3], [11_000, 3], [12_000, 4], [50_000, 5], [51_000, 6]];
  const text = SAMPLES.split("\n")[0] + rows.map(([ms, lap]) => `\n${ms},0,0,0,${lap}`).join("");
  const { lapTimesMs, missingMs } = summarise(await read(text));
  assert.deepEqual([lapTimesMs, missingMs], [[2000], 38_000]);
});

Deno.test("the files of a race that the device timed give its laps and its best", async () => {
  using device = await simulate();
  device.hold(1);
  for (let item = 0; item < 5; item++) device.press(1);
  assert.ok(device.texts().includes("Stopwatch"));
  device.hold(1);
  for (const lapMs of [9000, 7000, 2000]) {
    device.press(1);
    device.advance(lapMs);
  }
  device.hold(1);
  device.advance(2000);
  const logs = await Promise.all(device.card.list().map((path) => read(device.card.read(path))));
  const summaries = logs.map(summarise).map((
    { kind, laps, bestLap },
  ) => [kind, laps, bestLap.number]);
  assert.deepEqual(summaries, [["laps", 1, 1], ["samples", 2, 2]]);
  const [timed, sampled] = logs.map(lapsOf);
  assert.deepEqual(rankLaps(withTimedLaps(sampled, timed)).map((lap) => lap.number), [2, 1]);
});

Deno.test("time at each lean counts each side apart, and no gap", async () => {
  const rows = [[0, 0], [1000, 12], [2000, 32], [3000, 2], [4000, -22], [4500, -44], [60_000, 0]];
  const log = await read(HEADER + rows.map((row) => `${row},0,0\n`).join(""));
  assert.deepEqual(balanceOf(motionOf(log)), {
    left: { bandsMs: [500, 0, 0, 0, 500], corners: 0, corneringMs: 0, typicalLeanDeg: 0 },
    right: {
      bandsMs: [1500, 0, 1000, 0, 0, 0, 1000],
      corners: 1,
      corneringMs: 2000,
      typicalLeanDeg: 32,
    },
  });
});

Deno.test("five minutes on the side stand are no corner", async () => {
  const leansDeg = [0, 30, 30, 0, -30, -30, 0, ...Array(300).fill(-13)];
  const log = await read(HEADER + leansDeg.map((deg, s) => `${1000 * s},${deg},0,0\n`).join(""));
  const { left, right } = balanceOf(motionOf(log));
  assert.deepEqual([left.corners, left.typicalLeanDeg], [1, 30]);
  assert.deepEqual(left, right);
});

Deno.test("position and speed are read from the rows with a fix, and fill those between", async () => {
  const header = HEADER.replace("\n", ",latitude_deg,longitude_deg,speed_mps\n");
  const rows = "0,0.0,0,0,50,7,10\n500,0,0,0,,,\n1000,0,0,0,50.0001,7,12\n1500,0,0,0,,,";
  const { track, warnings } = await read(header + rows);
  assert.deepEqual([[...track.speedMps], warnings], [[10, 11, 12, NaN], []]);
  assert.equal(track.latitudeDeg[1].toFixed(5), "50.00005");
  assert.equal(track.distanceM.at(-1), 11);
});
