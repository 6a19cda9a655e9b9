/** What the app carries, so that a rider builds nothing: each variant with pictures, and firmware. */

import type { FlashableBoard } from "../../../boards/descriptor.ts";
import { updateOf } from "../../../boards/flash_image.ts";
import { FLASHABLE_BOARDS } from "../../../boards/mod.ts";
import { readUpdate } from "../../../lib/parcel.ts";
import { CATALOGUE_FILE } from "../../../ui/app/assets.ts";
import type { CarriedFirmware, Catalogue, Edition } from "../../../ui/app/install/catalogue.ts";
import { projectPath } from "../../base/project.ts";
import { builtInVariants, findVariant } from "../../pipeline/1_locate/locate.ts";
import { assemble, type Assembly } from "../../pipeline/5_assemble/assemble.ts";
import type { Site } from "../bundle.ts";
import { galleryFiles } from "./gallery.ts";
import { portraitsOf } from "./portraits.ts";

export const CARRIED_BOARD: FlashableBoard = FLASHABLE_BOARDS[0];

/** In the order in which they are offered. `cover` is the id of the plugin to show first. */
const WORDS: Readonly<Record<string, { title: string; blurb: string; cover?: string }>> = {
  full: { title: "Everything", blurb: "All screens, the lap timer and recording" },
  street: { title: "Road", blurb: "Scales for road speeds, and recording", cover: "g-force" },
  track: { title: "Track day", blurb: "Lap timer, wide scales, full brightness", cover: "track" },
  minimal: { title: "Lean only", blurb: "One big number. No recording, and no phone" },
};

export interface Cargo {
  /** A merged image. */
  firmware?: Uint8Array;
  /** Whether a cable can be used where the app runs. */
  hasUsb: boolean;
}

async function editionOf(name: string, assembly: Assembly, files: Site): Promise<Edition> {
  const { title, blurb, cover } = WORDS[name] ?? { title: name, blurb: "" };
  const pictures = (await portraitsOf(assembly))
    .toSorted((one, other) => Number(other.id === cover) - Number(one.id === cover))
    .map(({ id, title, png }) => {
      const file = `screen-${name}-${id}.png`;
      files[file] = png;
      return { file, title };
    });
  const bundleFile = `variant-${name}.bin`;
  files[bundleFile] = assembly.bundle;
  const hasBluetooth = assembly.plugins.some(({ id }) => id === "bluetooth");
  return { name, title, blurb, hasBluetooth, bundleFile, pictures };
}

function carry(image: Uint8Array, hasUsb: boolean, files: Site): CarriedFirmware {
  const [updateFile, imageFile] = ["update.bin", hasUsb ? "firmware.bin" : undefined] as const;
  const update = files[updateFile] = updateOf(CARRIED_BOARD, image);
  if (imageFile) files[imageFile] = image;
  return { version: readUpdate(update).version, updateFile, imageFile };
}

export async function catalogueFiles({ firmware, hasUsb }: Cargo): Promise<Site> {
  const files: Site = {};
  const editions: Edition[] = [];
  const ids = new Set<string>();
  for (const name of new Set([...Object.keys(WORDS), ...builtInVariants()])) {
    const variantFile = findVariant(name, projectPath);
    const assembly = await assemble({ board: CARRIED_BOARD, variantFile, pluginFiles: [] });
    editions.push(await editionOf(name, assembly, files));
    for (const { id } of assembly.plugins) ids.add(id);
  }
  const catalogue: Catalogue = {
    board: CARRIED_BOARD.id,
    editions,
    builtInIds: [...ids],
    firmware: firmware && carry(firmware, hasUsb, files),
  };
  return { ...files, ...await galleryFiles(), [CATALOGUE_FILE]: JSON.stringify(catalogue) };
}
