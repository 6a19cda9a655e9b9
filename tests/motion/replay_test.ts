import assert from "node:assert/strict";
import { join } from "node:path";
import { Failure } from "../../tools/base/diagnostic.ts";
import { projectPath } from "../../tools/base/project.ts";
import { readRide } from "../../tools/simulator/replay/mod.ts";
import { corner, SENSOR_NOISE } from "../../lib/rides/mod.ts";
import { assertNear } from "../support/near.ts";
import { testNeeding, UNIX } from "../support/needs.ts";
import { remounted, ride } from "./support.ts";

const SAMPLES = [...ride({
  moves: [{ seconds: 3 }, { seconds: 6, speedMps: 20 }, ...corner(35, 4), ...corner(-30, 2)],
  sensor: { ...SENSOR_NOISE, gyroBiasDps: 0.1 },
  rateHz: 50,
})];

function csv({ time = 1, force = 1, rate = 1 } = {}, samples = SAMPLES): string {
  const rows = samples.map((
    { timeS, accelMps2, gyroRps },
  ) => [
    timeS * time,
    ...accelMps2.map((part) => part * force),
    ...gyroRps.map((part) => part * rate),
  ]);
  return `t_s,ax,ay,az,gx,gy,gz\n${rows.join("\n")}\n`;
}

async function withFile<T>(text: string, use: (path: string) => Promise<T>): Promise<T> {
  const folder = await Deno.makeTempDir();
  try {
    const path = join(folder, "sunday ride é.csv");
    await Deno.writeTextFile(path, text);
    return await use(path);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

function command(path: string, options: Deno.CommandOptions = {}): Deno.Command {
  const args = ["run", "--allow-all", projectPath("build.ts"), "replay", path];
  return new Deno.Command(Deno.execPath(), { args, stdout: "piped", stderr: "piped", ...options });
}

async function replay(text: string) {
  const { code, stdout, stderr } = await withFile(text, (path) => command(path).output());
  const decoder = new TextDecoder();
  return { code, lines: decoder.decode(stdout).trimEnd().split("\n"), log: decoder.decode(stderr) };
}

Deno.test("replay prints the lean for each row, and uses no later rows", async () => {
  const { code, lines } = await replay(csv());
  assert.equal(code, 0);
  assert.equal(lines[0], "timestamp_ms,roll_deg,pitch_deg,g_forward");
  assert.equal(lines.length, SAMPLES.length + 1);
  SAMPLES.forEach(({ truth }, index) => {
    const [timestampMs, rollDeg] = lines[index + 1].split(",").map(Number);
    assert.equal(timestampMs, index * 20);
    assertNear(rollDeg, truth.rollDeg, 1.2);
  });
  assert.doesNotMatch(lines.join(), /-0\.0+(,|$)/);
  assert.deepEqual((await replay(csv({}, SAMPLES.slice(0, 600)))).lines, lines.slice(0, 601));
});

Deno.test("replay reads a spreadsheet's copy with a cut last row as the clean file", async () => {
  const clean = csv({}, SAMPLES.slice(0, 200));
  const cells = clean.replaceAll(",", ";").replaceAll(".", ",").replaceAll("\n", "\r\n");
  const { lines, log } = await replay(`\ufeffsep=;\r\nSunday\r\n\r\n${cells.toUpperCase()}4;0,1`);
  assert.deepEqual(lines, (await replay(clean)).lines);
  assert.match(log, /last row is cut short/);
});

testNeeding([UNIX], "replay prints before its input ends", async () => {
  const child = command("/dev/stdin", { stdin: "piped", stderr: "null" }).spawn();
  const input = child.stdin.getWriter();
  await input.write(new TextEncoder().encode(csv({}, SAMPLES.slice(0, 100))));
  const output = child.stdout.getReader();
  assert.match(new TextDecoder().decode((await output.read()).value), /^timestamp_ms/);
  await input.close();
  await output.cancel();
  assert.equal((await child.status).code, 0);
});

Deno.test("replay names a mistake's file, line and cause, without a stack trace", async () => {
  const { code, log } = await replay(csv().replace(",gz", ",yaw"));
  assert.equal(code, 1);
  assert.match(log, /missing the column gz\.\n.*sunday ride é\.csv:1\n/);
  assert.doesNotMatch(log, /\.ts:/);
});

Deno.test("replay warns of time that goes back and of unreliable rows, and goes on", async () => {
  const { code, lines, log } = await replay(csv({}, [...SAMPLES, ...SAMPLES]));
  assert.deepEqual([code, lines.length], [0, 2 * SAMPLES.length + 1]);
  assert.match(log, new RegExp(`goes back.*\n.*csv:${SAMPLES.length + 2}\n`));
  assert.match(log, /rows unreliable/);
});

Deno.test("replay names the likely axes of a sensor that faces backwards", async () => {
  const backwards = [...remounted(SAMPLES, ([x, y, z]) => [-x, -y, z])];
  const warnings = [];
  await withFile(
    csv({}, backwards),
    (path) => Array.fromAsync(readRide(path, (warning) => warnings.push(warning))),
  );
  assert.deepEqual(warnings.map(({ next }) => next), [
    "Put -ax, -ay, az in place of ax, ay, az, and -gx, -gy, gz in place of gx, gy, gz.",
  ]);
});

Deno.test("temp_c is read where a row has it, and kelvins get a warning", async () => {
  const cells = ["temp_c", "31.5", "", "305", "306"];
  const rows = csv().split("\n").slice(0, 5).map((row, index) => `${row},${cells[index]}\n`);
  const lines = [];
  const read = (path) => Array.fromAsync(readRide(path, ({ line }) => lines.push(line)));
  const samples = await withFile(rows.join(""), read);
  assert.deepEqual(samples.map(({ temperatureC }) => temperatureC), [31.5, undefined, 305, 306]);
  assert.deepEqual(lines, [4]);
});

const mistakes: [what: string, text: string, cause: RegExp][] = [
  ["force in g", csv({ force: 1 / 9.81 }), /seem to be in g/],
  ["force in mg", csv({ force: 1000 / 9.81 }), /gravity gives 9.81/],
  ["rates in deg/s", csv({ rate: 57.3 }), /degrees per second/],
  ["time in ms", csv({ time: 1000 }), /milliseconds/],
  ["a rate of 10 Hz", csv({ time: 5 }), /below 25 Hz/],
  ["time that stands still", csv({ time: 0 }), /changes by 0/],
  [
    "angles in place of samples",
    "timestamp_ms,roll_deg,pitch_deg,g_forward\n0,0,0,0\n",
    /command log/,
  ],
  ["no rows", csv({}, []), /no rows/],
];
for (const [what, text, cause] of mistakes) {
  Deno.test(`a ride with ${what} is refused`, async () => {
    const reading = withFile(text, (path) => Array.fromAsync(readRide(path)));
    await assert.rejects(reading, (error) => error instanceof Failure && cause.test(error.message));
  });
}

Deno.test("a missing file and a folder are refused", async () => {
  await assert.rejects(Array.fromAsync(readRide(projectPath("none.csv"))), /no such file/);
  await assert.rejects(Array.fromAsync(readRide(projectPath("tests"))), /folder/);
});
