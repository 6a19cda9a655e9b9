import {
  addMenuItems,
  definePlugin,
  type Device,
  type Frame,
  type Input,
  type MenuItem,
  type OpenScreen,
  type Screen,
  type Timer,
} from "leanometer";
import { lapEnded, sessionStarted, sessionStopped } from "../events.ts";
import { Session } from "./session.ts";
import { captionsOf, drawTimer, summaryOf } from "./view.ts";

const PEAKS_PERIOD_MS = 250;

class Stopwatch {
  /** While the timer runs. */
  session: Session | undefined;
  private sampling: Timer | undefined;
  private captions = captionsOf(undefined);
  /** From stopping the timer until the next tap. */
  private drawSummary: ((screen: Screen) => void) | undefined;

  constructor(private readonly device: Device<"motion" | "events">) {}

  draw(screen: Screen, frame: Frame): void {
    if (this.drawSummary) this.drawSummary(screen);
    else drawTimer(screen, frame, this.session, this.captions);
  }

  /** Button 2 and a long touch are left for the menu. */
  input({ control, long, timeMs }: Input): boolean {
    if (control === "button2" || (control === "touch" && long)) return false;
    if (long) this.stop(timeMs);
    else if (this.drawSummary) this.drawSummary = undefined;
    else if (this.session) this.endLap(this.session, timeMs, false);
    else this.start(timeMs);
    return true;
  }

  stop(timeMs: number): void {
    const { session } = this;
    if (session === undefined) return;
    this.endLap(session, timeMs, true);
    this.sampling?.cancel();
    this.session = undefined;
    this.captions = captionsOf(undefined);
    this.drawSummary = summaryOf(session);
    this.device.events.emit(sessionStopped);
  }

  private start(startMs: number): void {
    const { motion, events, every, nowMs } = this.device;
    const session = this.session = new Session(startMs, motion.pendingPeaks());
    // Those from before the start are not this session's.
    motion.takePeaks();
    this.sampling = every(PEAKS_PERIOD_MS, () => session.addPeaks(motion.takePeaks(), nowMs()));
    this.captions = captionsOf(session);
    events.emit(sessionStarted, { startMs });
  }

  private endLap(session: Session, timeMs: number, isLast: boolean): void {
    const { motion, nowMs } = this.device;
    session.addPeaks(motion.takePeaks(), nowMs());
    const lap = session.endLap(timeMs, !isLast, motion.pendingPeaks());
    if (lap) this.device.events.emit(lapEnded, { ...lap, isLast });
    this.captions = captionsOf(session);
  }
}

/** The lap timer. It only tells of its laps: writing them down is the logging plugin's job. */
export default definePlugin({
  id: "track",
  title: "Track mode",
  capabilities: ["screens", "motion", "events"],
  start(device) {
    let stopwatch = new Stopwatch(device);
    let shown: OpenScreen | undefined;
    const stop = (): void => stopwatch.stop(device.nowMs());

    function enter(): void {
      shown ??= device.screens.open({
        instrument: true,
        draw: (screen, frame) => stopwatch.draw(screen, frame),
        input: (input) => stopwatch.input(input),
      });
    }

    function exit(): void {
      stop();
      shown?.close();
      shown = undefined;
      stopwatch = new Stopwatch(device);
    }

    device.onStop(stop);
    addMenuItems(device, () => {
      const items: MenuItem[] = [{ label: "Stopwatch", order: 60, closes: true, select: enter }];
      if (stopwatch.session) items.push({ label: "Stop", order: 1, closes: true, select: stop });
      if (shown) items.push({ label: "Exit Track Mode", order: 2, closes: true, select: exit });
      return items;
    });
  },
});
