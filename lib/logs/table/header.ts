/** Finds the header among a table's first lines, and with it the delimiter. */

import { isBlank, splitCells, unwrap } from "./cells.ts";
import type { Line } from "./lines.ts";
import { TableError, type TableProblem } from "./problem.ts";

/** The columns to read. A table may have others. */
export interface Layout {
  columns: readonly string[];
  /** Read after `columns`. They are NaN where the table lacks them, and in an empty cell. */
  optional?: readonly string[];
  /** Those that hold large whole numbers, which a spreadsheet may group in thousands. */
  counts?: readonly string[];
  /** A kind of table that is easily taken for this one: a column that tells it, and what to say. */
  lookalike?: Omit<TableProblem, "line"> & { column: string };
}

export interface Header<L extends Layout = Layout> {
  layout: L;
  delimiter: string;
  /** Whether each row is in quotes as a whole. */
  isWrapped: boolean;
  /** Where each wanted column is, or -1 for an optional one that is absent. */
  indexes: number[];
  /** How many cells a row has, up to the last one that has a name. */
  width: number;
  /** With the nameless ones after it. */
  fullWidth: number;
}

export const DELIMITERS = [",", ";", "\t", "|"];
export const MOST_TITLE_LINES = 200;

/** `Roll (deg)`, `roll-deg` and ` ROLL_DEG ` are all `roll_deg`. */
function normalise(name: string): string {
  return name.toLowerCase().replace(/[\s_()[\]\ufeff\ufffd-]/g, "");
}

/** The line that came closest to being a header. */
interface NearMiss {
  line: number;
  columns: readonly string[];
  missing: readonly string[];
}

function isNearer(one: NearMiss, other: NearMiss): boolean {
  const found = ({ columns, missing }: NearMiss): number => columns.length - missing.length;
  if (found(one) !== found(other)) return found(one) > found(other);
  return one.missing.length < other.missing.length;
}

export class HeaderSearch<L extends Layout> {
  readonly #layouts: readonly L[];
  #delimiters = DELIMITERS;
  #nearest: NearMiss | undefined;
  #lookalike: TableProblem | undefined;

  constructor(layouts: readonly L[]) {
    this.#layouts = layouts;
  }

  /** Gives the header if this line is it. */
  offer(line: Line): Header<L> | undefined {
    if (line.number > MOST_TITLE_LINES) throw this.failure();
    if (isBlank(line.text.replaceAll("\0", ""))) return undefined;
    const declared = /^"?sep=(.)"?\s*$/i.exec(line.text)?.[1];
    if (declared !== undefined) {
      this.#delimiters = [declared, ...DELIMITERS];
      return undefined;
    }
    return this.#match(line, false) ?? this.#match({ ...line, text: unwrap(line.text) }, true);
  }

  #match(line: Line, isWrapped: boolean): Header<L> | undefined {
    for (const delimiter of this.#delimiters) {
      const names = splitCells(line.text, delimiter)?.map(normalise) ?? [];
      for (const layout of this.#layouts) {
        const { columns, optional = [] } = layout;
        const missing = columns.filter((column) => !names.includes(normalise(column)));
        if (missing.length === 0) {
          const places = locate([...columns, ...optional], names, line);
          return { layout, delimiter, isWrapped, ...places };
        }
        if (layout.lookalike && names.includes(normalise(layout.lookalike.column))) {
          const { cause, next } = layout.lookalike;
          this.#lookalike ??= { line: line.number, cause, next };
        }
        const miss = { line: line.number, columns, missing };
        if (!this.#nearest || isNearer(miss, this.#nearest)) this.#nearest = miss;
      }
    }
    return undefined;
  }

  /** Why no line so far was the header. */
  failure(): TableError {
    if (this.#nearest === undefined) return new TableError({ cause: "The file is empty." });
    const { line, columns, missing } = this.#nearest;
    const hasNone = missing.length === columns.length;
    if (hasNone && this.#lookalike) return new TableError(this.#lookalike);
    const noun = missing.length === 1 ? "column" : "columns";
    const cause = hasNone
      ? "No header was found: all the columns are missing."
      : `The header is missing the ${noun} ${missing.join(", ")}.`;
    const next = `The table needs a header with these columns: ${columns.join(", ")}.`;
    return new TableError({ line, cause, next });
  }
}

function locate(
  columns: readonly string[],
  names: string[],
  line: Line,
): Pick<Header, "indexes" | "width" | "fullWidth"> {
  const indexes = columns.map((column) => {
    const index = names.indexOf(normalise(column));
    if (index === names.lastIndexOf(normalise(column))) return index;
    const cause = `The header has the column ${column} twice.`;
    throw new TableError({ line: line.number, cause, next: "Remove or rename one of them." });
  });
  const width = names.findLastIndex((name) => name !== "") + 1;
  return { indexes, width, fullWidth: names.length };
}
