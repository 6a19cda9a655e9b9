/** Puts a unit's next bundle together with the build's own code, and words its refusals for a rider. */

import type { Board } from "../../../boards/descriptor.ts";
import { BOARDS } from "../../../boards/mod.ts";
import { totalHeap } from "../../../lib/bundle/budget.ts";
import { BundleError, type Mistake } from "../../../lib/bundle/mistake.ts";
import { remakeBundle } from "../../../lib/bundle/mod.ts";
import { hostApiOf } from "../../../lib/bundle/pack.ts";
import type { Plugin } from "../../../lib/bundle/plugin.ts";
import { unpack, type Unpacked } from "../../../lib/bundle/unpack.ts";

export type Composed =
  /** `share` is of whichever budget is the fuller. */
  | { bundle: Uint8Array; share: number; refusal?: undefined }
  | { bundle?: undefined; refusal: string };

/** An update keeps its place, and a new plugin comes last. */
export function withPlugin(plugins: readonly Plugin[], added: Plugin): Plugin[] {
  const isThere = plugins.some(({ id }) => id === added.id);
  return isThere ? plugins.map((each) => each.id === added.id ? added : each) : [...plugins, added];
}

function reword({ file, words: [field, name] }: Mistake, plugins: readonly Plugin[]): string {
  const titleOf = (id: string): string =>
    `“${plugins.find((plugin) => plugin.id === id)?.title ?? id}”`;
  if (field === "capabilities") {
    return `${titleOf(file)} needs a part that your LeanOMeter does not have (${name}).`;
  }
  if (field === "dependsOn") {
    return plugins.some(({ id }) => id === name)
      ? `${titleOf(file)} and ${titleOf(name)} each wait for the other, so neither could start.`
      : `${titleOf(file)} works only together with the plugin ${titleOf(name)}.`;
  }
  const largest = field === undefined ? ` ${titleOf(file)} takes the most.` : "";
  return `Your LeanOMeter has no room for all of these. Remove a plugin first.${largest}`;
}

function boardOf({ board }: Unpacked): Board | undefined {
  return BOARDS.find(({ id }) => id === board);
}

/** `hostApi` is that of the firmware that must run it. */
export function compose(base: Unpacked, plugins: readonly Plugin[], hostApi = Infinity): Composed {
  const board = boardOf(base);
  if (!board) {
    return { refusal: "This app does not know your model of LeanOMeter. Update the app." };
  }
  if (hostApiOf(plugins) > hostApi) {
    return { refusal: "This needs a newer version on your LeanOMeter. Update that first." };
  }
  try {
    // A mistake names its plugin by the file.
    const named = plugins.map((plugin) => ({ ...plugin, file: plugin.id }));
    const { bundle } = remakeBundle(base, named, board);
    const { bundleBytes, heapBytes } = board.budgets;
    return { bundle, share: Math.max(bundle.length / bundleBytes, totalHeap(plugins) / heapBytes) };
  } catch (error) {
    if (!(error instanceof BundleError)) throw error;
    return { refusal: reword(error.mistakes[0], plugins) };
  }
}

export interface CarriedOver {
  bundle: Uint8Array;
  /** The rider's plugins that it does not hold. */
  left: Plugin[];
}

/**
 * A set of screens, with those of the rider's own plugins that fit beside it. They come in a
 * bundle's order, so each follows what it depends on. Throws if the set alone will not run.
 */
export function carryOver(set: Uint8Array, added: readonly Plugin[], hostApi: number): CarriedOver {
  const base = unpack(set);
  const { refusal } = compose(base, base.plugins, hostApi);
  if (refusal) throw new Error(refusal);
  const carried: CarriedOver = { bundle: set, left: [] };
  const plugins = [...base.plugins];
  for (const plugin of added) {
    const { bundle } = compose(base, [...plugins, plugin], hostApi);
    (bundle ? plugins : carried.left).push(plugin);
    carried.bundle = bundle ?? carried.bundle;
  }
  return carried;
}
