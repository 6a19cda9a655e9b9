/** From a line to its cells, and from a cell to its number. */

import { CsvError, parse } from "csv-parse/sync";

const SIMPLE_CELL = /^\s*"[^"]*"\s*$|^[^"]*$/;

/** Gives undefined if a quoted cell goes on in the next line. */
export function splitCells(text: string, delimiter: string): string[] | undefined {
  const cells = text.split(delimiter);
  if (!text.includes('"')) return cells;
  // Starting the parser costs far more than a row does, so it gets only the rows that need it.
  if (cells.every((cell) => SIMPLE_CELL.test(cell))) {
    return cells.map((cell) => cell.replaceAll('"', ""));
  }
  try {
    const options = { delimiter, record_delimiter: "\0", relax_quotes: true, ltrim: true };
    return parse(text, options)[0];
  } catch (error) {
    if (error instanceof CsvError && error.code === "CSV_QUOTE_NOT_CLOSED") return undefined;
    throw error;
  }
}

const PLAIN = /^[+-]?(?:\d+([.,])?\d*|([.,])\d+)(?:e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(?:\1\d{3})*(?!\1)([.,])\d+$/;
const MARK_NAMES: Record<string, string> = { ".": "point", ",": "comma" };

/** Reads one table's numbers. They may have decimal points or decimal commas, but not both. */
export class NumberReader {
  #mark: string | undefined;

  /** The number, or what is wrong with the cell. */
  read(cell: string): number | string {
    let text = cell.trim().replace("\u2212", "-");
    if (text === "") return "is empty";
    let match = PLAIN.exec(text);
    if (!match) {
      const grouped = GROUPED.exec(text);
      if (grouped) text = text.replaceAll(grouped[1], "");
      match = PLAIN.exec(text);
    }
    const value = Number(text.replace(",", "."));
    if (!match || !Number.isFinite(value)) return `is ${quote(cell)}, which is not a number`;

    const mark = match[1] ?? match[2];
    this.#mark ??= mark;
    if (mark === undefined || mark === this.#mark) return value;
    const earlier = MARK_NAMES[this.#mark];
    return `is ${quote(cell)}, but the numbers before it have a decimal ${earlier}`;
  }
}

const LONGEST_QUOTE = 40;

/** A file's text, made safe and short enough for a message. */
export function quote(text: string): string {
  const trimmed = text.trim();
  const short = trimmed.length > LONGEST_QUOTE ? `${trimmed.slice(0, LONGEST_QUOTE)}...` : trimmed;
  return JSON.stringify(short);
}
