/** What is wrong with one file of a program, in words for the author of a plugin. */

import ts from "typescript";
import type { Diagnostic } from "../../base/diagnostic.ts";
import { FIND_MODULE } from "../1_locate/imports.ts";
import { refuseEncoding } from "../3_compile/encoding.ts";
import type { Complaint } from "../../../lib/bundle/shape.ts";
import { isForeignGlobal, isMissingMember, lacking } from "./builtins.ts";
import { misusesLiveValue, USE_LIVE_VALUES } from "./live_values.ts";
import { placeOfOffset } from "./program.ts";
import { scan } from "./scan.ts";

/** TypeScript's codes for "Cannot find name", with and without its hints. */
const UNKNOWN_NAME = [2304, 2552, 2580, 2583, 2584, 2591, 2867, 2868];
const NEEDS_LATER_LIBRARY = 2550;
const UNKNOWN_PROPERTY = 2339;
const UNKNOWN_MODULE = 2307;
/** Many small packages have no types, which is no reason to refuse them. */
const UNTYPED_PACKAGE = 7016;
const UNTYPED_PARAMETER = [7006, 7031];

function explain(problem: ts.Diagnostic, subject: string): Complaint {
  const cause = ts.flattenDiagnosticMessageText(problem.messageText, "\n  ");
  const isAboutBuiltin = /on type '(Set|Map|\w+Iterator|\w+Constructor|Math|string)\b/.test(cause);
  if (
    problem.code === NEEDS_LATER_LIBRARY ||
    (UNKNOWN_NAME.includes(problem.code) && isForeignGlobal(subject)) ||
    (problem.code === UNKNOWN_PROPERTY && isAboutBuiltin && isMissingMember(subject))
  ) {
    return lacking(subject);
  }
  if (problem.code === UNKNOWN_MODULE) {
    return { cause: `Cannot find the module ${subject}.`, next: FIND_MODULE };
  }
  if (problem.code === UNKNOWN_PROPERTY && cause.includes("on type 'Device<")) {
    return { cause, next: `If "${subject}" is a capability, add it to the plugin's capabilities.` };
  }
  return { cause, next: `Mend this type error (TS${problem.code}), and build again.` };
}

function describe(source: ts.SourceFile, problem: ts.Diagnostic): Diagnostic {
  const { start = 0, length = 0 } = problem;
  const subject = source.text.slice(start, start + length);
  return { ...placeOfOffset(source, start), ...explain(problem, subject) };
}

/** Whether it is about a callback that is given to such a package, and so has no types either. */
function isUntypedCallback(program: ts.Program, { code, file, start = 0 }: ts.Diagnostic): boolean {
  if (!UNTYPED_PARAMETER.includes(code)) return false;
  let call: ts.CallExpression | ts.NewExpression | undefined;
  const descend = (node: ts.Node): void => {
    if (start < node.pos || start >= node.end) return;
    if (ts.isCallOrNewExpression(node)) call = node;
    if (ts.isBlock(node)) call = undefined;
    node.forEachChild(descend);
  };
  descend(file!);
  const callee = call && program.getTypeChecker().getTypeAtLocation(call.expression);
  return callee !== undefined && (callee.flags & ts.TypeFlags.Any) !== 0;
}

export function checkFile(program: ts.Program, source: ts.SourceFile): Diagnostic[] {
  const badEncoding = source.text.includes("\ufffd") ? refuseEncoding(source.fileName) : [];
  if (badEncoding.length > 0) return badEncoding;
  // After one syntax error, the rest is mostly its echo.
  const [syntaxError] = program.getSyntacticDiagnostics(source);
  if (syntaxError !== undefined) {
    const found = describe(source, syntaxError);
    return [{ ...found, cause: `Syntax error: ${found.cause}`, next: "Mend it, and build again." }];
  }
  const scanned = scan(program, source);
  const typed = program.getSemanticDiagnostics(source)
    .filter((problem) => problem.code !== UNTYPED_PACKAGE && !isUntypedCallback(program, problem))
    .map((problem) => {
      const found = describe(source, problem);
      return misusesLiveValue(program, problem) ? { ...found, next: USE_LIVE_VALUES } : found;
    });
  // One mistake often gives several errors on its line, and the first says it best.
  const all = [...scanned, ...typed];
  return all
    .filter((found, i) => all.findIndex(({ line }) => line === found.line) === i)
    .sort((a, b) => a.line! - b.line!);
}
