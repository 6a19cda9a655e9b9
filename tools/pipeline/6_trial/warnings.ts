/** Words what a trial has found, and finds the lines that it is about. */

import {
  ESTIMATE_LEEWAY,
  FRAME_BUDGET,
  type MeanCost,
  PIXEL_BUDGET,
} from "../../../boards/sim/cost.ts";
import { type Illegible, SMALLEST_TEXT_PX } from "../../../boards/sim/legibility.ts";
import { heapOf, kilobytes } from "../../../lib/bundle/budget.ts";
import type { Plugin } from "../../../lib/bundle/plugin.ts";
import { LIMITS } from "../../../runtime/contract.ts";
import type { Diagnostic } from "../../base/diagnostic.ts";
import { explainFault } from "../../simulator/faults.ts";
import { placeOf } from "../place.ts";
import { nearestSite } from "./call_sites.ts";
import type { Findings } from "./findings.ts";
import type { Lap } from "./laps.ts";
import type { Flaw } from "./rig.ts";
import type { Leak } from "./soak.ts";

const REMEDIES: Record<Illegible["flaw"], string> = {
  clipped: "Move it towards the centre, or give it a maxWidth.",
  small: `A rider needs ${SMALLEST_TEXT_PX} px, after any shrinking to a maxWidth.`,
};

type Plugins = readonly Plugin[];

function withId(plugins: Plugins, wanted: string | undefined): Plugin | undefined {
  return plugins.find(({ id }) => id === wanted);
}

function textWarnings({ laps, sites }: Findings, plugins: Plugins): Diagnostic[] {
  const warnings = new Map<string, Diagnostic>();
  for (const { modeId, illegible } of laps) {
    const drawing = sites.filter(({ line: { source } }) =>
      source === modeId || withId(plugins, source)?.kind === "plugin"
    );
    for (const { box, flaw, description, when } of illegible) {
      const site = nearestSite(drawing.filter(({ text }) => text === box.text), box);
      const plugin = withId(plugins, site?.line.source ?? modeId);
      if (plugin === undefined) continue;
      const place = site
        ? explainFault(site.line, plugins)
        : placeOf(plugin.file, "layout", "draw");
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
function budgetWarnings({ modeId, costs, meanPixels }: Lap, plugins: Plugins): Diagnostic[] {
  const mode = withId(plugins, modeId);
  const total = (part: keyof MeanCost): number =>
    [...costs.values()].reduce((sum, cost) => sum + cost[part], 0);
  const greediest = (part: keyof MeanCost): Plugin => {
    const share = ({ id }: Plugin): number => costs.get(id)?.[part] ?? 0;
    return plugins.toSorted((a, b) => share(b) - share(a))[0];
  };
  const warnings: Diagnostic[] = [];
  const warn = ({ id, file, kind }: Plugin, what: string, next: string): void => {
    const place = kind === "mode" ? placeOf(file, "layout", "draw") : placeOf(file, "start");
    warnings.push({ ...place, cause: `With "${id}", a frame is over budget: ${what}.`, next });
  };
  if (total("instructions") > ESTIMATE_LEEWAY * FRAME_BUDGET) {
    const share = percent(total("instructions"), FRAME_BUDGET);
    const plugin = greediest("instructions");
    const first = plugin.kind === "mode" ? "Move what can be to a layout" : "Use fixedStyle";
    const next = `${first}, make fewer calls, and work out less in each frame.`;
    warn(plugin, `scripts take an estimated ${share} of their time`, next);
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

function leakWarning({ id, heapBytes }: Leak, plugins: Plugins): Diagnostic {
  const plugin = withId(plugins, id)!;
  const share = `${kilobytes(heapBytes)} of ${kilobytes(heapOf(plugin))}`;
  return {
    ...placeOf(plugin.file),
    cause: `The heap of "${id}" keeps growing. It was at ${share} when the trial ended.`,
    next: "The device stops it when that is full. Give each list, map and text a longest length.",
  };
}

function flawWarning({ line, when }: Flaw, plugins: Plugins): Diagnostic {
  const flaw = explainFault(line, plugins);
  const cause = `"${line.source}" draws what cannot be shown. ${flaw.cause}`;
  const remedy = flaw.cause.includes("NaN")
    ? "Look for a value that is undefined, or for 0 / 0."
    : "Use another letter, or give the plugin a font that has it.";
  return { ...flaw, cause, next: `It happened ${when}. ${remedy}` };
}

function distinctBy(warnings: Diagnostic[], keyOf: (one: Diagnostic) => unknown[]): Diagnostic[] {
  return [...new Map(warnings.map((warning) => [keyOf(warning).join(), warning])).values()];
}

/** Of text that cannot be read, what cannot be drawn, slow frames and heaps that grow. */
export function warningsOf(findings: Findings, plugins: Plugins): Diagnostic[] {
  const { laps, flaws } = findings;
  // A plugin that runs beside every mode is over budget in every lap.
  const slow = laps.flatMap((lap) => budgetWarnings(lap, plugins));
  return distinctBy([
    ...textWarnings(findings, plugins),
    ...[...laps.flatMap((lap) => lap.flaws), ...flaws].map((flaw) => flawWarning(flaw, plugins)),
    ...distinctBy(slow, ({ file, next }) => [file, next]),
    ...laps.flatMap(({ leaks }) => leaks).map((leak) => leakWarning(leak, plugins)),
  ], ({ file, line, cause }) => [file, line, cause]);
}
