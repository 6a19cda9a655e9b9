import type { Capability } from "../runtime/sdk/mod.ts";

/** A region of flash. */
export interface Partition {
  name: string;
  offset: number;
  bytes: number;
}

/** What the build must know of a board. */
export interface Board {
  /** The name that `--board` takes, and of its folder. */
  id: string;
  title: string;
  screen: { diameterPx: number };
  /** Its optional parts. What the runtime itself offers, every board has. */
  hardware: readonly Capability[];
  /** Absent for a board that has no firmware image. */
  flash?: { bytes: number; partitions: readonly Partition[] };
  budgets: {
    /** The size of one bundle slot. */
    bundleBytes: number;
    /** The heaps of all scripts together. */
    heapBytes: number;
  };
}

const RUNTIME_CAPABILITIES: readonly Capability[] = [
  "screens",
  "input",
  "motion",
  "settings",
  "events",
];

export function capabilitiesOf(board: Board): Capability[] {
  return [...RUNTIME_CAPABILITIES, ...board.hardware];
}
