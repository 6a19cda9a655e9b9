import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readTable, TableError, type TableProblem } from "../../lib/logs/table/mod.ts";

const CLEAN = "t_s,ax\n0,1.5\n0.04,-2.25\n";
const VALUES = [[0, 1.5], [0.04, -2.25]];

async function read(content: string | Uint8Array, chunkSize = Infinity) {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const chunks: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += chunkSize) chunks.push(bytes.slice(at, at + chunkSize));
  const warnings: TableProblem[] = [];
  const options = {
    columns: ["t_s", "ax"],
    warn: (problem: TableProblem) => warnings.push(problem),
  };
  const rows = (await Array.fromAsync(readTable(ReadableStream.from(chunks), options))).flat();
  return { values: rows.map((row) => row.values), lines: rows.map((row) => row.line), warnings };
}

const savedAs: Record<string, string | Uint8Array> = {
  "a byte-order mark": `\ufeff${CLEAN}`,
  "UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
  "big-endian UTF-16 without a mark": Buffer.from(CLEAN, "utf16le").swap16(),
  "a Windows code page": Buffer.from("t_s,ax,Höhe\n0,1.5,é\n0.04,-2.25,ü\n", "latin1"),
  "Windows line ends": CLEAN.replaceAll("\n", "\r\n"),
  "Windows line ends that were converted again": CLEAN.replaceAll("\n", "\r\r\n"),
  "old Mac line ends": CLEAN.replaceAll("\n", "\r"),
  "no last line end": CLEAN.trimEnd(),
  "a sep= line": `sep=:\n${CLEAN.replaceAll(",", ":")}`,
  "semicolons and decimal commas": CLEAN.replaceAll(",", ";").replaceAll(".", ","),
  "tabs": CLEAN.replaceAll(",", "\t"),
  "quotes": '"t_s","ax"\n"0","1,5"\n"0,04","-2,25"\n',
  "a respelled header": CLEAN.replace("t_s,ax", " T S , AX "),
  "moved and added columns": 'note,ax,t_s\n"a, ""b""\nc",1.5,0\n17" rim,-2.25,4E-2\n',
  "a title and empty rows": "Sunday, Eifel\n\nt_s,ax\n,\n0,1.5\n\n0.04,-2.25\n \n",
};
for (const [form, content] of Object.entries(savedAs)) {
  Deno.test(`a table with ${form} reads as the clean one, however its bytes arrive`, async () => {
    const whole = await read(content);
    assert.deepEqual([whole.values, whole.warnings], [VALUES, []]);
    assert.deepEqual(await read(content, 1), whole);
  });
}

Deno.test("half a million empty rows with old Mac line ends are passed over", async () => {
  const { values, lines } = await read(`t_s,ax\r0,1.5${"\r".repeat(500_000)}0.04,-2.25\r`);
  assert.deepEqual([values, lines], [VALUES, [2, 500_002]]);
});

for (const tail of ["0.08", "0.08,", "0.08,-", '0.08,"3', "0.08,3.1\0\0\0\0", "\0\0"]) {
  Deno.test(`a last row of ${JSON.stringify(tail)} is dropped with a warning`, async () => {
    const { values, warnings } = await read(CLEAN + tail);
    assert.deepEqual(values, VALUES);
    assert.deepEqual(warnings.map((warning) => warning.line), [4]);
  });
}

const faults: [content: string, line: number | undefined, cause: RegExp][] = [
  ["", undefined, /empty/],
  ["PK\x03\x04", undefined, /workbook/],
  ["title\nt_s,ay\n0,1\n", 2, /missing the column ax/],
  ["0,1\n2,3\n", 1, /No header/],
  ["t_s,ax,AX\n0,1,2\n", 1, /ax twice/],
  [`${CLEAN}0.08\n0.12,1\n`, 4, /1 cells/],
  [`${CLEAN}0,08,1,5\n`, 4, /4 cells/],
  [`${CLEAN}0.08,\n`, 4, /ax is empty/],
  [`${CLEAN}0.08,NaN\n`, 4, /ax is "NaN"/],
  [`${CLEAN}0x10,1\n`, 4, /t_s is "0x10"/],
  [`${CLEAN}0.08,1e999\n`, 4, /not a number/],
  [`${CLEAN}0.08,"1,234"\n`, 4, /decimal point/],
  [`${CLEAN}0.08,"1\n0.12,2\n`, 4, /quote/],
  [`${CLEAN}0.08,\0\0\n0.12,2\n`, 4, /zero bytes/],
  [CLEAN + "9".repeat(1_000_001), 4, /million/],
];
for (const [content, line, cause] of faults) {
  Deno.test(`a broken table gets its line and cause: ${cause.source}`, async () => {
    await assert.rejects(read(content), (error) => {
      assert.ok(error instanceof TableError);
      assert.match(error.problem.cause, cause);
      assert.equal(error.problem.line, line);
      return true;
    });
  });
}
