/** The typeface as the C tables of `runtime/gfx/font.h`: Barlow Semi Condensed (SIL OFL 1.1). */

import { create, type Font, type Glyph } from "fontkit";
import { WEIGHTS } from "../../runtime/contract.ts";
import { generatedFile } from "./c_text.ts";

const CSS_WEIGHTS: Record<typeof WEIGHTS[number], number> = { bold: 600, medium: 500 };

function characterRange(first: string, last: string): string[] {
  const start = first.charCodeAt(0);
  const length = last.charCodeAt(0) - start + 1;
  return Array.from({ length }, (_, i) => String.fromCharCode(start + i));
}

const CHARACTERS = [
  ...characterRange(" ", "~"),
  ...characterRange("\u00a0", "ÿ"),
  ..."Œœ–—‘’“”•…‹›€−",
];
const KERNED = characterRange("A", "z").filter((character) => /\p{L}/u.test(character));

function openFont(cssWeight: number): Font {
  const file = `barlow-semi-condensed-latin-${cssWeight}-normal.woff`;
  const url = new URL(import.meta.resolve(`@fontsource/barlow-semi-condensed/files/${file}`));
  return create(Deno.readFileSync(url)) as Font;
}

function row(...fields: (string | number)[]): string {
  return `{${fields.join(", ")}},`;
}

/** The font's y runs upwards, and the screen's downwards. */
function outlineRows(glyph: Glyph): string[] {
  const point = (x: number, y: number, verb: string): string =>
    row(Math.round(x), Math.round(-y), `LM_OUTLINE_${verb}`);
  return glyph.path.commands.flatMap(({ command, args: [x, y, endX, endY] }) => {
    if (command === "closePath") return [];
    if (command === "moveTo") return [point(x, y, "MOVE")];
    if (command === "lineTo") return [point(x, y, "LINE")];
    if (command === "quadraticCurveTo") return [point(x, y, "CONTROL"), point(endX, endY, "LINE")];
    throw new Error(`Only TrueType outlines are supported, and this one has a ${command}.`);
  });
}

/** Left, top, right and bottom, with the control points taken in. */
function extent(glyph: Glyph): number[] {
  if (glyph.path.commands.length === 0) return [0, 0, 0, 0];
  const { minX, minY, maxX, maxY } = glyph.path.cbox;
  return [Math.floor(minX), Math.floor(-maxY), Math.ceil(maxX), Math.ceil(-minY)];
}

function kerningRows(font: Font): string[] {
  return KERNED.flatMap((left) =>
    KERNED.flatMap((right) => {
      const { glyphs, positions } = font.layout(left + right, { liga: false });
      const adjustment = positions[0].xAdvance - glyphs[0].advanceWidth;
      return adjustment === 0 ? [] : [row(`'${left}' << 8 | '${right}'`, adjustment)];
    })
  );
}

function fontTables(name: string, font: Font): { tables: string[]; entry: string } {
  const points: string[] = [];
  const glyphs = CHARACTERS.map((character) => {
    const [glyph] = font.layout(character, ["tnum"]).glyphs;
    const outline = outlineRows(glyph);
    const first = points.length;
    points.push(...outline);
    return row(
      character.charCodeAt(0),
      glyph.advanceWidth,
      ...extent(glyph),
      first,
      outline.length,
    );
  });
  const kernings = kerningRows(font);
  const table = (type: string, part: string, rows: string[]): string =>
    `static const ${type} ${name}_${part}[] = {\n${rows.join("\n")}\n};`;
  return {
    tables: [
      table("lm_glyph", "glyphs", glyphs),
      table("lm_kerning", "kernings", kernings),
      table("lm_outline_point", "points", points),
    ],
    entry: row(
      font.capHeight,
      glyphs.length,
      kernings.length,
      ...["glyphs", "kernings", "points"].map((part) => `${name}_${part}`),
    ),
  };
}

export function fontsSource(): string {
  const fonts = WEIGHTS.map((name) => fontTables(name, openFont(CSS_WEIGHTS[name])));
  return generatedFile("Barlow Semi Condensed, copyright The Barlow Project Authors (OFL 1.1)", [
    '#include "gfx/font.h"',
    ...fonts.flatMap(({ tables }) => tables),
    `const lm_font lm_fonts[LM_WEIGHT_COUNT] = {\n${
      fonts.map(({ entry }) => entry).join("\n")
    }\n};`,
  ]);
}
