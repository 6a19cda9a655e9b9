/** Keeps the plugins that a rider has added when the set of screens changes. */

import type { Plugin } from "../../../lib/bundle/plugin.ts";
import type { Session } from "../device/session.ts";
import { agrees } from "../parts/questions.tsx";
import { carryOver } from "../plugins/compose.ts";
import { askUnit } from "../plugins/unit.ts";
import type { Errand } from "./job.tsx";

const LIST = new Intl.ListFormat("en");

interface Change {
  /** The bundle of the chosen set. */
  set: Uint8Array;
  builtInIds: readonly string[];
  errand: Errand;
  signal: AbortSignal;
}

function agreesToLose(left: readonly Plugin[]): Promise<boolean> {
  return agrees({
    title: `Install without ${LIST.format(left.map(({ title }) => `“${title}”`))}?`,
    text: "That does not fit beside this set, and would be removed from your LeanOMeter.",
    verb: "Install anyway",
  });
}

/** What to send, or undefined if the rider would rather not lose a plugin. */
export async function withRidersPlugins(
  to: Session,
  { set, builtInIds, errand, signal }: Change,
): Promise<Uint8Array | undefined> {
  const unit = await askUnit(to, (share) => errand.report("Looking for your plugins", share));
  signal.throwIfAborted();
  if (unit.phase === "empty") return set;
  if (unit.phase !== "running") {
    const cause = unit.phase === "failed"
      ? unit.text
      : "Its version is too old to say what it runs.";
    const text = `${cause} Any plugins that you have added would be lost.`;
    const title = "Your LeanOMeter's plugins cannot be read";
    return await agrees({ title, text, verb: "Install anyway" }) ? set : undefined;
  }
  // A built-in plugin gives no version, so one that does has taken the place of such.
  const added = unit.plugins.filter(({ id, about }) => !builtInIds.includes(id) || about.version);
  const { bundle, left } = carryOver(set, added, unit.hostApi);
  return left.length === 0 || await agreesToLose(left) ? bundle : undefined;
}
