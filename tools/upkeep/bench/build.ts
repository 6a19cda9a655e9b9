/** How long `deno task build` takes, by the clock, from the command to its end. */

import { join } from "node:path";
import { projectPath } from "../../base/project.ts";
import type { Figure } from "./figure.ts";
import { percentile } from "./statistics.ts";

const WARM_RUNS = 5;
const SECONDS = { unit: "s", decimals: 1 };
const TIMES = { unit: "x", decimals: 1 };

function pluginSource(id: string, edit: number): string {
  return `import { defineDisplayMode } from "leanometer";
export default defineDisplayMode({
  id: "${id}",
  title: "Edited",
  draw: (screen, frame) => screen.number(frame.leanDeg, { size: ${100 + edit} }),
});`;
}

class Workshop {
  #edits = 0;

  constructor(readonly folder: string) {}

  /** Gives the file's path. Its content is new each time. */
  edit(id: string): string {
    const path = join(this.folder, `${id}.ts`);
    Deno.writeTextFileSync(path, pluginSource(id, this.#edits++ / 10));
    return path;
  }

  async timeDeno(...args: string[]): Promise<number> {
    const startMs = performance.now();
    const { success, stderr } = await new Deno.Command(Deno.execPath(), {
      args,
      cwd: projectPath(),
      // With IDF_PATH, a build would compile the firmware as well.
      env: { LEANOMETER_CACHE: join(this.folder, "cache"), IDF_PATH: "" },
    }).output();
    if (!success) throw new Error(new TextDecoder().decode(stderr));
    return (performance.now() - startMs) / 1000;
  }

  timeBuild(plugins: string[], ...flags: string[]): Promise<number> {
    const added = plugins.flatMap((path) => ["--plugin", path]);
    const out = join(this.folder, "out");
    return this.timeDeno(
      "task",
      "build",
      "--board",
      "waveshare-s3",
      "--out",
      out,
      ...added,
      ...flags,
    );
  }

  /** What an author with no tool of ours would run. */
  async timeBare(plugin: string): Promise<number> {
    const files = [projectPath("plugins/variants/full.ts"), plugin];
    const aliases = ["leanometer=./runtime/sdk/mod.ts", "leanometer/plugins=./plugins/mod.ts"];
    const checkS = await this.timeDeno("check", "--config", "deno.json", ...files);
    const flags = ["--bundle", "--minify", `--outdir=${join(this.folder, "bare")}`];
    const esbuild = [
      "run",
      "--allow-all",
      "esbuild",
      ...aliases.map((alias) => `--alias:${alias}`),
    ];
    return checkS + await this.timeDeno(...esbuild, ...flags, ...files);
  }
}

async function warmFigures(shop: Workshop): Promise<Figure[]> {
  const firstS = await shop.timeBuild([shop.edit("edited")]);
  await shop.timeBare(shop.edit("edited"));
  const [warm, bare]: number[][] = [[], []];
  for (let run = 0; run < WARM_RUNS; run++) {
    warm.push(await shop.timeBuild([shop.edit("edited")]));
    bare.push(await shop.timeBare(shop.edit("edited")));
  }
  const [warmS, bareS] = [percentile(warm, 0.5), percentile(bare, 0.5)];
  return [
    { ...SECONDS, name: "First build, downloads aside", value: firstS, budget: 90 },
    {
      ...SECONDS,
      name: "Warm build, one plugin edited, with previews",
      value: warmS,
      budget: 3,
      note: `median of ${WARM_RUNS}`,
    },
    {
      ...TIMES,
      name: "The same, over bare deno check and esbuild",
      value: warmS / bareS,
      budget: 1.5,
      note: `those take ${bareS.toFixed(2)} s`,
    },
  ];
}

function emptyVariant(shop: Workshop): string {
  const variant = join(shop.folder, "empty.ts");
  Deno.writeTextFileSync(
    variant,
    `import { defineVariant } from "leanometer";
    export default defineVariant({ plugins: [] });`,
  );
  return variant;
}

async function scaleFigures(shop: Workshop): Promise<Figure[]> {
  const variant = emptyVariant(shop);
  async function measure(length: number): Promise<[seconds: number, bytes: number]> {
    const plugins = Array.from({ length }, (_, i) => shop.edit(`mode-${100 + i}`));
    const seconds = await shop.timeBuild(plugins, "--variant", variant);
    return [seconds, Deno.statSync(join(shop.folder, "out/bundle.bin")).size];
  }
  const [fewS, fewBytes] = await measure(10);
  const [manyS, manyBytes] = await measure(100);
  const linear = { ...TIMES, budget: 10 };
  const note = `${manyS.toFixed(1)} s against ${fewS.toFixed(1)} s, all of them new`;
  return [
    { ...linear, name: "Build time, 100 plugins over 10", value: manyS / fewS, note },
    {
      ...linear,
      name: "Bundle size, 100 plugins over 10",
      value: manyBytes / fewBytes,
      decimals: 2,
    },
  ];
}

async function editFigure(shop: Workshop): Promise<Figure> {
  const variant = emptyVariant(shop);
  const others = Array.from({ length: 99 }, (_, i) => shop.edit(`other-${i}`));
  const timeEdit = (beside: string[]): Promise<number> =>
    shop.timeBuild([shop.edit("edited"), ...beside], "--variant", variant);
  await timeEdit(others);
  const [alone, among]: number[][] = [[], []];
  for (let run = 0; run < WARM_RUNS; run++) {
    alone.push(await timeEdit([]));
    among.push(await timeEdit(others));
  }
  const [aloneS, amongS] = [percentile(alone, 0.5), percentile(among, 0.5)];
  return {
    ...TIMES,
    name: "Build after one edit, 100 plugins over 1",
    value: amongS / aloneS,
    budget: 2,
    note: `${amongS.toFixed(2)} s against ${aloneS.toFixed(2)} s, medians of ${WARM_RUNS}`,
  };
}

export async function buildFigures(): Promise<Figure[]> {
  const shop = new Workshop(await Deno.makeTempDir({ prefix: "leanometer-" }));
  try {
    return [...await warmFigures(shop), await editFigure(shop), ...await scaleFigures(shop)];
  } finally {
    await Deno.remove(shop.folder, { recursive: true });
  }
}
