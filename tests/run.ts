/**
 * `deno task test [--long] [FILES] [OPTIONS]`: runs `deno test`, which gets all but `--long`, and
 * then says what was skipped.
 */

import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { DomUtils, parseDocument } from "htmlparser2";
import { QUICK_VARIABLE, summarise } from "./support/skipped.ts";

/** The report has the tests that a filter left out as skipped too, but gives them no time. */
function skippedIn(junit: string): string[] {
  return DomUtils.getElementsByTagName("testcase", parseDocument(junit, { xmlMode: true }))
    .filter((test) => "time" in test.attribs)
    .filter((test) => DomUtils.getElementsByTagName("skipped", test).length > 0)
    .map((test) => test.attribs.name);
}

async function runTests(scratch: string): Promise<number> {
  const args = Deno.args.filter((arg) => arg !== "--long");
  const options = { "junit-path": { type: "string" } } as const;
  const ownReport = parseArgs({ args, options, strict: false }).values["junit-path"];
  const report = String(ownReport ?? join(scratch, "report.xml"));
  if (ownReport === undefined) args.unshift(`--junit-path=${report}`);

  if (Deno.args.includes("--long")) Deno.env.delete(QUICK_VARIABLE);
  else Deno.env.set(QUICK_VARIABLE, "1");
  const { code } = await new Deno.Command(Deno.execPath(), {
    args: ["test", "--allow-all", "--no-check", "--parallel", ...args],
  }).spawn().status;

  const junit = existsSync(report) ? Deno.readTextFileSync(report) : "";
  if (junit.includes("<testcase")) console.log(summarise(skippedIn(junit)).join("\n"));
  if (args.includes("--help") || args.includes("-h")) {
    console.log("\n`deno task test` takes all of these, and --long to include the long runs.");
  }
  return code;
}

const scratch = Deno.makeTempDirSync({ prefix: "leanometer-" });
try {
  Deno.exitCode = await runTests(scratch);
} finally {
  Deno.removeSync(scratch, { recursive: true });
}
