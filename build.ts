/** The command line: `deno task build`, `deno task replay`. */

import { runCommandLine } from "./tools/command_line.ts";

Deno.exit(
  await runCommandLine(Deno.args, {
    build: async () => (await import("./tools/commands/build.ts")).build,
    replay: async () => (await import("./tools/commands/replay.ts")).replay,
  }),
);
