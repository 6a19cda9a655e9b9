/** From bytes to lines of text, whatever the encoding and the line ends. */

import { TableError } from "./problem.ts";

export interface Line {
  /** Counts from 1. */
  number: number;
  text: string;
  /** False for a last line that just stops. */
  isEnded: boolean;
}

const LONGEST_LINE = 1_000_000;
const SNIFFED_BYTES = 4;
/** Each copy in text mode adds a carriage return. Unbounded, a run of them takes quadratic time. */
const LINE_END = /\r{0,4}\n|\r/;

/** Code pages are read as UTF-8: they agree on ASCII, and headers and numbers need no more. */
function encodingOf([first, second, third, fourth]: Uint8Array): string {
  const refuse = (what: string): never => {
    throw new TableError({ cause: `This is ${what}.`, next: "Save the table as CSV in UTF-8." });
  };
  if (first === 0x50 && second === 0x4b && third === 3) refuse("a workbook or a ZIP archive");
  if (first === 0xd0 && second === 0xcf && third === 0x11) refuse("an Excel workbook");
  if (first === 0x1f && second === 0x8b) refuse("a gzip archive");
  const isUtf32 = (first === 0xff && second === 0xfe && third === 0 && fourth === 0) ||
    (first === 0 && second === 0 && third === 0xfe);
  if (isUtf32) refuse("UTF-32 text");
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}

export async function* decode(
  chunks: AsyncIterable<Uint8Array> | Uint8Array[],
): AsyncGenerator<string> {
  let head = new Uint8Array();
  let decoder: TextDecoder | undefined;
  for await (const chunk of chunks) {
    if (decoder) {
      yield decoder.decode(chunk, { stream: true });
      continue;
    }
    head = new Uint8Array([...head, ...chunk.subarray(0, SNIFFED_BYTES)]);
    if (head.length < SNIFFED_BYTES) continue;
    // Left to drop the byte-order mark itself, Deno's decoder drops one from every chunk.
    decoder = new TextDecoder(encodingOf(head), { ignoreBOM: true });
    yield decoder.decode(head, { stream: true }).replace(/^\ufeff/, "");
    yield decoder.decode(chunk.subarray(SNIFFED_BYTES), { stream: true });
  }
  yield decoder ? decoder.decode() : new TextDecoder().decode(head);
}

/** Gives the lines in batches, as their bytes arrive. A run of zero bytes becomes one. */
export async function* readLines(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Line[]> {
  let rest = "";
  let number = 0;
  const ended = (text: string): Line => ({ number: ++number, text, isEnded: true });
  for await (const decoded of decode(chunks)) {
    const text = (rest + decoded).replace(/\0+/g, "\0");
    // A carriage return at the end may be the first half of a line end.
    let cut = text.length;
    while (text[cut - 1] === "\r") cut--;
    const parts = text.slice(0, cut).split(LINE_END);
    rest = parts.pop() + text.slice(cut);
    yield parts.map(ended);
    if (rest.length > LONGEST_LINE) {
      const cause = "This line is over a million characters long, so the file is not a table.";
      throw new TableError({ line: number + 1, cause });
    }
  }
  if (rest !== "") yield [{ ...ended(rest.replace(/\r+$/, "")), isEnded: rest.endsWith("\r") }];
}
