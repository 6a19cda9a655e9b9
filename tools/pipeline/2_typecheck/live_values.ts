/** Tells the type errors that come of writing a mode's `layout` as if it were its `draw`. */

import ts from "typescript";

export const USE_LIVE_VALUES =
  "A layout runs once, so it has no time, and cannot read a live value. " +
  "Use plus, times, abs, clamp and screen.when, or move this to the mode's draw.";

/** Quoted whole, as a union that only allows one is no sign of it. */
const NAMED = /'Live(Number|Text<[^']*>)'|'timeMs' does not exist on type 'LiveFrame'/;
/** TypeScript's codes for an operand of arithmetic. Their words do not name its type. */
const NO_NUMBER = [2362, 2363];

function nodeAt(node: ts.Node, start: number, end: number): ts.Node {
  const inner = node.forEachChild((child) => child.pos <= start && end <= child.end && child);
  return inner ? nodeAt(inner, start, end) : node;
}

export function misusesLiveValue(program: ts.Program, problem: ts.Diagnostic): boolean {
  const { code, file, start = 0, length = 0, messageText } = problem;
  if (!NO_NUMBER.includes(code)) {
    return NAMED.test(ts.flattenDiagnosticMessageText(messageText, "\n"));
  }
  const type = program.getTypeChecker().getTypeAtLocation(nodeAt(file!, start, start + length));
  return type.getSymbol()?.name === "LiveNumber";
}
