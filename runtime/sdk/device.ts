import type { Contract } from "./contract_type.ts";
import type { EventType } from "./event.ts";
import type { Frame, Maxima } from "./frame.ts";
import type { NoOptions, Options, OptionValues } from "./options.ts";
import type { Bluetooth } from "./parts/bluetooth.ts";
import type { Card } from "./parts/card.ts";
import type { Gnss } from "./parts/gnss.ts";
import type { Settings } from "./parts/settings.ts";
import type { Storage } from "./parts/storage.ts";
import type { Battery, Clock, System } from "./parts/system.ts";
import type { Screen } from "./screen.ts";

/**
 * What a plugin may use. Each but `touch` adds the part of that name to its `device`.
 * The build refuses a board that lacks the hardware for one.
 */
export type Capability = Exclude<Contract["CAPABILITIES"][number], "draw">;

/** What a press and a touch have in common. */
export interface InputBase {
  /** A button held for 2 s, or a touch for 1 s. It comes while the control is still down. */
  readonly long: boolean;
  /** When the control went down, on the clock of `Frame.timeMs`. */
  readonly timeMs: number;
  /** Whether the display mode is showing, and not a plugin's screen. */
  readonly atHome: boolean;
}

/** Something that the rider did. A touch is in pixels from the centre of the screen. */
export type Input =
  | InputBase & { readonly control: "button1" | "button2" }
  | InputBase & { readonly control: "touch"; readonly x: number; readonly y: number };

/** Returns true to take the input, so that nothing behind it gets it. */
export type InputHandler = (input: Input) => boolean | void;

/** What `device.screens.open` takes. */
export interface ScreenSpec<Image extends string> {
  /** Lets what is behind it show. */
  overlay?: boolean;
  /** It shows readings, so the runtime labels a doubtful one, and a failing card, at its foot. */
  instrument?: boolean;
  /** Describes the screen, in every frame in which it can be seen. */
  draw(screen: Screen<Image>, frame: Frame): void;
  /** Is offered each press and touch, before the screens behind it. */
  input?: InputHandler;
  /**
   * Called once the screen has been closed because the rider held both buttons. Without it, that
   * stops the plugin.
   */
  escape?(): void;
}

/** A screen that `device.screens.open` has put up. */
export interface OpenScreen {
  /** Takes it away. */
  close(): void;
}

/** What `device.after` and `device.every` give. */
export interface Timer {
  /** Its handler is not called again. */
  cancel(): void;
}

/** How far the last calibration has come. */
export interface Calibration {
  /** `moved` and `implausible` are refusals: the stored calibration stays in use. */
  readonly state: Contract["CALIBRATION_STATES"][number];
  /** From 0 to 1. */
  readonly progress: number;
}

/** What every plugin has. */
export interface DeviceCore<Declared extends Options> {
  /** The plugin's own. */
  readonly id: string;
  /** The plugin's options, as they are now. */
  readonly options: OptionValues<Declared>;
  /** Changes and saves an option. False if the value is not allowed, or over 63 bytes as JSON. */
  setOption<Name extends keyof Declared & string>(
    name: Name,
    value: OptionValues<Declared>[Name],
  ): boolean;
  /** Calls `handler` in the first frame, and whenever any setting or option has changed. */
  onSettingsChange(handler: () => void): void;
  /** Calls `handler` before the device sleeps or restarts. A power cut gives no such warning. */
  onStop(handler: () => void): void;
  /** The time on the clock of `Frame.timeMs`. */
  nowMs(): number;
  /** Calls `handler` once, in the first frame after the delay. */
  after(delayMs: number, handler: () => void): Timer;
  /** Calls `handler` again and again, once a frame at most, without drifting. */
  every(periodMs: number, handler: () => void): Timer;
}

/** The parts of the device that a plugin gets by declaring them. */
export interface DeviceParts<Image extends string> {
  /** Screens of the plugin's own, and notices. */
  screens: {
    /** Shows a screen in front of the others, until it is closed. A plugin may have four open. */
    open(spec: ScreenSpec<Image>): OpenScreen;
    /** Shows a short notice for three seconds. */
    notify(title: string, detail?: string): void;
  };
  /** The buttons and the touch panel. */
  input: {
    /** Hears what no open screen took. If nothing takes it, a tap or button 1 changes the mode. */
    listen(handler: InputHandler): void;
    /** Makes the whole unit ignore touch, as in rain, or heed it again. */
    ignoreTouch(isIgnored: boolean): void;
    /** Whether any plugin has asked for that. */
    isTouchIgnored(): boolean;
  };
  /** The lean angle, its peaks, and calibration. */
  motion: {
    /** One value of the frame. For the quality, roll, pitch or G that is much quicker. */
    read<Name extends keyof Frame>(name: Name): Frame[Name];
    /** The state of the bike now, as a display mode gets it. */
    read(): Frame;
    /**
     * The peaks since this plugin last asked, whatever has reset the maxima. A peak counts about a
     * second after it happened, once it is known not to be a pothole or a fall.
     */
    takePeaks(): Maxima;
    /** The peaks of that last second. Within 1.3 s, `takePeaks` has them too, unless the bike fell. */
    pendingPeaks(): Maxima;
    /** For how long the bike has stood still. 0 while it moves, and for the first two seconds. */
    stillMs(): number;
    /** Sets `Frame.max` back to zero, for every plugin. */
    resetMaxima(): void;
    /** Starts calibrating, with the bike upright and still. False if the sensor is silent. */
    calibrate(): boolean;
    /** How far the last calibration has come. */
    calibration(): Calibration;
  };
  /** The device's settings, other plugins' options, and the themes. */
  settings: Settings;
  /** Flash of the plugin's own. */
  storage: Storage;
  /** Logs and files on the memory card. */
  card: Card;
  /** GATT services, and the link to a phone. */
  bluetooth: Bluetooth;
  /** The charge, and whether USB gives power. */
  battery: Battery;
  /** The date and the time of day. */
  clock: Clock;
  /** Position, speed and laps, by satellite. */
  gnss: Gnss;
  /** The unit's identity and health, sleep and the factory reset. */
  system: System;
  /** Messages between plugins. See `defineEvent`. */
  events: {
    /** Queues an event for all listeners. False past 24 in a frame, or if the queue is full. */
    emit<Data>(type: EventType<Data>, ...data: Data extends void ? [] : [data: Data]): boolean;
    /** Calls `handler` for each such event, whichever plugin sent it. */
    on<Data>(type: EventType<Data>, handler: (data: Data) => void): void;
  };
}

/** The device as one plugin sees it: the core, and the parts that it declared. */
export type Device<
  Granted extends Capability = never,
  Declared extends Options = NoOptions,
  Image extends string = never,
> = DeviceCore<Declared> & Pick<DeviceParts<Image>, Granted & keyof DeviceParts<Image>>;
