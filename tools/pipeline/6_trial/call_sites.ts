/** Finds the lines that draw certain texts, by running the course again with each call watched. */

import type { Box } from "../../../boards/sim/text_boxes.ts";
import type { LogLine } from "../../../boards/sim/machine.ts";
import type { Assembly } from "../5_assemble/assemble.ts";
import type { Plugin } from "../../../lib/bundle/plugin.ts";
import { pack } from "../../../lib/bundle/pack.ts";
import { runCourse } from "./course.ts";
import type { Lap } from "./laps.ts";
import { bootUpright } from "./rig.ts";

const MARK = "call site";
const REPORT = new RegExp(`^${MARK} (\\d+) (\\S+) (\\S+)\n`);
/** What moves may be anywhere, so it is taken as this near: only what stands right there is nearer. */
const LIVE_DISTANCE_PX = 20;

export interface CallSite {
  text: string;
  /** What it was drawn at, in pixels from the top left of the screen. NaN if that is live. */
  x: number;
  y: number;
  /** With the trace of the call. */
  line: LogLine;
}

/**
 * It goes after a plugin's script, so that the source map still fits. See guest/host.ts. A report
 * has its text's index. That after the last is for a live number, which may show any digits: a
 * layout makes all its calls in one frame, and a frame's console has no room for a report of each.
 */
function watchSource(texts: readonly string[]): string {
  return `
;((host, texts) => {
  const { text, number } = host;
  const reported = new Set();
  const isLive = (value) => value instanceof Float32Array;
  const placed = (coordinate) => isLive(coordinate) ? NaN : coordinate || 0;
  function note(index, x, y) {
    if (index < 0) return;
    const trace = new Error().stack.match(/:\\d+:\\d+/g).slice(2, 10).join("\\n");
    const report = "${MARK} " + index + " " + placed(x) + " " + placed(y) + "\\n" + trace;
    if (!reported.has(report) && reported.size < 64) host.log("info", report);
    reported.add(report);
  }
  host.text = (...args) => {
    const [x, y] = args;
    note(texts.indexOf(args.at(-1)), x, y);
    text(...args);
  };
  host.number = (...args) => {
    const [decimals = 1, , unit, x, y] = args;
    const value = args.at(-1);
    const digits = () => Number(value).toFixed(decimals).replace(/^-(?=[0.]+$)/, "");
    note(isLive(value) || isLive(decimals) ? texts.length : texts.indexOf(digits()), x, y);
    note(texts.indexOf(unit), x, y);
    number(...args);
  };
})(__host, ${JSON.stringify(texts)});`;
}

function withWatch(plugin: Plugin, texts: readonly string[]): Plugin {
  if (plugin.kind === "theme") return plugin;
  return { ...plugin, script: { ...plugin.script, code: plugin.script.code + watchSource(texts) } };
}

/** Of the texts that these laps have found illegible. */
export async function findCallSites(
  assembly: Assembly,
  laps: readonly Lap[],
): Promise<CallSite[]> {
  const { board, plugins } = assembly;
  const texts = [...new Set(laps.flatMap(({ illegible }) => illegible.map(({ box }) => box.text)))];
  if (texts.length === 0) return [];
  const modes = laps.map(({ modeId }) => plugins.find(({ id }) => id === modeId));
  const watched = plugins.map((plugin) => withWatch(plugin, texts));
  const { bundle } = pack({ ...assembly, board: board.id, plugins: watched });
  const machine = await bootUpright(bundle, board);
  for (const mode of modes) Array.from(runCourse(machine, mode));
  const log = machine.takeLog();
  machine.close();

  const radiusPx = board.screen.diameterPx / 2;
  return log.flatMap((line) => {
    const [, index, x, y] = REPORT.exec(line.text) ?? [];
    if (index === undefined) return [];
    const shown = +index < texts.length ? [texts[+index]] : texts.filter((text) => !isNaN(+text));
    return shown.map((text) => ({ text, x: +x + radiusPx, y: +y + radiusPx, line }));
  });
}

/** Of several calls that drew the same text, the one that put it in this box. */
export function nearestSite(sites: readonly CallSite[], box: Box): CallSite | undefined {
  const gapPx = (at: number, low: number, high: number): number =>
    isNaN(at) ? LIVE_DISTANCE_PX : Math.max(low - at, at - high, 0);
  const distancePx = ({ x, y }: CallSite): number =>
    Math.hypot(gapPx(x, box.left, box.right), gapPx(y, box.top, box.bottom));
  return sites.toSorted((a, b) => distancePx(a) - distancePx(b))[0];
}
