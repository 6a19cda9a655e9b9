/** The command line behind `deno task build` and its kin. */

import { runCommandLine } from "./tools/command_line.ts";

Deno.exit(
  await runCommandLine(Deno.args, {
    build: async () => (await import("./tools/commands/build.ts")).build,
    flash: async () => (await import("./tools/commands/flash.ts")).flash,
    dev: async () => (await import("./tools/commands/dev.ts")).dev,
    new: async () => (await import("./tools/commands/new.ts")).create,
    replay: async () => (await import("./tools/commands/replay.ts")).replay,
    log: async () => (await import("./tools/commands/log.ts")).log,
    app: async () => (await import("./tools/commands/app.ts")).app,
  }),
);
