import {
  addMenuItems,
  definePlugin,
  type Device,
  type Input,
  type MenuItem,
  type OpenScreen,
  pluginStopped,
} from "leanometer";
import {
  circuitChanged,
  lineCrossed,
  linePressed,
  type Saving,
  savingChanged,
  stopwatchArmed,
} from "../events.ts";
import { isMoving } from "../riding.ts";
import { Archive } from "./archive.ts";
import { openLapList } from "./lap_list.ts";
import { Pace } from "./pace.ts";
import { Stopwatch } from "./stopwatch.ts";
import { formatTime } from "./times.ts";
import { type Circumstances, type View, viewOf } from "./view.ts";

const CAPABILITIES = ["screens", "input", "motion", "events", "clock", "storage"] as const;
const OPTIONS = {
  shortestLapS: { title: "Shortest Lap (s)", default: 3, choices: [3, 10, 20, 30, 45, 60, 90] },
} as const;

/** Set while the stopwatch is up, so that it is up again after a power cut. */
const SHOWN_KEY = "shown";
/** A bike that stands for so long after a power cut is in the pits, and its session is over. */
const PARKED_MS = 120_000;

class TrackMode {
  private readonly archive: Archive;
  private readonly stopwatch: Stopwatch;
  private readonly pace: Pace;
  private shown: OpenScreen | undefined;
  /** Made again after each change. */
  private view: View | undefined;
  private saving: Saving | undefined;
  private circuit: Circumstances["circuit"];
  private isArmed = false;
  /** The summary is the last thing that the rider sees before home. */
  private isLeaving = false;

  constructor(private readonly device: Device<typeof CAPABILITIES[number], typeof OPTIONS>) {
    const refresh = (): void => this.refresh();
    this.pace = new Pace(device);
    this.archive = new Archive(device.storage);
    this.stopwatch = new Stopwatch(device, this.archive, refresh);
    device.onSettingsChange(refresh);
    device.events.on(savingChanged, (saving) => {
      this.saving = saving;
      refresh();
    });
    device.events.on(circuitChanged, ({ state }) => {
      this.circuit = state;
      refresh();
    });
    device.events.on(pluginStopped, ({ id }) => {
      if (id !== "gnss") return;
      this.circuit = undefined;
      this.pace.forget();
      refresh();
    });
  }

  /** After a power cut, puts the rider back where they were. */
  recover(): void {
    const { device, stopwatch } = this;
    stopwatch.recover();
    if (device.storage.get(SHOWN_KEY)) this.enter();
    if (stopwatch.phase.name !== "interrupted") return;
    const watch = device.every(1000, () => {
      if (stopwatch.phase.name !== "interrupted") watch.cancel();
      else if (device.motion.stillMs() > PARKED_MS) this.stop();
    });
  }

  crossLine(timeMs: number): void {
    if (this.isArmed) this.stopwatch.crossLine(timeMs, 1000 * this.device.options.shortestLapS);
  }

  exit(): void {
    this.stopwatch.reset();
    this.shown?.close();
    this.shown = undefined;
    this.isLeaving = false;
    this.device.storage.remove(SHOWN_KEY);
    this.refresh();
  }

  menuItems(): MenuItem[] {
    const { session, phase } = this.stopwatch;
    const items: MenuItem[] = [];
    const add = (item: MenuItem): number => items.push({ ...item, closes: true });
    add({ label: "Stopwatch", order: 60, select: () => this.enterAfresh() });
    if (this.shown === undefined) return items;
    if (session || phase.name === "interrupted") {
      add({ label: "Stop", order: 1, select: () => this.stop() });
    }
    add({ label: "Exit Track Mode", order: 2, select: () => this.leave() });
    if (session?.canUndo && session.last) {
      const detail = `Lap ${session.last.number}, ${formatTime(session.last.lapMs)}`;
      add({ label: "Undo Lap", order: 3, detail, select: () => this.stopwatch.undo() });
    }
    if (this.archive.hasLaps) {
      const isTiming = (): boolean => this.stopwatch.session !== undefined;
      const select = (): void => openLapList(this.device, this.archive, isTiming);
      add({ label: "Laps", order: 4, detail: "Of the recent sessions", select });
    }
    return items;
  }

  private enter(): void {
    const { device, stopwatch, archive } = this;
    device.storage.set(SHOWN_KEY, true);
    this.shown ??= device.screens.open({
      instrument: true,
      input: (input) => this.input(input),
      escape: () => this.escape(),
      draw: (screen, frame) => {
        this.view ??= viewOf(stopwatch.phase, {
          saving: this.saving,
          circuit: this.circuit,
          pace: this.pace,
          isKept: archive.hasAllLaps,
          isTouchIgnored: device.input.isTouchIgnored(),
        });
        this.view(screen, frame);
      },
    });
    this.refresh();
  }

  private refresh(): void {
    this.view = undefined;
    const isArmed = this.shown !== undefined && this.stopwatch.phase.name !== "stopped";
    if (isArmed !== this.isArmed) this.device.events.emit(stopwatchArmed, { isArmed });
    this.isArmed = isArmed;
  }

  private pressAtLine(timeMs: number): void {
    this.crossLine(timeMs);
    this.device.events.emit(linePressed, { timeMs });
  }

  private enterAfresh(): void {
    if (this.stopwatch.session === undefined) this.stopwatch.reset();
    this.isLeaving = false;
    this.enter();
  }

  private stop(): void {
    this.stopwatch.stop(this.device.nowMs());
  }

  /** By way of the summary, if that ends a session. */
  private leave(): void {
    const { name } = this.stopwatch.phase;
    if (name === "ready" || name === "stopped") return this.exit();
    this.stop();
    this.isLeaving = true;
  }

  private escape(): void {
    if (this.stopwatch.session) this.device.screens.notify("Timer stopped", "Both buttons held");
    this.exit();
  }

  /** Button 2 is left for the menu, and so is a long touch at a standstill. */
  private input({ control, long, timeMs }: Input): boolean {
    const isSlowTap = control === "touch" && long;
    if (control === "button2" || (isSlowTap && !isMoving(this.device))) return false;
    if (control === "button1" && long) this.stopwatch.stop(timeMs);
    else if (this.isLeaving) this.exit();
    else if (this.stopwatch.phase.name === "stopped") this.stopwatch.reset();
    else this.pressAtLine(timeMs);
    return true;
  }
}

/** The lap timer. It keeps its laps in flash; writing them to the card is the logging plugin's job. */
export default definePlugin({
  id: "track",
  title: "Track mode",
  capabilities: CAPABILITIES,
  options: OPTIONS,
  heapKb: 96,
  start(device) {
    const trackMode = new TrackMode(device);
    trackMode.recover();
    device.events.on(lineCrossed, ({ timeMs }) => trackMode.crossLine(Math.round(timeMs)));
    device.onStop(() => trackMode.exit());
    addMenuItems(device, () => trackMode.menuItems());
  },
});
