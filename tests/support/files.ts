import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { cachePath } from "../../tools/base/cache.ts";
import { writeWhole } from "../../tools/base/whole_file.ts";

/** A folder of files that goes away with `using`. Its name has a space and accents in it. */
export function folderWith(files) {
  const root = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "lean ômètre " }));
  const folder = {
    root,
    path: (...parts) => join(root, ...parts),
    write(name, content) {
      Deno.mkdirSync(dirname(join(root, name)), { recursive: true });
      const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
      Deno.writeFileSync(join(root, name), bytes);
    },
    [Symbol.dispose]: () => Deno.removeSync(root, { recursive: true }),
  };
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}

/** The path of a folder that is named for its files, so that what is built from them is cached. */
export async function lastingFolderWith(files) {
  const root = cachePath("lean ômètre", files);
  for (const [name, content] of Object.entries(files)) {
    if (!existsSync(join(root, name))) await writeWhole(join(root, name), content);
  }
  return root;
}

/** The source of a display mode, with `body` on line 6. */
export function modeSource(body, { id = "probe", fields = "", top = "" } = {}) {
  return `import { defineDisplayMode } from "leanometer"; ${top}
export default defineDisplayMode({
  id: "${id}",
  title: "Probe", ${fields}
  draw(screen, frame, options) {
    ${body}
  },
});
`;
}

/** The same, with `body` as its layout. */
export function layoutSource(body, more = {}) {
  return modeSource(body, more).replace(
    "draw(screen, frame, options)",
    "layout(screen, frame, options)",
  );
}

/** The source of a general plugin, with `fields` on line 4 and `body` on line 6. */
export function pluginSource(body, { id = "probe", fields = "", top = "" } = {}) {
  return `import { defineEvent, definePlugin } from "leanometer"; ${top}
export default definePlugin({
  id: "${id}",
  title: "Probe", ${fields}
  start(device) {
    ${body}
  },
});
`;
}

/** The source of a theme, with `colors` on line 5. */
export function themeSource(colors, { id = "mine", title = "Mine" } = {}) {
  return `import { defineTheme } from "leanometer";
export default defineTheme({
  id: "${id}",
  title: ${JSON.stringify(title)},
  colors: { ${colors} },
});
`;
}

/** The source of a variant, with `fields` on line 4. */
export function variantSource(fields, top = "") {
  return `import { configure, defineVariant } from "leanometer";
import * as builtIn from "leanometer/plugins"; ${top}
export default defineVariant({
  ${fields}
});
`;
}
