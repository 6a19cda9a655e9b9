/** A frame of each of a variant's screens, by which a rider can choose it. */

import type { Machine } from "../../../boards/sim/machine.ts";
import { DEVICE_OWNER } from "../../../runtime/contract.ts";
import { sha256 } from "../../base/cache.ts";
import type { Assembly } from "../../pipeline/5_assemble/assemble.ts";
import { bootUpright } from "../../pipeline/6_trial/rig.ts";
import { remembered } from "../../pipeline/memo.ts";
import { simulatorVersion } from "../../simulator/launch.ts";
import { encodePng } from "../../simulator/png.ts";

export interface Portrait {
  /** Of the plugin. */
  id: string;
  title: string;
  png: Uint8Array;
}

const CORNERING = {
  rollDeg: 38.4,
  pitchDeg: -4.2,
  gForward: 0.42,
  max: { leanLeftDeg: 41.8, leanRightDeg: 43.1, wheelieDeg: 9.5, accelG: 0.61, brakeG: 0.72 },
};
const STOPWATCH = { id: "track", label: "Stopwatch" };
const MOST_MENU_ITEMS = 20;
const PRESS_MS = 50;
const HOLD_MS = 2100;
const SETTLE_MS = 300;
const FIRST_LAP_MS = 102_300;
const SECOND_LAP_MS = 47_600;

function press(machine: Machine, button: "button1" | "button2", heldMs = PRESS_MS): void {
  machine.contact(button, true);
  machine.advance(PRESS_MS);
  machine.skip(heldMs - PRESS_MS);
  machine.advance(PRESS_MS);
  machine.contact(button, false);
  machine.advance(SETTLE_MS);
}

/** As a rider would: through the menu, and then for a lap and a half. */
function runStopwatch(machine: Machine): void {
  machine.show({});
  press(machine, "button2");
  // The menu draws its title first, and then the item in its middle.
  for (let item = 0; machine.texts()[1] !== STOPWATCH.label; item++) {
    if (item === MOST_MENU_ITEMS) throw new Error(`The menu has no item "${STOPWATCH.label}".`);
    press(machine, "button1");
  }
  press(machine, "button1", HOLD_MS);
  machine.show(CORNERING);
  for (const lapMs of [FIRST_LAP_MS, SECOND_LAP_MS]) {
    press(machine, "button1");
    machine.skip(lapMs);
    machine.advance(SETTLE_MS);
  }
}

async function takePortraits({ board, bundle, plugins }: Assembly): Promise<Portrait[]> {
  using cleanup = new DisposableStack();
  const machine = cleanup.adopt(await bootUpright(bundle, board), (booted) => booted.close());
  const portraits: Portrait[] = [];
  function take(id: string, title: string): void {
    machine.redraw({ whole: false });
    portraits.push({ id, title, png: encodePng(machine.pixels()) });
  }
  for (const { id, title } of plugins.filter(({ kind }) => kind === "mode")) {
    machine.setting(DEVICE_OWNER, "mode", id);
    // After the change of mode, which resets the maxima.
    machine.show(CORNERING);
    machine.advance(SETTLE_MS);
    take(id, title);
  }
  if (plugins.some(({ id }) => id === STOPWATCH.id)) {
    runStopwatch(machine);
    take(STOPWATCH.id, "Lap timer");
  }
  return portraits;
}

export async function portraitsOf(assembly: Assembly): Promise<Portrait[]> {
  const inputs = [sha256(assembly.bundle), await simulatorVersion("quickjs", assembly.board)];
  return remembered("portraits", inputs, () => takePortraits(assembly));
}
