/** Takes each mode round the course. */

import { CostMeter, idsWithFixedStyles, type MeanCost } from "../../../boards/sim/cost.ts";
import { findIllegible, type Illegible } from "../../../boards/sim/legibility.ts";
import type { Machine } from "../../../boards/sim/machine.ts";
import type { Plugin } from "../../../lib/bundle/plugin.ts";
import { isBuiltIn } from "../1_locate/locate.ts";
import type { Assembly } from "../5_assemble/assemble.ts";
import { runCourse } from "./course.ts";
import type { Part } from "./parts.ts";
import { failOnFaults, type Flaw } from "./rig.ts";
import { type Leak, soak } from "./soak.ts";

export interface Lap {
  modeId: string | undefined;
  illegible: (Illegible & { when: string })[];
  costs: Map<string, MeanCost>;
  meanPixels: number;
  flaws: Flaw[];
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
  const flaws: Flaw[] = [];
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
  return { modeId: mode?.id, illegible, costs: meter.means(), meanPixels, flaws, leaks };
}

/** Fails if a plugin faults. */
export function runLaps(machine: Machine, assembly: Assembly, part: Part): Lap[] {
  const modes = assembly.plugins.filter(({ id }) => part.modeIds.includes(id));
  return (modes.length > 0 ? modes : [undefined])
    .map((mode, index) => runLap(machine, assembly, mode, part.soaksPlugins && index === 0));
}
