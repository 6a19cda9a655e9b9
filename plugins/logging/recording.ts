/** The samples of one ride or race, with its notes, and its name until the clock is set. */

import type { Device, MotionLog, MotionLogSpec } from "leanometer";
import { timeStamp } from "./names.ts";
import { type Knowledge, Notes, NOTES_FILE } from "./notes.ts";

type Parts = Device<"card" | "clock" | "motion">;

export interface RecordingSpec extends Omit<MotionLogSpec, "name"> {
  /** Of the name, before the time. */
  prefix: string;
  startMs: number;
  /** The local time in its name. Undefined while the clock is unset. */
  startedAt: string | undefined;
}

/** The oldest are forgotten, and keep their numbers. */
const MOST_UNDATED = 20;
export const SAMPLES_SUFFIX = "_samples";

export class Recording {
  name: string;
  readonly samples: MotionLog | undefined;
  /** A ride's rows again with the fixes, as its own file has no columns for them. */
  private withFixes: MotionLog | undefined;
  private readonly notes: Notes;
  /** Of each file that the samples have been in: its name with its number, and no suffix. */
  private readonly stems: string[] = [];
  private lastPath: string | undefined;

  constructor(private readonly device: Parts, readonly spec: RecordingSpec) {
    this.name = spec.prefix + timeStamp(spec.startedAt);
    // First, so that the number in the name is one that no notes have either.
    this.notes = new Notes(device, this.name, spec.startMs);
    this.samples = device.card.openMotionLog({ ...spec, name: this.name });
  }

  /** For a ride, once the unit is known to have a receiver. Further calls do nothing. */
  addFixes(): void {
    const file = { name: this.name, suffix: SAMPLES_SUFFIX, fixes: true, aside: true };
    this.withFixes ??= this.device.card.openMotionLog({ ...this.spec, ...file });
  }

  /** Call it every second, and whenever there is news. */
  update(news?: Partial<Knowledge>): void {
    const path = this.samples?.path();
    if (path !== this.lastPath) this.noteStem(this.currentStem());
    this.lastPath = path;
    this.notes.update(news);
  }

  close(): void {
    this.update();
    this.samples?.close();
    this.withFixes?.close();
    this.notes.close();
  }

  /** Renames its files, whether they are open or closed. */
  async takeDate(startedAt: string): Promise<void> {
    const { folder, prefix, suffix = "" } = this.spec;
    // A race has its lap file under the name with no suffix.
    const files = [{ folder, suffix }, NOTES_FILE, ...suffix ? [{ folder, suffix: "" }] : []];
    if (this.withFixes) files.push({ folder, suffix: SAMPLES_SUFFIX });
    this.name = prefix + timeStamp(startedAt);
    for (let part = 1; part <= this.stems.length; part++) {
      const stem = this.stems[part - 1];
      if (stem === this.currentStem()) break;
      const dated = part === 1 ? this.name : `${this.name}_${part}`;
      for (const { folder, suffix } of files) {
        const pathOf = (name: string): string => `/logs/${folder}/${name}${suffix}.csv`;
        await this.device.card.rename(pathOf(stem), pathOf(dated));
      }
    }
    this.samples?.rename(this.name);
  }

  private noteStem(stem: string): void {
    if (stem !== "" && !this.stems.includes(stem) && this.stems.push(stem) > 1) this.notes.repeat();
  }

  private currentStem(): string {
    const path = this.samples?.path() ?? "";
    return path.slice(path.lastIndexOf("/") + 1, -`${this.spec.suffix ?? ""}.csv`.length);
  }
}

/** Starts recordings, and gives those that began with no clock their dates once it is set. */
export class Recorder {
  hasReceiver = false;
  private readonly undated: Recording[] = [];
  private isDating = false;

  constructor(private readonly device: Parts) {}

  /** Undefined if no log is free. */
  start(spec: RecordingSpec): Recording | undefined {
    const recording = new Recording(this.device, spec);
    if (recording.samples === undefined) return void recording.close();
    const isUndated = spec.startedAt === undefined;
    if (isUndated && this.undated.push(recording) > MOST_UNDATED) this.undated.shift();
    return recording;
  }

  /** Call it every second. Most calls have nothing to do, and are spared a promise's cost. */
  giveDates(): void {
    if (this.undated.length === 0 || this.isDating) return;
    if (this.device.clock.seconds() !== undefined) this.dateAll();
  }

  private async dateAll(): Promise<void> {
    const { card, clock } = this.device;
    this.isDating = true;
    while (this.undated.length > 0) {
      const startedAt = clock.at(this.undated[0].spec.startMs);
      if (startedAt === undefined || card.status().state === "absent") break;
      await this.undated.shift()?.takeDate(startedAt);
    }
    this.isDating = false;
  }
}
