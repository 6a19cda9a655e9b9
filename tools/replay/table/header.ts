/** Finds the header among a table's first lines, and with it the delimiter. */

import { splitCells } from "./cells.ts";
import type { Line } from "./lines.ts";
import { TableError } from "./problem.ts";

export interface Header {
  delimiter: string;
  /** Where each wanted column is. */
  indexes: number[];
  /** How many cells a row has, up to the last one that has a name. */
  width: number;
  /** With the nameless ones after it. */
  fullWidth: number;
}

const DELIMITERS = [",", ";", "\t", "|"];
const MOST_TITLE_LINES = 200;

/** `Roll Deg`, `roll-deg` and ` ROLL_DEG ` are all `roll_deg`. */
function normalise(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, "");
}

export class HeaderSearch {
  readonly #columns: readonly string[];
  #delimiters = DELIMITERS;
  #nearest: { line: number; missing: readonly string[] } | undefined;

  constructor(columns: readonly string[]) {
    this.#columns = columns;
  }

  /** Gives the header if this line is it. */
  offer(line: Line): Header | undefined {
    if (line.number > MOST_TITLE_LINES) throw this.failure();
    if (line.text.trim() === "") return undefined;
    const declared = /^"?sep=(.)"?\s*$/i.exec(line.text)?.[1];
    if (declared !== undefined) {
      this.#delimiters = [declared, ...DELIMITERS];
      return undefined;
    }
    for (const delimiter of this.#delimiters) {
      const names = splitCells(line.text, delimiter)?.map(normalise) ?? [];
      const missing = this.#columns.filter((column) => !names.includes(normalise(column)));
      if (missing.length === 0) return this.#header(line, delimiter, names);
      if (missing.length < (this.#nearest?.missing.length ?? Infinity)) {
        this.#nearest = { line: line.number, missing };
      }
    }
    return undefined;
  }

  /** Why no line so far was the header. */
  failure(): TableError {
    const next = `The table needs a header with these columns: ${this.#columns.join(", ")}.`;
    if (this.#nearest === undefined) return new TableError({ cause: "The file is empty.", next });
    const { line, missing } = this.#nearest;
    const noun = missing.length === 1 ? "column" : "columns";
    const cause = missing.length === this.#columns.length
      ? "No header was found: all the columns are missing."
      : `The header is missing the ${noun} ${missing.join(", ")}.`;
    return new TableError({ line, cause, next });
  }

  #header(line: Line, delimiter: string, names: string[]): Header {
    const indexes = this.#columns.map((column) => {
      const index = names.indexOf(normalise(column));
      if (index === names.lastIndexOf(normalise(column))) return index;
      const cause = `The header has the column ${column} twice.`;
      throw new TableError({ line: line.number, cause, next: "Remove or rename one of them." });
    });
    const width = names.findLastIndex((name) => name !== "") + 1;
    return { delimiter, indexes, width, fullWidth: names.length };
  }
}
