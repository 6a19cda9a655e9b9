/** PNG and SVG files to the pixels that the renderer takes. */

import { Buffer } from "node:buffer";
import { PNG } from "pngjs";
import { LIMITS } from "../../../runtime/contract.ts";
import { sha256 } from "../../base/cache.ts";
import { displayPath } from "../../base/diagnostic.ts";
import type { Image } from "../../../lib/bundle/plugin.ts";
import type { Complaint } from "../../../lib/bundle/shape.ts";
import { remembered } from "../memo.ts";
import type { Rgba } from "./svg.ts";

const SIZE_OFFSET = 16;

function convert({ width, height, data }: Rgba): Image {
  const pixels = Buffer.alloc(width * height * 3);
  const scale = (value: number, largest: number): number => Math.round(value * largest / 255);
  for (let i = 0; i < width * height; i++) {
    const [red, green, blue, alpha] = data.subarray(4 * i, 4 * i + 4);
    // A clear pixel stays black, which packs better.
    if (alpha === 0) continue;
    pixels.writeUInt16LE(scale(red, 31) << 11 | scale(green, 63) << 5 | scale(blue, 31), 3 * i);
    pixels[3 * i + 2] = alpha;
  }
  return { width, height, pixels };
}

export async function readImage(path: string): Promise<Image | Complaint> {
  const name = `The image ${displayPath(path)}`;
  const isSvg = /\.svg$/i.test(path);
  try {
    const file = Buffer.from(Deno.readFileSync(path));
    const decoded = (decode: () => Rgba | Promise<Rgba>): Promise<Image> =>
      remembered("image", [sha256(file), isSvg], async () => convert(await decode()));
    if (isSvg) {
      // Loaded late, as few plugins need it.
      return await decoded(async () =>
        (await import("./svg.ts")).renderSvg(file, LIMITS.imageSidePx)
      );
    }
    // The size is read first, as a small file can unpack to gigabytes.
    const [width, height] = [file.readUInt32BE(SIZE_OFFSET), file.readUInt32BE(SIZE_OFFSET + 4)];
    const isPng = file.toString("latin1", 1, 4) === "PNG";
    if (!isPng || Math.max(width, height) <= LIMITS.imageSidePx) {
      return await decoded(() => PNG.sync.read(file));
    }
    return {
      cause: `${name} is ${width} by ${height} pixels, which is too large.`,
      next: `Scale it to ${LIMITS.imageSidePx} pixels a side at the most.`,
    };
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) {
      return { cause: `${name} does not exist.`, next: "Paths start from the plugin's folder." };
    }
    if (isSvg) {
      const cause = `${name} cannot be read as an SVG file: ${(error as Error).message}.`;
      return { cause, next: "Save it again as plain SVG, in UTF-8." };
    }
    return { cause: `${name} cannot be read as a PNG file.`, next: "Save it again as PNG or SVG." };
  }
}
