/** Keeps what was made from files for as long as the process lives and the files stay the same. */

import { statSync } from "node:fs";

/** Some file systems keep times to 2 s, so a newer file could change again unnoticed. */
const SETTLED_MS = 2000;

interface Made {
  /** The files that it came from. */
  inputs: readonly string[];
}

function fingerprint(paths: readonly string[]): { text: string; changedMs: number } {
  const stats = paths.map((path) => statSync(path, { throwIfNoEntry: false }));
  return {
    text: JSON.stringify(stats.map((stat) => [stat?.ino, stat?.size, stat?.ctimeMs])),
    changedMs: Math.max(...stats.map((stat) => stat?.ctimeMs ?? Infinity)),
  };
}

export function memoize<T extends Made>(
  make: (file: string) => Promise<T>,
): (file: string) => Promise<T> {
  const kept = new Map<string, { value: T; text: string }>();
  return async (file) => {
    const earlier = kept.get(file);
    if (earlier && earlier.text === fingerprint(earlier.value.inputs).text) return earlier.value;
    const startMs = Date.now();
    const value = await make(file);
    const { text, changedMs } = fingerprint(value.inputs);
    if (changedMs < startMs - SETTLED_MS) kept.set(file, { value, text });
    return value;
  };
}
