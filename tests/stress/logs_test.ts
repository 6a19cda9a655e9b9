import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { balanceOf } from "../../lib/logs/balance.ts";
import { WRITERS } from "../../lib/logs/export/mod.ts";
import { motionOf } from "../../lib/logs/log.ts";
import { readNotes } from "../../lib/logs/notes.ts";
import { readLog } from "../../lib/logs/read.ts";
import { summarise, summariseNoted } from "../../lib/logs/summary.ts";
import { TableError } from "../../lib/logs/table/problem.ts";
import { hasPositions } from "../../lib/logs/track/track.ts";
import { Motion } from "../../tools/simulator/replay/motion.ts";
import { FORMATS } from "../logs/support/formats.ts";
import { sentence } from "../support/nmea.ts";
import { fuzz } from "./effort.ts";

const SCRAPS = [
  ...',;\t"\r\n\0-+.eE 9=:<>/&$*[]#\ufeffé',
  ...["sep=;\n", "1e999", "NaN", "99999999", '""', "roll_deg", "\r\n", "[data]\n", "<trkpt"],
];

const HALF_DAY_MS = 43_200_000;

function released(path) {
  const text = Deno.readTextFileSync(new URL(`../released/${path}.csv`, import.meta.url));
  return text.replace(/^((.*\n){12})[^]*/, "$1");
}

async function* inPieces(bytes, pieceBytes = bytes.length) {
  for (let at = 0; at < bytes.length; at += pieceBytes) yield bytes.slice(at, at + pieceBytes);
}

/** What `read` gives, or how it explains itself. That must not depend on how the bytes arrive. */
async function outcomeOf(read, bytes, dice) {
  const attempt = (pieceBytes) =>
    read(inPieces(bytes, pieceBytes)).then((value) => ({ value }), (error) => {
      if (!(error instanceof TableError)) throw error;
      return { problem: error.problem };
    });
  const outcome = await attempt();
  assert.deepEqual(await attempt(1 + dice.whole(bytes.length / 10)), outcome);
  assert.doesNotMatch(JSON.stringify(outcome.problem ?? ""), /undefined|\[object/);
  return outcome.value;
}

/** JSON writes NaN and the infinities as null. */
function assertFinite(facts) {
  assert.doesNotMatch(JSON.stringify(facts), /[:,[]null/);
}

async function assertUsable(log, dice) {
  const summary = summarise(log);
  assert.ok(log.columns.every((column) => column.every(Number.isFinite)));
  assertFinite(summary);
  if (log.origin) assert.ok(summary.lapTimesMs.every((timeMs) => timeMs > 0));
  if (log.kind !== "laps") assertFinite(balanceOf(motionOf(log)));

  const format = hasPositions(log.track) ? dice.oneOf(Object.keys(WRITERS)) : "csv";
  const [timeMs] = log.columns;
  if (format === "vbo" && timeMs.at(-1) - timeMs[0] >= HALF_DAY_MS) return;
  const text = [...WRITERS[format](log)].join("");
  assert.doesNotMatch(text, /[,>" ][+-]?0*(NaN|Infinity)[,<"]/);
  await readLog(inPieces(Buffer.from(text))).catch((error) => {
    assert.fail(`Its own ${format} is refused: ${error.stack}`);
  });
}

/** As a spreadsheet or an editor may leave it. */
function spoilOwn(text, dice) {
  if (dice.oneIn(4)) text = text.replaceAll(",", ";").replaceAll(".", ",");
  text = dice.spoilText(text, SCRAPS, 4);
  const bytes = dice.oneIn(6) ? Buffer.from(`\ufeff${text}`, "utf16le") : Buffer.from(text);
  return dice.oneIn(6) ? dice.spoilBytes(bytes) : new Uint8Array(bytes);
}

Deno.test("a spoilt log of ours, with spoilt notes, is read or explained", async () => {
  const vbo = Buffer.from(FORMATS["RaceBox VBO"][0]().split("\n", 200).join("\n"));
  const exported = [...WRITERS.csv(await readLog(inPieces(vbo)))].join("").slice(0, 1500);
  const paths = ["1/regular", "1/laps", "1/samples", "2/card/regular/ride_samples"];
  const samples = [...paths.map(released), exported];
  const notesSample = released("2/card/notes/race_notes");
  await fuzz(300, ["noted", "read", "explained"], async (dice) => {
    const log = await outcomeOf(readLog, spoilOwn(dice.oneOf(samples), dice), dice);
    if (log === undefined) return "explained";
    await assertUsable(log, dice);
    const notes = await outcomeOf(readNotes, spoilOwn(notesSample, dice), dice);
    if (notes === undefined) return "read";
    assertFinite(summariseNoted(log, notes));
    return "noted";
  });
});

/** Each has the preamble. One goes on with a few rows in turn, and one with all the laps, thinly. */
function samplesOf([write]) {
  const lines = write().split("\n");
  const step = Math.ceil(lines.length / 400) | 1;
  return [
    lines.filter((_, at) => at < 24 || (at >= 195 && at < 255)),
    lines.filter((_, at) => at < 24 || at % step === 0),
  ].map((kept) => kept.join("\n"));
}

/** Or no changed sentence would get past its checksum. */
function withChecksums(text) {
  return text.replace(/\$([^$*\n]*)\*\w\w\r\n/g, (_, body) => sentence(body));
}

Deno.test("a spoilt file of any logger is read or explained", async () => {
  const samples = Object.values(FORMATS).map(samplesOf);
  await fuzz(60, ["timed", "read", "explained"], async (dice) => {
    const text = dice.spoilText(dice.oneOf(samples)[Number(dice.oneIn(4))], SCRAPS, 12);
    const options = dice.oneIn(4) ? { startEstimator: Motion.start } : {};
    const bytes = new TextEncoder().encode(dice.oneIn(4) ? text : withChecksums(text));
    const log = await outcomeOf((chunks) => readLog(chunks, options), bytes, dice);
    if (log === undefined) return "explained";
    await assertUsable(log, dice);
    return log.timing ? "timed" : "read";
  });
});
