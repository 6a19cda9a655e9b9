import { projectPath } from "../../tools/base/project.ts";
import { environmentIn, execute, type Outcome } from "../support/command.ts";
import { Rig } from "./rig/mod.ts";

/** Runs the command line from `folder`, without ESP-IDF unless `env` names it. */
export function run(
  folder: { root: string },
  args: string[],
  env: Record<string, string> = {},
): Promise<Outcome> {
  return execute(Deno.execPath(), {
    args: ["run", "--allow-all", projectPath("build.ts"), ...args],
    cwd: projectPath(),
    env: { ...environmentIn(folder.root), ...env },
  });
}

/** A test on a board of its own, which has power but has not booted. */
export function rigTest(name: string, test: (rig: Rig) => void | Promise<void>): void {
  Deno.test(name, async () => await test(await Rig.create()));
}
