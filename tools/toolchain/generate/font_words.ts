/** An `lm_font` as 16-bit words, which `runtime/gfx/font.h` lays out. */

const HEADER_WORDS = 4;
const GLYPH_WORDS = 8;

/** Each is a list of rows. A glyph's row starts with its character. */
interface Tables {
  glyphs: number[][];
  kernings: number[][];
  points: number[][];
}

export function fontWords(capHeight: number, { glyphs, kernings, points }: Tables): Uint16Array {
  const header = [capHeight, glyphs.length, kernings.length, points.length];
  return Uint16Array.from([header, ...glyphs, ...kernings, ...points].flat());
}

export function lettersIn(font: Uint16Array): string[] {
  const [, length] = font;
  return Array.from(
    { length },
    (_, i) => String.fromCharCode(font[HEADER_WORDS + GLYPH_WORDS * i]),
  );
}
