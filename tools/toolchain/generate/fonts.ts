/** The built-in typeface as C: Barlow Semi Condensed (SIL OFL 1.1). */

import { WEIGHTS } from "../../../runtime/contract.ts";
import { generatedFile } from "./c_text.ts";
import { EXTENDED_LATIN, fontTable } from "./font_table.ts";

const CSS_WEIGHTS: Record<typeof WEIGHTS[number], number> = { bold: 600, medium: 500 };

export function builtInFont(weight: typeof WEIGHTS[number]): Uint16Array {
  const [latin, extended] = ["latin", "latin-ext"].map((part) => {
    const file = `barlow-semi-condensed-${part}-${CSS_WEIGHTS[weight]}-normal.woff`;
    return Deno.readFileSync(
      new URL(import.meta.resolve(`@fontsource/barlow-semi-condensed/files/${file}`)),
    );
  });
  return fontTable(latin, EXTENDED_LATIN, [extended]);
}

export function fontsSource(): string {
  const tables = WEIGHTS.map((name) =>
    `static const uint16_t ${name}[] = {\n${builtInFont(name).join(",\n")}\n};`
  );
  const fonts = WEIGHTS.map((name) => `(const lm_font *)${name}`);
  return generatedFile("Barlow Semi Condensed, copyright The Barlow Project Authors (OFL 1.1)", [
    '#include "gfx/font.h"',
    ...tables,
    `const lm_font *const lm_fonts[LM_WEIGHT_COUNT] = {${fonts.join(", ")}};`,
  ]);
}
