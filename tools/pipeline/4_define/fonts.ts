/** A plugin's font files to the outlines that the renderer takes. */

import { sha256 } from "../../base/cache.ts";
import { displayPath } from "../../base/diagnostic.ts";
import type { Complaint } from "../../../lib/bundle/shape.ts";
import { remembered } from "../memo.ts";

/** Past Latin-1, and within 16 bits. */
const FOREIGN_CHARACTER = /[\u0100-\ud7ff\ue000-\uffff]/g;
const ESCAPE = /\\u([\da-f]{4})/gi;

/** A minified script is ASCII, so every other character in its strings stands as an escape. */
function foreignCharacters(code: string): string {
  const text = code.replace(ESCAPE, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return [...new Set(text.match(FOREIGN_CHARACTER))].sort().join("");
}

/** Besides the letters of Western Europe, it gets whichever the plugin's script holds. */
export async function readFont(path: string, code: string): Promise<Uint8Array | Complaint> {
  const name = `The font ${displayPath(path)}`;
  const characters = foreignCharacters(code);
  try {
    const file = await Deno.readFile(path);
    return await remembered("font", [sha256(file), characters], async () => {
      const { fontTable } = await import("../../toolchain/generate/font_table.ts");
      return new Uint8Array(fontTable(file, characters).buffer);
    });
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) {
      return { cause: `${name} does not exist.`, next: "Paths start from the plugin's folder." };
    }
    return {
      cause: `${name} cannot be used: ${(error as Error).message}`,
      next: "Give a TTF, OTF, WOFF or WOFF2 file that holds one font.",
    };
  }
}
