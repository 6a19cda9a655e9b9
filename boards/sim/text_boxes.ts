/** Matches the glyphs of a frame with what it says. */

/** In pixels from the top left of the screen. It may reach off the screen. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface TextBox extends Box {
  text: string;
  /** Of its largest letter. */
  sizePx: number;
  /** The box of each letter that leaves ink, which is up to two pixels larger than the ink. */
  glyphs: Box[];
}

const QUESTION_MARK = "?".codePointAt(0);

/** Each glyph is its character, its size, and its left, top, right and bottom. */
export function groupGlyphs(texts: readonly string[], glyphs: readonly number[][]): TextBox[] {
  let next = 0;
  return texts.flatMap((text) => {
    const start = next;
    for (const character of text.replace(/\s/g, "")) {
      const drawn = glyphs[next]?.[0];
      if (drawn === character.codePointAt(0) || drawn === QUESTION_MARK) next++;
    }
    const own = glyphs.slice(start, next);
    if (own.length === 0) return [];
    const column = (index: number): number[] => own.map((glyph) => glyph[index]);
    return [{
      text,
      sizePx: Math.max(...column(1)),
      left: Math.min(...column(2)),
      top: Math.min(...column(3)),
      right: Math.max(...column(4)),
      bottom: Math.max(...column(5)),
      glyphs: own.map(([, , left, top, right, bottom]) => ({ left, top, right, bottom })),
    }];
  });
}
