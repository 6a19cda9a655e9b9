import type { Board } from "../../../boards/descriptor.ts";
import { sim } from "../../../boards/sim/board.ts";
import config from "../../../deno.json" with { type: "json" };
import { WEIGHTS } from "../../../runtime/contract.ts";
import { cachedFile } from "../../base/cache.ts";
import { projectPath } from "../../base/project.ts";
import { apiHeader, apiSource } from "./api.ts";
import { contractHeader, simHeader } from "./headers.ts";
import { requestFiles } from "./requests.ts";

async function cachedFonts(): Promise<string> {
  const inputs = [
    ...["fonts", "font_table", "font_words", "c_text"]
      .map((name) => Deno.readTextFileSync(projectPath(`tools/toolchain/generate/${name}.ts`))),
    config.imports["@fontsource/barlow-semi-condensed"],
    config.imports.fontkit,
    WEIGHTS,
  ];
  const path = await cachedFile("fonts.c", inputs, async (output) => {
    const { fontsSource } = await import("./fonts.ts");
    await Deno.writeTextFile(output, fontsSource());
  });
  return Deno.readTextFile(path);
}

/** The C files that are made and not kept in git, by name. */
export async function generatedFiles(board: Board = sim): Promise<Record<string, string>> {
  return {
    "contract.h": contractHeader(),
    "api.h": apiHeader(),
    "api.c": apiSource(),
    "sim.h": simHeader(board),
    ...requestFiles(),
    "fonts.c": await cachedFonts(),
  };
}
