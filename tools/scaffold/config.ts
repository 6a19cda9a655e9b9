/** The `deno.json` that ties an author's folder to this copy of the tool. */

import { isAbsolute } from "node:path";
import { BOARDS } from "../../boards/mod.ts";
import config from "../../deno.json" with { type: "json" };
import { IS_PACKAGE, portablePath, PROJECT_ROOT, projectPath, runnable } from "../project.ts";

/** Relative where it can be, so that a repository which holds both may be moved or shared. */
function pathFrom(folder: string, target: string): string {
  const path = portablePath(folder, target);
  return isAbsolute(path) || path.startsWith("..") ? path : `./${path}`;
}

function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'"'"'`)}'`;
}

function asUrl(path: string): string {
  const escaped = path.replace(/[%#?]/g, encodeURIComponent);
  return isAbsolute(path) ? `file:///${escaped}` : escaped;
}

function checkoutFields(folder: string): object {
  const imports = Object.entries(config.exports).map((
    [name, path],
  ) => [name.replace(".", "leanometer"), asUrl(pathFrom(folder, projectPath(path)))]);
  return {
    imports: Object.fromEntries(imports),
    // It lets the checkout's files find their own dependencies.
    links: [asUrl(pathFrom(folder, PROJECT_ROOT))],
    // Otherwise a package.json for the plugin's sake would hide those dependencies.
    nodeModulesDir: "none",
  };
}

/** `flag` is the one by which the commands take the folder: `--plugin` or `--variant`. */
export function configSource(folder: string, flag: string): string {
  const entry = pathFrom(folder, runnable(projectPath("build.ts")));
  const task = (command: string): string =>
    `deno run --allow-all ${shellWord(entry)} ${command} ${flag} "$PWD"`;
  const tasks = {
    dev: task("dev"),
    test: "deno test --allow-all",
    build: task(`build --board ${BOARDS[0].id}`),
    flash: task(`flash --board ${BOARDS[0].id}`),
  };
  const resolution = IS_PACKAGE ? { nodeModulesDir: "manual" } : checkoutFields(folder);
  const content = { tasks, ...resolution, fmt: config.fmt, exclude: config.exclude };
  return `${JSON.stringify(content, null, 2)}\n`;
}
