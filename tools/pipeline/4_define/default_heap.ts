/** A script's code lies in its heap, so one with a large package in it gets a larger heap. */

import { LIMITS } from "../../../runtime/contract.ts";
import { cachedPrepare } from "../../simulator/prepared.ts";

const USUAL_KB = 64;
const STEP_KB = 16;
/** A package's functions and tables take about as much again as its code. */
const HEAP_PER_CODE = 2;
const HEAP_PER_PARSING = 1.25;

/** It depends on the code alone, so that a bundle is the same whichever engine ran its trial. */
export function defaultHeapKb(code: string): number {
  const { loadedBytes, parsingBytes } = cachedPrepare(code).size;
  const kb = Math.max(HEAP_PER_CODE * loadedBytes, HEAP_PER_PARSING * parsingBytes) / 1024;
  return Math.min(Math.max(STEP_KB * Math.ceil(kb / STEP_KB), USUAL_KB), LIMITS.heapBytes / 1024);
}
