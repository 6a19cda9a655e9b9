import assert from "node:assert/strict";
import { WRITERS } from "../../lib/logs/export/mod.ts";
import { summarise } from "../../lib/logs/summary.ts";
import { projectPath } from "../../tools/base/project.ts";
import { task } from "../support/command.ts";
import { folderWith } from "../support/files.ts";
import { assertNear } from "../support/near.ts";
import { CIRCUIT, FORMATS, gpx, LAP_TIMES_MS, nmea, ownSamples } from "./support/formats.ts";
import { read } from "./support/reading.ts";

const sources = { "our own race": ownSamples, "a logger's file": FORMATS["RaceChrono VBO"][0] };
for (const [source, write] of Object.entries(sources)) {
  for (const [format, writer] of Object.entries(WRITERS)) {
    Deno.test(`${source} as ${format} reads back alike`, async () => {
      const log = await read(write());
      const back = await read([...writer(log)].join(""));
      const [before, after] = [summarise(log), summarise(back)];
      assert.deepEqual([back.warnings, after.lapTimesMs], [[], before.lapTimesMs]);
      assert.equal(after.lapTimesMs.length, 3);
      for (const column of [0, 1, 2, 3]) {
        assertNear([...back.columns[column]], [...log.columns[column]], 1e-9);
      }
      assertNear([...back.track.latitudeDeg], [...log.track.latitudeDeg], 1e-7);
      assertNear([...back.track.longitudeDeg], [...log.track.longitudeDeg], 1e-7);
      assertNear([...back.track.speedMps], [...log.track.speedMps], 1e-3);
      if (log.origin) assert.equal(after.startUtc, before.startUtc);
      if (log.origin && format !== "csv") {
        assert.deepEqual([after.place, after.leanFrom], ["Las Flores", "sensor"]);
      }
    });
  }
}

Deno.test("an export's line gives its laps to a reader that knows nothing of our list", async () => {
  const log = await read(FORMATS["RaceChrono CSV 3"][0]());
  for (const writer of [WRITERS.vbo, WRITERS.gpx]) {
    const text = [...writer(log)].join("").replace(/^Lap \d.*|<lm:wholeLap[^>]*>/gm, "");
    assertNear(summarise(await read(text)).lapTimesMs, LAP_TIMES_MS, 5);
  }
});

Deno.test("a place's name stays text in an export", async () => {
  const log = await read(gpx().replace("Las Flores", "&lt;/name&gt; &amp;\n[data]\u001b"));
  for (const writer of [WRITERS.vbo, WRITERS.gpx]) {
    assert.equal((await read([...writer(log)].join(""))).origin.place, "</name> & [data]");
  }
});

Deno.test("what an export could not give back is refused, or left out", async () => {
  const overnight = await read(gpx().replaceAll("2026-05-17T00", "2026-05-17T13"));
  assert.throws(() => [...WRITERS.vbo(overnight)], /VBO cannot hold a gap of 12 hours/);
  const back = await read([...WRITERS.gpx(overnight)].join(""));
  assert.equal(summarise(back).durationMs, summarise(overnight).durationMs);

  const misdated = await read(FORMATS["RaceBox VBO"][0]().replace(/\/2026\b/, "/2326"));
  const csv = await read([...WRITERS.csv(misdated)].join(""));
  assert.deepEqual([summarise(misdated).startUtc, csv.warnings], [undefined, []]);
});

Deno.test("log times a file at --line, and --to keeps those laps", async () => {
  using folder = folderWith({ "ride.txt": nmea() });
  const line = CIRCUIT.line.flatMap((end) => [end.latitudeDeg, end.longitudeDeg]).join();
  const exported = await task(folder.root, "log", "ride.txt", "--line", line, "--to", "vbo");
  folder.write("ride.vbo", exported.stdout);
  const { stdout } = await task(folder.root, "log", "ride.vbo", "--json");
  assertNear(JSON.parse(stdout).lapTimesMs, LAP_TIMES_MS, 5);
  const text = await task(folder.root, "log", "ride.txt", "--line", "1,1,1,1.0002");
  assert.match(text.stdout, /Lean is +worked out from speed and turn/);
  assert.match(text.stderr, /does not cross the line/);
});

Deno.test("log names what is wrong with a line or an export", async () => {
  using folder = folderWith({ "ride.csv": "timestamp_ms,roll_deg,pitch_deg,g_forward\n0,1,0,0\n" });
  const badLine = await task(folder.root, "log", "ride.csv", "--line", "50.1,7.1");
  assert.deepEqual([badLine.code, /two ends/.test(badLine.stderr)], [2, true]);
  const { code, stdout, stderr } = await task(folder.root, "log", "ride.csv", "--to", "gpx");
  assert.deepEqual([code, stdout, /GPX needs positions/.test(stderr)], [1, "", true]);
});

Deno.test("what release 2 exported reads back with its laps, lean, place and date", async () => {
  for (const format of Object.keys(WRITERS)) {
    const log = await read(
      Deno.readTextFileSync(projectPath(`tests/released/2/exports/laps.${format}`)),
    );
    const { lapTimesMs, maxLeanLeft, maxLeanRight, maxSpeedMps, startUtc, place } = summarise(log);
    assert.deepEqual([log.warnings, lapTimesMs, startUtc], [
      [],
      [2150, 1925],
      "2026-05-23T12:15:00.000Z",
    ]);
    assert.deepEqual([maxLeanLeft, maxLeanRight, maxSpeedMps], [41.5, 38.2, 20]);
    assert.equal(place, format === "csv" ? undefined : "Nürburgring");
    assertNear([log.track.latitudeDeg[0], log.track.longitudeDeg[0]], [50.3, 6.9], 1e-7);
  }
});
