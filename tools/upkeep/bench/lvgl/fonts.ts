/** Our typeface as LVGL's fonts. They have 8 bits a pixel, which LVGL blends without unpacking. */

import { Buffer } from "node:buffer";
import { create, type Font } from "fontkit";
import config from "../../../../deno.json" with { type: "json" };
import { cachedFile, sha256 } from "../../../base/cache.ts";
import { renderSvg } from "../../../pipeline/4_define/svg.ts";
import { generatedFile } from "../../../toolchain/generate/c_text.ts";

const TYPEFACE =
  "@fontsource/barlow-semi-condensed/files/barlow-semi-condensed-latin-600-normal.woff";
const DIGITS = "0123456789";

/** By size. A font has only what is shown in it, as its tallest glyph sets a label's height. */
const CHARACTERS: Record<number, string> = {
  250: DIGITS,
  196: DIGITS,
  125: `.${DIGITS}`,
  100: "°",
  98: `.${DIGITS}`,
  78: "°",
  68: `.${DIGITS}`,
  64: "LR",
  60: "LR",
  54: "°",
  48: `.${DIGITS}`,
  44: "SW",
  32: `.${DIGITS}`,
  24: "AELNRSW",
  22: " ALMRX",
};

/** In pixels from the glyph's origin, with y upwards. */
interface Bitmap {
  code: number;
  advance: number;
  left: number;
  bottom: number;
  width: number;
  height: number;
  opacities: Uint8Array;
}

function typefaceFile(): Buffer {
  return Buffer.from(Deno.readFileSync(new URL(import.meta.resolve(TYPEFACE))));
}

async function rasterise(font: Font, character: string, size: number): Promise<Bitmap> {
  const [glyph] = font.layout(character, ["tnum"]).glyphs;
  const scale = size / font.unitsPerEm;
  const spacing = { code: character.charCodeAt(0), advance: glyph.advanceWidth * scale };
  if (glyph.path.commands.length === 0) {
    return { ...spacing, left: 0, bottom: 0, width: 0, height: 0, opacities: new Uint8Array() };
  }
  const { minX, minY, maxX, maxY } = glyph.bbox;
  const [left, bottom] = [Math.floor(minX * scale), Math.floor(minY * scale)];
  const [right, top] = [Math.ceil(maxX * scale), Math.ceil(maxY * scale)];
  const [width, height] = [right - left, top - bottom];
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">
    <path transform="matrix(${scale} 0 0 ${-scale} ${-left} ${top})" d="${glyph.path.toSVG()}"/>
  </svg>`;
  const { data } = await renderSvg(new TextEncoder().encode(svg), Infinity);
  const opacities = data.filter((_, at) => at % 4 === 3);
  return { ...spacing, left, bottom, width, height, opacities };
}

/** The glyphs are in the order of their codes. LVGL keeps glyph 0 for a missing one. */
function fontSource(name: string, glyphs: Bitmap[]): string {
  let bytes = 0;
  const rows = glyphs.map(({ advance, width, height, left, bottom, opacities }) => {
    const start = bytes;
    bytes += opacities.length;
    return `{${[start, Math.round(16 * advance), width, height, left, bottom].join(", ")}}`;
  });
  const first = glyphs[0].code;
  const lookup = glyphs.map(({ code }, i) => `[${code - first}] = ${i}`);
  const lowest = Math.min(...glyphs.map(({ bottom }) => bottom));
  const highest = Math.max(...glyphs.map(({ bottom, height }) => bottom + height));
  return `static const uint8_t ${name}_bitmap[] = {
${glyphs.flatMap(({ opacities }) => [...opacities]).join(",")}
};
static const lv_font_fmt_txt_glyph_dsc_t ${name}_glyphs[] = {{0}, ${rows.join(", ")}};
static const uint8_t ${name}_lookup[] = {${lookup.join(", ")}};
static const lv_font_fmt_txt_cmap_t ${name}_map = {
  .type = LV_FONT_FMT_TXT_CMAP_FORMAT0_FULL,
  .range_start = ${first},
  .range_length = sizeof ${name}_lookup,
  .glyph_id_start = 1,
  .glyph_id_ofs_list = ${name}_lookup,
};
static const lv_font_fmt_txt_dsc_t ${name}_tables = {
  .glyph_bitmap = ${name}_bitmap,
  .glyph_dsc = ${name}_glyphs,
  .cmaps = &${name}_map,
  .cmap_num = 1,
  .bpp = 8,
  .stride = 1,
};
static const lv_font_t ${name} = {
  .get_glyph_dsc = lv_font_get_glyph_dsc_fmt_txt,
  .get_glyph_bitmap = lv_font_get_bitmap_fmt_txt,
  .line_height = ${highest - lowest},
  .base_line = ${-lowest},
  .static_bitmap = 1,
  .dsc = &${name}_tables,
};`;
}

async function allFontsSource(): Promise<string> {
  const typeface = create(typefaceFile()) as Font;
  const [fonts, cases]: string[][] = [[], []];
  for (const [size, characters] of Object.entries(CHARACTERS)) {
    const glyphs = [...characters].sort().map((one) => rasterise(typeface, one, Number(size)));
    fonts.push(fontSource(`font_${size}`, await Promise.all(glyphs)));
    cases.push(`  case ${size}: return &font_${size};`);
  }
  return generatedFile("Barlow Semi Condensed, copyright The Barlow Project Authors (OFL 1.1)", [
    "#include <lvgl.h>",
    ...fonts,
    `const lv_font_t *font_of_size(int size) {
  switch (size) {\n${cases.join("\n")}\n  }
  return NULL;\n}`,
  ]);
}

/** C that defines `font_of_size`. */
export async function fontsSource(): Promise<string> {
  const converter = await Deno.readTextFile(new URL(import.meta.url));
  const inputs = [sha256(typefaceFile()), converter, config.imports.fontkit];
  const write = async (path: string): Promise<void> =>
    Deno.writeTextFile(path, await allFontsSource());
  return Deno.readTextFile(await cachedFile("lvgl-fonts.c", inputs, write));
}

export function capHeightPercent(): number {
  const { capHeight, unitsPerEm } = create(typefaceFile()) as Font;
  return Math.round(100 * capHeight / unitsPerEm);
}
