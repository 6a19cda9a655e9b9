/** Writes each session of track mode to the card, and says what has not got there. */

import { type CardStatus, type Device, pluginStopped } from "leanometer";
import {
  lapEnded,
  lapUndone,
  recordsChanged,
  type Saving,
  savingChanged,
  sessionStarted,
  sessionStopped,
} from "../events.ts";
import { lapCells, LapFile } from "./lap_file.ts";
import { timeStamp } from "./names.ts";
import { Outbox } from "./outbox.ts";
import { type Recorder, type Recording, SAMPLES_SUFFIX } from "./recording.ts";

const PREFIX = "race_";
/** The rows that one lap file keeps in memory for a card. Any more wait in the outbox alone. */
const MOST_UNSAVED = 40;

export class RaceLog {
  private readonly outbox: Outbox;
  private recording: Recording | undefined;
  /** It stays open after its session, until the card has all of its rows. */
  private laps: LapFile | undefined;
  private isTiming = false;
  private lapStartMs = 0;
  /** The card's count of lost rows when the latest session began, and those lost in it. */
  private lostBefore = 0;
  private lostRows = 0;
  private announced: Saving | undefined;

  constructor(
    private readonly device: Device<"card" | "events" | "screens" | "storage">,
    private readonly recorder: Recorder,
    rateHz: () => number,
  ) {
    const { events } = device;
    this.outbox = new Outbox(device.storage);
    events.on(sessionStarted, ({ startMs, startedAt, firstLap = 1 }) => {
      this.start(startMs, startedAt, rateHz());
      this.recording?.samples?.setTag(firstLap, startMs);
      this.recording?.update({ wholeLaps: firstLap - 1 });
    });
    events.on(lapEnded, (lap) => {
      if (this.laps?.unsavedCount === MOST_UNSAVED) {
        this.laps.close();
        this.laps = new LapFile(device, this.outbox, this.laps.name);
      }
      this.laps?.add({ cells: lapCells(lap) });
      if (lap.isLast) return;
      this.lapStartMs += lap.lapMs;
      this.recording?.samples?.setTag(lap.number + 1, this.lapStartMs);
      this.recording?.update({ wholeLaps: lap.number });
    });
    events.on(lapUndone, (lap) => {
      this.laps?.takeBack(lapCells(lap));
      this.lapStartMs -= lap.lapMs;
      this.recording?.samples?.setTag(lap.number);
      this.recording?.update({ wholeLaps: lap.number - 1 });
    });
    events.on(recordsChanged, (records) => this.recording?.update({ records }));
    events.on(sessionStopped, () => this.stop());
    events.on(pluginStopped, ({ id }) => {
      // It can no longer say so itself, and others wait to hear it too.
      if (id === "track" && this.isTiming) events.emit(sessionStopped);
    });
    this.announce(device.card.status());
  }

  /** Call it every second. */
  watch(card: CardStatus): void {
    this.recording?.update();
    if (!this.isTiming) this.catchUp(card);
    this.announce(card);
  }

  private start(startMs: number, startedAt: string | undefined, rateHz: number): void {
    const { device } = this;
    this.recording?.close();
    this.laps?.close();
    this.isTiming = true;
    this.lapStartMs = startMs;
    this.lostBefore = device.card.status().lostRows;
    const file = { folder: "race", prefix: PREFIX, suffix: SAMPLES_SUFFIX };
    const rows = { tagColumn: "lap_number", fixes: this.recorder.hasReceiver, rateHz };
    const recording = this.recording = this.recorder.start({
      ...file,
      ...rows,
      startMs,
      startedAt,
    });
    const name = (): string => recording?.name ?? PREFIX + timeStamp(startedAt);
    this.laps = new LapFile(device, this.outbox, name);
    if (!recording || !this.laps.isOpen) {
      device.screens.notify("Not all is logged", "Too many logs are open");
    }
  }

  private stop(): void {
    this.announce(this.device.card.status());
    this.recording?.close();
    this.recording = undefined;
    this.isTiming = false;
    if (this.laps?.unsavedCount === 0) this.closeLaps();
  }

  private closeLaps(): void {
    this.laps?.close();
    this.laps = undefined;
  }

  /** Writes the laps that wait in the outbox, one file at a time. */
  private catchUp({ state }: CardStatus): void {
    if (this.laps?.unsavedCount === 0 || this.laps?.isOpen === false) this.closeLaps();
    if (this.laps || this.outbox.count === 0 || state !== "ready") return;
    const rows = this.outbox.oldestRun(MOST_UNSAVED);
    if (rows.length === 0) return;
    this.laps = new LapFile(this.device, this.outbox, () => rows[0].name);
    for (const row of rows) this.laps.add(row);
  }

  private announce({ state, lostRows: lostInAll }: CardStatus): void {
    if (this.isTiming) this.lostRows = lostInAll - this.lostBefore;
    const { announced, lostRows, outbox: { count } } = this;
    const isAsBefore = state === announced?.card && count === announced.unsavedLaps &&
      lostRows === announced.lostRows;
    if (isAsBefore) return;
    const saving = { card: state, unsavedLaps: count, lostRows };
    if (this.device.events.emit(savingChanged, saving)) this.announced = saving;
  }
}
