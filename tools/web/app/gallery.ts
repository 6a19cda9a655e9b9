/** The app's own gallery: each of the examples as a `.lmp` file. */

import type { Shared } from "../../../lib/bundle/shared.ts";
import { projectFiles, projectPath } from "../../base/project.ts";
import { assemble } from "../../pipeline/5_assemble/assemble.ts";
import { galleryOf } from "../../sharing/gallery.ts";
import { sharedFileOf, sourcesFor } from "../../sharing/share.ts";
import type { Site } from "../bundle.ts";

export async function galleryFiles(): Promise<Site> {
  const files: Site = {};
  const plugins = new Map<string, Shared>();
  for (const path of projectFiles("examples", /^examples\/[^/]+\/mod\.ts$/)) {
    const file = projectPath(path);
    const shared = await sharedFileOf(await assemble(sourcesFor(file)), file);
    const name = `${shared.plugin.id}.lmp`;
    files[name] = shared.bytes;
    plugins.set(name, shared);
  }
  return { ...files, ...galleryOf(plugins).files };
}
