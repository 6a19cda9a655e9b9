/** `deno task bench`: each figure beside its budget. docs/performance.md has the method. */

import { command, repeatable } from "../../cli/command.ts";
import { exitCodeOf, runCommand } from "../../cli/command_line.ts";
import { Failure, suggest, UsageError } from "../../base/diagnostic.ts";
import { withProgress } from "../../base/progress.ts";
import { formatTable } from "../../base/table.ts";
import { accuracyFigures } from "./accuracy.ts";
import { appFigures } from "./app.ts";
import { buildFigures } from "./build.ts";
import { chipFigures } from "./chip.ts";
import { type Figure, figureRow, isMissed } from "./figure.ts";
import { frameFigures } from "./frames.ts";
import { heapFigures } from "./heap.ts";
import { lvglChipFigures, lvglHostFigures } from "./lvgl.ts";
import { reloadFigures } from "./reload.ts";
import { simulatorFigures } from "./simulator.ts";

const GROUPS: Record<string, () => Promise<Figure[]>> = {
  build: buildFigures,
  frames: frameFigures,
  chip: chipFigures,
  "lvgl-chip": lvglChipFigures,
  "lvgl-host": lvglHostFigures,
  heap: heapFigures,
  simulator: simulatorFigures,
  accuracy: accuracyFigures,
  reload: reloadFigures,
  app: appFigures,
};
const NAMES = Object.keys(GROUPS);

const bench = command("bench", "Measures speed, memory and accuracy against their budgets.")
  .option("--only <GROUP>", `Just these, as all take minutes: ${NAMES.join(", ")}`, repeatable)
  .action(async (flags) => {
    const chosen = flags.only ?? NAMES;
    const unknown = chosen.find((name) => !NAMES.includes(name));
    if (unknown !== undefined) {
      throw new UsageError({ cause: `Unknown group "${unknown}".`, next: suggest(unknown, NAMES) });
    }
    const missed: Figure[] = [];
    for (const name of chosen) {
      const figures = await withProgress(`Measuring ${name}`, GROUPS[name]);
      const rows = [[name, "Measured", "Budget", "", ""], ...figures.map(figureRow)];
      console.log(`${formatTable(rows, [1, 2])}\n`);
      missed.push(...figures.filter(isMissed));
    }
    if (missed.length === 0) return;
    throw new Failure({ cause: `Over budget: ${missed.map(({ name }) => name).join("; ")}.` });
  });

Deno.exit(await exitCodeOf(runCommand(bench, Deno.args)));
