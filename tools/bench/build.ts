/** How long `deno task build` takes, by the clock, from the command to its end. */

import { join } from "node:path";
import { projectPath } from "../project.ts";
import type { Figure } from "./figure.ts";
import { percentile } from "./statistics.ts";

const WARM_RUNS = 5;

function pluginSource(edit: number): string {
  return `import { defineDisplayMode } from "leanometer";
export default defineDisplayMode({
  id: "edited",
  title: "Edited",
  draw: (screen, frame) => screen.number(frame.leanDeg, { size: ${200 + edit} }),
});`;
}

async function timeBuild(folder: string, edit: number): Promise<number> {
  const plugin = join(folder, "edited.ts");
  await Deno.writeTextFile(plugin, pluginSource(edit));
  const flags = ["--board", "sim", "--plugin", plugin, "--out", join(folder, "out")];
  const startMs = performance.now();
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["task", "build", ...flags],
    cwd: projectPath(),
    env: { LEANOMETER_CACHE: join(folder, "cache") },
  }).output();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
  return (performance.now() - startMs) / 1000;
}

export async function buildFigures(): Promise<Figure[]> {
  const folder = await Deno.makeTempDir({ prefix: "leanometer-" });
  try {
    const firstS = await timeBuild(folder, 0);
    const warmS: number[] = [];
    for (let edit = 1; edit <= WARM_RUNS; edit++) warmS.push(await timeBuild(folder, edit));
    const seconds = { unit: "s", decimals: 1 };
    return [
      { ...seconds, name: "First build, downloads aside", value: firstS, budget: 90 },
      {
        ...seconds,
        name: "Warm build, one plugin edited, with previews",
        value: percentile(warmS, 0.5),
        budget: 3,
        note: `median of ${WARM_RUNS}`,
      },
    ];
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
