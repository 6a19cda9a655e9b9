/** All that is worked out from a script's source. A device restarts often, so the latest are kept. */

import { LIMITS } from "../../contract.ts";
import { type CodeSize, codeSize } from "./code_size.ts";
import { meter, type Metered } from "./metering.ts";
import { parseScript } from "./syntax.ts";

/** Plain data, so that it can be stored. */
export interface Prepared {
  meteredSource: string;
  size: CodeSize;
}

/** `prepare`, or something that remembers its results for longer. */
export type Preparer = (source: string) => Prepared;

const kept = new Map<string, Prepared>();

export function prepare(source: string): Prepared {
  let prepared = kept.get(source);
  if (prepared === undefined) {
    const tree = parseScript(source);
    prepared = { meteredSource: meter(source, tree).source, size: codeSize(tree) };
    if (kept.size >= LIMITS.plugins) kept.clear();
    kept.set(source, prepared);
  }
  return prepared;
}

/** Leads from a place in the metered source back to `source`. Only a trace needs that. */
export function columnsOf(source: string): Metered["originalColumn"] {
  return meter(source, parseScript(source)).originalColumn;
}
