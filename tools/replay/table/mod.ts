/**
 * Streams the numbers out of a CSV table as people and spreadsheets save it: in any encoding, with
 * any line ends and delimiter, decimal commas, quotes, a title, empty rows, and columns moved, added
 * or respelled. Nothing here needs Deno.
 */

import { NumberReader, splitCells } from "./cells.ts";
import { type Header, HeaderSearch } from "./header.ts";
import { type Line, readLines } from "./lines.ts";
import { TableError, type TableProblem } from "./problem.ts";

export { TableError, type TableProblem };

export interface TableRow {
  line: number;
  /** In the order in which the columns were asked for. */
  values: number[];
}

export interface TableOptions {
  columns: readonly string[];
  /** Told of a last row that was cut short and dropped. */
  warn(problem: TableProblem): void;
}

const MOST_LINES_IN_A_CELL = 100;

function isBlank(cell: string): boolean {
  return cell.trim() === "";
}

class RowReader {
  readonly #header: Header;
  readonly #options: TableOptions;
  readonly #numbers = new NumberReader();
  /** The start of a row whose quoted cell is still open. */
  #open: Line | undefined;
  /** A line with zero bytes, which is harmless only if nothing follows it. */
  #zeroed: Line | undefined;

  constructor(header: Header, options: TableOptions) {
    this.#header = header;
    this.#options = options;
  }

  read(next: Line): TableRow | undefined {
    if (this.#zeroed) {
      if (isBlank(next.text.replaceAll("\0", ""))) return undefined;
      const cause = "This row holds zero bytes, and more rows follow: the file is damaged.";
      throw new TableError({ line: this.#zeroed.number, cause, next: "Delete the row." });
    }
    const open = this.#open;
    const line = open ? { ...next, number: open.number, text: `${open.text}\n${next.text}` } : next;
    this.#open = undefined;
    if (line.text.includes("\0")) {
      this.#zeroed = line;
      return undefined;
    }
    const cells = splitCells(line.text, this.#header.delimiter);
    if (cells === undefined) {
      this.#open = line;
      if (next.number - line.number > MOST_LINES_IN_A_CELL) throw unclosedQuote(line);
      return undefined;
    }
    // DOS programs end a file with Ctrl-Z.
    if (cells.every(isBlank) || line.text === "\x1a") return undefined;
    return this.#row(line, cells);
  }

  finish(): void {
    if (this.#zeroed) this.#drop(this.#zeroed, "runs into zero bytes");
    if (!this.#open) return;
    if (this.#open.isEnded || this.#open.text.includes("\n")) throw unclosedQuote(this.#open);
    this.#drop(this.#open, "is cut short");
  }

  #row(line: Line, cells: string[]): TableRow | undefined {
    const { indexes, width, fullWidth } = this.#header;
    if (cells.length < width && !line.isEnded) return this.#drop(line, "is cut short");
    if (cells.length < width || !cells.slice(fullWidth).every(isBlank)) {
      const cause = `This row has ${cells.length} cells, but the header has ${width}.`;
      const next = cells.length > width && this.#header.delimiter === ","
        ? "If the numbers have decimal commas, save the table with semicolons between the cells."
        : "Mend or delete the row.";
      throw new TableError({ line: line.number, cause, next });
    }
    const values: number[] = [];
    for (const index of indexes) {
      const value = this.#numbers.read(cells[index]);
      if (typeof value === "number") {
        values.push(value);
      } else if (!line.isEnded && index === cells.length - 1 && /^\s*-?$/.test(cells[index])) {
        return this.#drop(line, "is cut short");
      } else {
        const cause = `${this.#options.columns[values.length]} ${value}.`;
        throw new TableError({ line: line.number, cause, next: "Mend or delete the row." });
      }
    }
    return { line: line.number, values };
  }

  #drop(line: Line, reason: string): undefined {
    const cause = `The last row ${reason}, as after a power cut, and was dropped.`;
    this.#options.warn({ line: line.number, cause });
  }
}

function unclosedQuote(line: Line): TableError {
  const cause = "A quote opens in this row and never closes.";
  return new TableError({ line: line.number, cause, next: "Close or remove the quote." });
}

/** Gives the rows in batches, as their bytes arrive. Throws a `TableError` at the first fault. */
export async function* readTable(
  chunks: AsyncIterable<Uint8Array>,
  options: TableOptions,
): AsyncGenerator<TableRow[]> {
  const search = new HeaderSearch(options.columns);
  let reader: RowReader | undefined;
  for await (const lines of readLines(chunks)) {
    const rows: TableRow[] = [];
    for (const line of lines) {
      if (reader) {
        const row = reader.read(line);
        if (row) rows.push(row);
      } else {
        const header = search.offer(line);
        if (header) reader = new RowReader(header, options);
      }
    }
    if (rows.length > 0) yield rows;
  }
  if (!reader) throw search.failure();
  reader.finish();
}
