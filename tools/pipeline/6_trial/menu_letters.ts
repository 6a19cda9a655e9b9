/** The trial run never opens the menu, so the letters that the menu will need are checked here. */

import type { Plugin } from "../../../lib/bundle/plugin.ts";
import type { Diagnostic } from "../../base/diagnostic.ts";
import { lettersIn } from "../../toolchain/generate/font_words.ts";
import { remembered } from "../memo.ts";
import { placeOf } from "../place.ts";

function builtInLetters(): Promise<string[]> {
  return remembered("letters", [], async () => {
    const { builtInFont } = await import("../../toolchain/generate/fonts.ts");
    return lettersIn(builtInFont("bold"));
  });
}

function lettersOfFonts(plugin: Plugin): string[] {
  const fonts = plugin.kind === "theme" ? [] : Object.values(plugin.fonts);
  return fonts.flatMap((font) => lettersIn(new Uint16Array(new Uint8Array(font).buffer)));
}

function menuTexts({ title, options }: Plugin): string {
  const shown = Object.values(options).filter((option) => option.title !== undefined);
  return [title, ...shown.flatMap((option) => [option.title, ...option.choices ?? []])].join("");
}

/** The runtime takes a letter from any plugin's font, and shows a control character as a space. */
export async function warnOfMenuLetters(plugins: readonly Plugin[]): Promise<Diagnostic[]> {
  const known = new Set([...await builtInLetters(), ...plugins.flatMap(lettersOfFonts)]);
  return plugins.filter(({ packed }) => packed === undefined).flatMap((plugin) => {
    const lacking = [...menuTexts(plugin)].find((letter) => letter > " " && !known.has(letter));
    return lacking === undefined ? [] : {
      ...placeOf(plugin.file, "title"),
      cause:
        `No font of ${plugin.id} has the letter "${lacking}", so the menu shows a question mark.`,
      next: "Add a font that has it to the plugin's fonts, or use another letter.",
    };
  });
}
