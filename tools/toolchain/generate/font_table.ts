/** A font file as the outlines, advances and kernings of an `lm_font`. */

import { create, type Font, type Glyph } from "fontkit";
import { fontWords } from "./font_words.ts";

const UNITS_PER_EM = 1000;
const REACH = 2000;
const MOST_POINTS = 0xffff;
/** As in `lm_outline_verb`. */
const [MOVE, LINE, CONTROL] = [0, 1, 2];
/** With three, the curves of ordinary letters stray by under a thousandth of an em. */
const QUADRATICS_PER_CUBIC = 3;

type Point = [x: number, y: number];
type OutlinePoint = [...Point, verb: number];

function characterRange(first: string, last: string): string[] {
  const start = first.charCodeAt(0);
  const length = last.charCodeAt(0) - start + 1;
  return Array.from({ length }, (_, i) => String.fromCharCode(start + i));
}

const ASCII = characterRange(" ", "~");
const WESTERN = [...characterRange("\u00a0", "ÿ"), ..."Œœ–—‘’“”•…‹›€−"];
/** Latin Extended-A and -B, and the capital sharp s. */
export const EXTENDED_LATIN: string = [...characterRange("\u0100", "\u024f"), "ẞ"].join("");
const KERNED = characterRange("A", "z").filter((character) => /\p{L}/u.test(character));

/** The renderer draws only quadratic curves, and PostScript outlines are cubic. */
function splitCubic(corners: Point[]): OutlinePoint[] {
  const blend = (weights: number[]): Point => {
    const along = (axis: 0 | 1): number =>
      corners.reduce((sum, corner, i) => sum + corner[axis] * weights[i], 0);
    return [along(0), along(1)];
  };
  const at = (t: number): Point =>
    blend([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t ** 2 * (1 - t), t ** 3]);
  return Array.from({ length: QUADRATICS_PER_CUBIC }).flatMap((_, i): OutlinePoint[] => {
    const [from, middle, to] = [i, i + 0.5, i + 1].map((step) => at(step / QUADRATICS_PER_CUBIC));
    const control = (axis: 0 | 1): number => 2 * middle[axis] - (from[axis] + to[axis]) / 2;
    return [[control(0), control(1), CONTROL], [...to, LINE]];
  });
}

/** The font's y runs upwards, and the screen's downwards. */
function outline(glyph: Glyph, scale: number): OutlinePoint[] {
  const points: OutlinePoint[] = [];
  for (const { command, args: [x, y, x2, y2, x3, y3] } of glyph.path.commands) {
    if (command === "moveTo") points.push([x, y, MOVE]);
    if (command === "lineTo") points.push([x, y, LINE]);
    if (command === "quadraticCurveTo") points.push([x, y, CONTROL], [x2, y2, LINE]);
    if (command === "bezierCurveTo") {
      const [startX, startY] = points.at(-1)!;
      points.push(...splitCubic([[startX, startY], [x, y], [x2, y2], [x3, y3]]));
    }
  }
  return points.map(([x, y, verb]) => [Math.round(x * scale), Math.round(-y * scale), verb]);
}

/** Left, top, right and bottom, with the control points taken in. */
function extent(points: OutlinePoint[]): number[] {
  if (points.length === 0) return [0, 0, 0, 0];
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

function kerningRows(font: Font, scale: number): number[][] {
  return KERNED.flatMap((left) =>
    KERNED.flatMap((right) => {
      const { glyphs, positions } = font.layout(left + right, { liga: false });
      const adjustment = Math.round((positions[0].xAdvance - glyphs[0].advanceWidth) * scale);
      return adjustment === 0 ? [] : [[left.charCodeAt(0) << 8 | right.charCodeAt(0), adjustment]];
    })
  );
}

interface Letter {
  character: string;
  advance: number;
  points: OutlinePoint[];
}

/** Not every font has tabular figures, and a number must not shake as its digits change. */
function spaceDigitsEvenly(letters: Letter[]): void {
  const digits = letters.filter(({ character }) => /\d/.test(character));
  const widest = Math.max(...digits.map(({ advance }) => advance));
  for (const digit of digits) {
    for (const point of digit.points) point[0] += Math.round((widest - digit.advance) / 2);
    digit.advance = widest;
  }
}

function open(file: Uint8Array): Font {
  const font = create(file as Parameters<typeof create>[0]);
  if ("fonts" in font) throw new Error("It is a collection of several fonts.");
  return font;
}

/**
 * It has the letters of Western Europe and `moreCharacters`, as far as the font has them. A font may
 * come in parts, each for some alphabets: `otherParts` supply what the first lacks.
 */
export function fontTable(
  file: Uint8Array,
  moreCharacters = "",
  otherParts: Uint8Array[] = [],
): Uint16Array {
  const parts = [file, ...otherParts].map(open);
  const [font] = parts;
  const scale = UNITS_PER_EM / font.unitsPerEm;
  const partWith = (character: string): Font | undefined =>
    parts.find((part) => part.hasGlyphForCodePoint(character.charCodeAt(0)));
  const others = [...new Set([...WESTERN, ...moreCharacters])].sort().filter(partWith);
  const letters = [...ASCII, ...others].map((character): Letter => {
    const [glyph] = (partWith(character) ?? font).layout(character, ["tnum"]).glyphs;
    const advance = Math.round(glyph.advanceWidth * scale);
    return { character, advance, points: outline(glyph, scale) };
  });
  spaceDigitsEvenly(letters);

  const allPoints: OutlinePoint[] = [];
  const glyphs = letters.map(({ character, advance, points }) => {
    const box = extent(points);
    if (box.some((edge) => Math.abs(edge) > REACH)) {
      throw new Error(`Its "${character}" reaches further than ${REACH / UNITS_PER_EM} ems.`);
    }
    const first = allPoints.push(...points) - points.length;
    return [character.charCodeAt(0), advance, ...box, first, points.length];
  });
  if (allPoints.length > MOST_POINTS) throw new Error(`It has over ${MOST_POINTS} points.`);

  const kernings = kerningRows(font, scale);
  const [, zeroTop] = extent(letters[ASCII.indexOf("0")].points);
  const capHeight = Math.round(font.capHeight * scale) || -zeroTop;
  return fontWords(capHeight, { glyphs, kernings, points: allPoints });
}
