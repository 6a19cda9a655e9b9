import type { Handlers } from "../definition.ts";
import type { Timers } from "../timers.ts";

/** What the parts of one plugin's device share. */
export interface Context {
  /** A part adds those that the runtime calls it by. */
  handlers: Handlers;
  timers: Timers;
}
