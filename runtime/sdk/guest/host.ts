/**
 * The host API, as `runtime/host/api_*.c` implement it. A function is absent unless the plugin has
 * its capability. Arguments are positional because that is cheapest for JerryScript.
 */

import type { Calibration } from "../device.ts";

type Amount = number | undefined;
type Word = string | undefined;
type Flag = boolean | undefined;

type At = [x: Amount, y: Amount];
type Size = [...At, width: Amount, height: Amount];
type Sweep = [...At, radius: Amount, width: Amount, fromDeg: Amount, toDeg: Amount];
type Solid = [color: Word, opacity: Amount];
type Paint = [...Solid, gradientTo: Word, gradientDirection: Word];
type Type = [...At, size: Amount, align: Word, weight: Word, spacing: Amount];
type Lettering = [...Type, maxWidth: Amount, ...Solid];
type Marks = [tickStep: Amount, lowMark: Amount, highMark: Amount];
type Meter = [value: number, min: number, max: number, ...Marks, color: Word, negative: Word];

export interface Host {
  log(level: "info" | "warn" | "error", text: string): void;
  toFixed(value: number, places: number): string | undefined;
  random(): number;
  now(): number;
  wakeAt(timeMs: number): void;
  option(name: string): string;
  setOption(name: string, json: string): boolean;

  // draw
  arc(...args: [...Sweep, roundEnds: Flag, ...Paint]): void;
  box(...args: [...Size, radius: Amount, border: Amount, ...Paint]): void;
  polygon(points: Float32Array, ...args: Paint): void;
  line(points: Float32Array, width: Amount, ...args: Paint): void;
  text(text: string, ...args: Lettering): void;
  measure(text: string, ...args: Type): number;
  number(value: number, decimals: Amount, scale: Amount, unit: Word, ...args: Lettering): void;
  gauge(...args: [...Meter, ...Sweep]): void;
  bar(...args: [...Meter, ...Size]): void;
  image(name: string, ...args: [...At, ...Solid]): void;

  // screens
  openScreen(id: number, overlay: Flag): void;
  closeScreen(id: number): void;
  notify(title: string, detail: Word): void;

  // motion
  frameValue(index: number): number | string;
  resetMaxima(): void;
  calibrate(): boolean;
  calibrationState(): Calibration["state"];
  calibrationProgress(): number;

  // settings
  setting(name: string): string;
  setSetting(name: string, json: string): boolean;

  // events
  emit(name: string, json: string): boolean;
}

/** Undefined off the device, where the SDK can be imported but no handler runs. */
export const host: Host = (globalThis as unknown as { __host: Host }).__host;
