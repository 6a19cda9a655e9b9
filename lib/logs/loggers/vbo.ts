/**
 * Racelogic's VBO, as VBOX, RaceBox and RaceChrono write it: sections in square brackets, the last
 * with the rows. Positions are in minutes, with longitude positive to the west.
 */

import { RAD_PER_DEG } from "../../rides/vector.ts";
import type { LeanSource, Position, Track, WholeLap } from "../log.ts";
import { quote } from "../table/cells.ts";
import { type Line, readLines } from "../table/lines.ts";
import { TableError, type TableProblem } from "../table/problem.ts";
import { bearingOf, metresBetween } from "../track/earth.ts";
import { lineBetween, lineThrough } from "../track/line.ts";
import { type Capture, leanSourceNamed, type Mark, placeNamed, RowsBuilder } from "./capture.ts";
import { CellReader } from "./cells.ts";
import { DayClock, dayFirstMs, nearestAt, validMoment } from "./clock.ts";
import { findChannels, findColumn, type Places, plainName } from "./column_names.ts";

const SECTION = /^[\s"]*\[([a-z ]+)\][\s",;]*$/i;
const MINUTES_PER_DEG = 60;
const MAKERS = /RaceBox|RaceChrono|LeanOMeter/;

/** The lines above the rows, by section. Those before the first are under "". */
type Sections = Map<string, string[]>;

function found(sections: Sections, name: string, pattern: RegExp): RegExpExecArray[] {
  return (sections.get(name) ?? []).map((text) => pattern.exec(text)).filter((match) => !!match);
}

function makerOf(sections: Sections): string | undefined {
  return found(sections, "comments", MAKERS)[0]?.[0];
}

/** A spreadsheet may have put semicolons or tabs for the spaces. */
function cellsOf(text: string): string[] {
  return text.split(/[\s;"]+/).filter((cell) => cell !== "");
}

/** From `hhmmss.ss`. */
function timeOfDayMs(time: number): number {
  const [hours, minutes, seconds] = [time / 10_000, time / 100 % 100, time % 100];
  if (!(time >= 0 && hours < 24 && minutes < 60 && seconds < 61)) return NaN;
  return 1000 * (3600 * Math.floor(hours) + 60 * Math.floor(minutes) + seconds);
}

class Data {
  readonly places: Places;
  readonly rows: RowsBuilder;
  readonly #cells: CellReader;
  readonly #timeIndex: number;
  readonly #clock = new DayClock();

  constructor(sections: Sections, line: number) {
    const names = cellsOf(sections.get("column names")?.join(" ") ?? "");
    if (names.length === 0) names.push(...sections.get("header") ?? []);
    const plain = names.map(plainName);
    this.places = findChannels(plain);
    this.#timeIndex = plain.indexOf("time");
    if (this.#timeIndex < 0 || !this.places.has("latitude") || !this.places.has("longitude")) {
      throw new TableError({ line, cause: "[column names] lacks time, lat or long." });
    }
    // Other loggers' longacc is raw, and has either sign.
    const isOurs = makerOf(sections) === "LeanOMeter";
    for (const [channel, name] of [["pitch", /^pitchangle$/], ["gForward", /^longacc$/]] as const) {
      const place = isOurs && findColumn(plain, name);
      if (place) this.places.set(channel, place);
    }
    this.#cells = new CellReader(names, this.places);
    this.rows = new RowsBuilder([...this.places.keys()]);
  }

  add(line: Line): void {
    const cells = cellsOf(line.text);
    if (cells.length === 0 || line.text === "\x1a") return;
    const problem = this.#addRow(cells, line);
    if (problem) this.rows.bad.add({ ...problem, line: line.number });
  }

  #addRow(cells: string[], line: Line): TableProblem | undefined {
    const values = this.#cells.channels(cells, line);
    if (!Array.isArray(values)) return values;
    const time = this.#cells.number(cells, this.#timeIndex);
    if (typeof time !== "number") return time;
    const timeMs = timeOfDayMs(time);
    if (Number.isNaN(timeMs)) {
      return { cause: `time is ${quote(cells[this.#timeIndex] ?? "")}, which is not hhmmss.` };
    }
    // They are the first two channels.
    values[0] /= MINUTES_PER_DEG;
    values[1] /= -MINUTES_PER_DEG;
    this.rows.add(this.#clock.at(timeMs), values, line.number);
  }
}

function positionOf(latitudeMin: number, longitudeMin: number): Position {
  return {
    latitudeDeg: latitudeMin / MINUTES_PER_DEG,
    longitudeDeg: -longitudeMin / MINUTES_PER_DEG,
  };
}

function isAlongTrack(track: Track, point: Position, other: Position): boolean {
  const square = lineThrough(track, point);
  const angleRad = ((square?.bearingDeg ?? NaN) - bearingOf(other, point)) * RAD_PER_DEG;
  return Math.abs(Math.cos(angleRad)) > Math.SQRT1_2;
}

/**
 * RaceBox gives a line's two ends, latitude first. RaceChrono gives a point on it and one before it,
 * longitude first. For any other maker, the track shows which is meant.
 */
function markNamed(sections: Sections, name: string): Mark | undefined {
  const pattern = new RegExp(String.raw`^${name}((?:[\s;]+[+-]?\d+[.,]\d+){4})`, "i");
  const [match] = found(sections, "laptiming", pattern);
  if (!match) return undefined;
  const [a, b, c, d] = cellsOf(match[1].replaceAll(",", ".")).map(Number);
  const maker = makerOf(sections);
  return (track) => {
    const row = track.latitudeDeg.findIndex((latitude) => !Number.isNaN(latitude));
    const here = { latitudeDeg: track.latitudeDeg[row], longitudeDeg: track.longitudeDeg[row] };
    const [point, other] =
      metresBetween(here, positionOf(a, b)) < metresBetween(here, positionOf(b, a))
        ? [positionOf(a, b), positionOf(c, d)]
        : [positionOf(b, a), positionOf(d, c)];
    const hasEnds = maker ? maker === "RaceBox" : !isAlongTrack(track, point, other);
    return hasEnds
      ? lineBetween(point, other)
      : { centre: point, bearingDeg: bearingOf(other, point) };
  };
}

/** Our own export lists them, since laps that were timed by hand have no line. */
function listedLaps(sections: Sections): WholeLap[] | undefined {
  const laps = found(sections, "comments", /^Lap (\d+) : from (-?\d+) to (\d+) ms/)
    .map((match) => match.slice(1).map(Number))
    .map(([number, fromMs, toMs]) => ({ number, fromMs, toMs }));
  return laps.length > 0 ? laps : undefined;
}

function leanSourceOf(sections: Sections, places: Places): LeanSource {
  const named = leanSourceNamed(found(sections, "comments", /^Lean from : (\w+)/)[0]?.[1]);
  return named ?? (places.get("lean")?.suffix === "calc" ? "turn" : "logger");
}

export async function readVbo(chunks: AsyncIterable<Uint8Array>): Promise<Capture> {
  const sections: Sections = new Map([["", []]]);
  let section = "";
  let data: Data | undefined;
  for await (const lines of readLines(chunks)) {
    for (const line of lines) {
      const opened = SECTION.exec(line.text)?.[1].toLowerCase();
      section = opened ?? section;
      if (opened === "data") data ??= new Data(sections, line.number);
      else if (opened) sections.set(opened, []);
      else if (section === "data") data!.add(line);
      else if (line.text.trim()) sections.get(section)!.push(line.text.trim());
    }
  }
  const emptiness = { cause: "The file has no rows under [data].", next: "Export it again." };
  if (!data) throw new TableError(emptiness);
  const rows = data.rows.finish(emptiness);
  const maker = makerOf(sections);
  const [place] = [
    ...found(sections, "comments", /^Venue\s*:(.*)/),
    ...found(sections, "session data", /^name (.*)/),
    ...found(sections, "circuit details", /^(?:name|circuit) (.*)/),
  ];
  return {
    ...rows,
    logger: maker ? `${maker} VBO` : "VBO",
    place: placeNamed(place?.[1]),
    startUtcMs: validMoment(nearestAt(rows.firstMs, dayFirstMs(sections.get("")!.join(" ")))),
    speedUnit: plainName(found(sections, "header", /^velocity (.+)/i)[0]?.[1] ?? "kmh"),
    altitudeUnit: "m",
    leanSource: leanSourceOf(sections, data.places),
    start: markNamed(sections, "start"),
    finish: markNamed(sections, "finish"),
    laps: listedLaps(sections),
  };
}
