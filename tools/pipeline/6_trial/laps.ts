/** Takes each mode round the course, and words what was found. */

import type { Machine } from "../../../boards/sim/machine.ts";
import { LIMITS } from "../../../runtime/contract.ts";
import type { Diagnostic } from "../../base/diagnostic.ts";
import type { Assembly } from "../5_assemble/assemble.ts";
import type { Plugin } from "../../../lib/bundle/plugin.ts";
import { heapOf, kilobytes } from "../../../lib/bundle/budget.ts";
import { isBuiltIn } from "../1_locate/locate.ts";
import { placeOf } from "../place.ts";
import { findCallSites, nearestSite } from "./call_sites.ts";
import {
  CostMeter,
  ESTIMATE_LEEWAY,
  FRAME_BUDGET,
  idsWithFixedStyles,
  type MeanCost,
  PIXEL_BUDGET,
} from "../../../boards/sim/cost.ts";
import { runCourse } from "./course.ts";
import { findIllegible, type Illegible, SMALLEST_TEXT_PX } from "../../../boards/sim/legibility.ts";
import { failOnFaults } from "./rig.ts";
import { type Leak, soak } from "./soak.ts";

const REMEDIES: Record<Illegible["flaw"], string> = {
  clipped: "Move it towards the centre, or give it a maxWidth.",
  small: `A rider needs ${SMALLEST_TEXT_PX} px, after any shrinking to a maxWidth.`,
};

export interface Lap {
  mode: Plugin | undefined;
  illegible: (Illegible & { when: string })[];
  costs: Map<string, MeanCost>;
  meanPixels: number;
  flaws: Diagnostic[];
  /** The plugins whose heaps were still growing at the end. */
  leaks: Leak[];
}

/** Built-in plugins have tests of their own for it, and would only slow a build. */
function mayLeak(plugin: Plugin, mode: Plugin | undefined, isFirstLap: boolean): boolean {
  return !isBuiltIn(plugin.file) && (plugin === mode || (plugin.kind === "plugin" && isFirstLap));
}

function runLap(
  machine: Machine,
  assembly: Assembly,
  mode: Plugin | undefined,
  isFirst: boolean,
): Lap {
  const meter = new CostMeter(idsWithFixedStyles(assembly.plugins));
  const illegible: Lap["illegible"] = [];
  const sent: number[] = [];
  const flaws: Diagnostic[] = [];
  for (const { kind, when, pixels } of runCourse(machine, mode)) {
    flaws.push(...failOnFaults(machine, assembly.plugins, when));
    if (kind === "limit") {
      const found = findIllegible(machine.textBoxes(), assembly.board.screen.diameterPx);
      illegible.push(...found.map((each) => ({ ...each, when })));
    }
    if (kind === "riding") {
      meter.add(machine.frameCost());
      sent.push(pixels);
    }
  }
  const meanPixels = sent.reduce((sum, pixels) => sum + pixels) / sent.length;
  const ids = assembly.plugins.filter((each) => mayLeak(each, mode, isFirst)).map(({ id }) => id);
  let leaks: Leak[] = [];
  for (const round of soak(machine, ids)) {
    flaws.push(...failOnFaults(machine, assembly.plugins, round.when));
    leaks = round.leaks;
  }
  return { mode, illegible, costs: meter.means(), meanPixels, flaws, leaks };
}

async function textWarnings(assembly: Assembly, laps: Lap[]): Promise<Diagnostic[]> {
  const texts = new Set(laps.flatMap(({ illegible }) => illegible.map(({ box }) => box.text)));
  if (texts.size === 0) return [];
  const sites = await findCallSites(assembly, laps.map(({ mode }) => mode), [...texts]);
  const warnings = new Map<string, Diagnostic>();
  for (const { mode, illegible } of laps) {
    const drawing = sites.filter(({ plugin }) => plugin === mode || plugin.kind !== "mode");
    for (const { box, flaw, description, when } of illegible) {
      const site = nearestSite(drawing.filter(({ text }) => text === box.text), box);
      const plugin = site?.plugin ?? mode;
      if (plugin === undefined) continue;
      const place = site?.place ?? placeOf(plugin.file, "layout", "draw");
      const key = [place.file, place.line, flaw].join();
      const cause = `In "${plugin.id}", the text ${JSON.stringify(box.text)} ${description}.`;
      const next = `It happened ${when}. ${REMEDIES[flaw]}`;
      if (!warnings.has(key)) warnings.set(key, { ...place, cause, next });
    }
  }
  return [...warnings.values()];
}

function percent(used: number, budget: number): string {
  return `${Math.round(100 * used / budget)}%`;
}

/** Everything in a frame counts. The plugin that takes the most of it gets the warning. */
function budgetWarnings({ mode, costs, meanPixels }: Lap, { plugins }: Assembly): Diagnostic[] {
  const total = (part: keyof MeanCost): number =>
    [...costs.values()].reduce((sum, cost) => sum + cost[part], 0);
  const greediest = (part: keyof MeanCost): Plugin => {
    const share = ({ id }: Plugin): number => costs.get(id)?.[part] ?? 0;
    return plugins.toSorted((a, b) => share(b) - share(a))[0];
  };
  const warnings: Diagnostic[] = [];
  const warn = ({ id, file, kind }: Plugin, what: string, next: string): void => {
    const place = placeOf(file, kind === "mode" ? "draw" : "start");
    warnings.push({ ...place, cause: `With "${id}", a frame is over budget: ${what}.`, next });
  };
  if (total("instructions") > ESTIMATE_LEEWAY * FRAME_BUDGET) {
    const share = percent(total("instructions"), FRAME_BUDGET);
    const next = "Move what can be to a layout, make fewer calls, and work out less in each frame.";
    warn(greediest("instructions"), `scripts take an estimated ${share} of their time`, next);
  }
  if (total("shapes") >= LIMITS.shapes) {
    const next = "What comes after is left out. Each letter and each tick is a shape.";
    warn(greediest("shapes"), `it fills all ${LIMITS.shapes} shapes`, next);
  }
  if (mode !== undefined && meanPixels > PIXEL_BUDGET) {
    const share = percent(meanPixels, PIXEL_BUDGET);
    const next = "Only what changes is sent to the panel, so keep large areas still.";
    warn(mode, `it redraws ${share} of the pixels that 60 frames a second allow`, next);
  }
  return warnings;
}

function leakWarning({ id, heapBytes }: Leak, { plugins }: Assembly): Diagnostic {
  const plugin = plugins.find((each) => each.id === id)!;
  const share = `${kilobytes(heapBytes)} of ${kilobytes(heapOf(plugin))}`;
  return {
    ...placeOf(plugin.file),
    cause: `The heap of "${id}" keeps growing. It was at ${share} when the trial ended.`,
    next: "The device stops it when that is full. Give each list, map and text a longest length.",
  };
}

/** Fails if a plugin faults. */
export function runLaps(machine: Machine, assembly: Assembly): Lap[] {
  const modes = assembly.plugins.filter(({ kind }) => kind === "mode");
  return (modes.length > 0 ? modes : [undefined])
    .map((mode, index) => runLap(machine, assembly, mode, index === 0));
}

/** Of text that cannot be read, what cannot be drawn, slow frames and heaps that grow. */
export async function warningsOf(laps: Lap[], assembly: Assembly): Promise<Diagnostic[]> {
  // A plugin that runs beside every mode is over budget in every lap.
  const slow = laps.flatMap((lap) => budgetWarnings(lap, assembly));
  const distinct = new Map(slow.map((warning) => [`${warning.file} ${warning.next}`, warning]));
  return [
    ...await textWarnings(assembly, laps),
    ...laps.flatMap(({ flaws }) => flaws),
    ...distinct.values(),
    ...laps.flatMap(({ leaks }) => leaks).map((leak) => leakWarning(leak, assembly)),
  ];
}
