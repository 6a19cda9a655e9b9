/** Reads what a build left in its folder, as segments to flash. */

import { existsSync } from "node:fs";
import { join } from "node:path";
import type { FlashableBoard } from "../../../boards/descriptor.ts";
import { sha256 } from "../../base/cache.ts";
import { Failure } from "../../base/diagnostic.ts";
import { readFields } from "../../base/json_file.ts";
import {
  bundleSegments,
  ImageError,
  readFirmware,
  type Segment,
} from "../../../boards/flash_image.ts";
import { isFields } from "../../../lib/bundle/shape.ts";

/** What of a build is written. */
export type Parts = "all" | "bundle" | "firmware";

export interface Built {
  variant: string;
  time: Date | null;
  segments: Segment[];
}

function read(file: string, next: string): Uint8Array {
  try {
    return Deno.readFileSync(file);
  } catch (error) {
    const cause = existsSync(file)
      ? (error as Error).message
      : "This file of the build is missing.";
    throw new Failure({ file, cause, next });
  }
}

function readCode(board: FlashableBoard, file: string, next: string): Segment {
  const image = read(file, next);
  try {
    return readFirmware(board, image).code;
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
    throw new Failure({
      file,
      cause: `The firmware image ${error.message}. Nothing was written.`,
      next,
    });
  }
}

export function readBuild(board: FlashableBoard, folder: string, parts: Parts): Built {
  const rebuild = `Build again, with: deno task build --board ${board.id}`;
  const file = join(folder, "bundle.bin");
  const bundle = read(file, rebuild);
  const manifest = readFields(join(folder, "manifest.json"));
  if (
    !isFields(manifest.bundle) || manifest.bundle.sha256 !== sha256(bundle)
  ) {
    throw new Failure({ file, cause: "The bundle does not match its manifest.", next: rebuild });
  }
  if (manifest.board !== board.id) {
    throw new Failure({
      file,
      cause: `The bundle is for the board ${manifest.board}.`,
      next: rebuild,
    });
  }
  const next = `${rebuild} --firmware. If the board has the firmware already, add --bundle-only.`;
  const code = parts === "bundle" ? [] : [readCode(board, join(folder, "firmware.bin"), next)];
  return {
    variant: String(manifest.variant),
    time: Deno.statSync(file).mtime,
    segments: [...code, ...parts === "firmware" ? [] : bundleSegments(board, bundle)],
  };
}
