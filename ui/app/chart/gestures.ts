/// <reference lib="dom" />

/** Moves a chart's view by drag, fling, pinch, wheel and keys. */

import { batch, effect } from "@preact/signals";
import { clamp, type View } from "./view.ts";

/** A fling loses two thirds of its speed in this time, much as a phone's lists do. */
const GLIDE_MS = 325;
const SLOWEST_GLIDE_PX_PER_MS = 0.03;
/** A fling's speed is that of the drag's last moments. */
const FLING_WINDOW_MS = 100;
const TAP_SLOP_PX = 6;
const WHEEL_PX_PER_DOUBLING = 300;
/** A touchpad's pinch comes as wheel events with Ctrl, in far smaller steps. */
const PINCH_PX_PER_DOUBLING = 70;
const WHEEL_PX_PER_LINE = 30;
const KEY_PAN_SHARE = 0.1;
const KEY_ZOOM_FACTOR = 1.5;

interface Point {
  x: number;
  y: number;
}

const KEYS: Readonly<Record<string, (view: View) => void>> = {
  "ArrowLeft": (view) => view.panBy(-KEY_PAN_SHARE),
  "ArrowRight": (view) => view.panBy(KEY_PAN_SHARE),
  "Home": (view) => view.show(-Infinity, view.widthMs),
  "End": (view) => view.show(Infinity, view.widthMs),
  "+": (view) => view.zoomTo(view.zoom * KEY_ZOOM_FACTOR),
  "=": (view) => view.zoomTo(view.zoom * KEY_ZOOM_FACTOR),
  "-": (view) => view.zoomTo(view.zoom / KEY_ZOOM_FACTOR),
  "0": (view) => view.reset(),
};

export class Gestures {
  readonly #surface: HTMLElement;
  readonly #view: View;
  readonly #listening = new AbortController();
  readonly #fingers = new Map<number, Point>();
  #trail: { x: number; timeMs: number }[] = [];
  #travelPx = 0;
  #glideRequest = 0;

  /** `surface` takes the input, and is as wide as the plotted area. */
  constructor(surface: HTMLElement, view: View) {
    this.#surface = surface;
    this.#view = view;
    const options = { signal: this.#listening.signal, passive: false };
    surface.addEventListener("pointerdown", (event) => this.#press(event), options);
    surface.addEventListener("pointermove", (event) => this.#move(event), options);
    surface.addEventListener("pointerup", (event) => this.#release(event), options);
    surface.addEventListener("pointercancel", (event) => this.#release(event), options);
    surface.addEventListener("pointerleave", (event) => this.#leave(event), options);
    surface.addEventListener("wheel", (event) => this.#wheel(event), options);
    surface.addEventListener("keydown", (event) => this.#key(event), options);
    surface.addEventListener("dblclick", () => view.reset(), options);
    // Whatever else moves the view ends a glide. The glide itself asks for its next frame later.
    const stopWatching = effect(() => {
      view.span.value;
      cancelAnimationFrame(this.#glideRequest);
    });
    this.#listening.signal.addEventListener("abort", stopWatching);
  }

  close(): void {
    cancelAnimationFrame(this.#glideRequest);
    this.#listening.abort();
  }

  #place(x: number): number {
    const { left, width } = this.#surface.getBoundingClientRect();
    return clamp((x - left) / width, 0, 1);
  }

  #drag(distancePx: number): void {
    this.#view.panBy(-distancePx / this.#surface.clientWidth);
  }

  #press(event: PointerEvent): void {
    if (event.button !== 0) return;
    cancelAnimationFrame(this.#glideRequest);
    this.#surface.setPointerCapture(event.pointerId);
    this.#fingers.set(event.pointerId, { x: event.clientX, y: event.clientY });
    this.#trail = [];
    if (this.#fingers.size === 1) this.#travelPx = 0;
  }

  #move(event: PointerEvent): void {
    const before = this.#fingers.get(event.pointerId);
    const now = { x: event.clientX, y: event.clientY };
    if (before) this.#fingers.set(event.pointerId, now);
    const other = [...this.#fingers].find(([id]) => id !== event.pointerId)?.[1];
    // With the whole ride in view there is nothing to pan, so a finger reads values as it goes.
    if (!before || (!other && this.#view.isWhole)) {
      this.#view.cursor.value = this.#place(now.x);
      return;
    }
    this.#travelPx += Math.abs(now.x - before.x);
    batch(() => {
      this.#view.cursor.value = undefined;
      if (other) this.#pinch(before, now, other);
      else this.#drag(now.x - before.x);
    });
    if (!other) this.#trail.push({ x: now.x, timeMs: event.timeStamp });
  }

  #pinch(before: Point, now: Point, other: Point): void {
    const gap = ({ x, y }: Point): number => Math.max(Math.hypot(x - other.x, y - other.y), 1);
    const anchor = this.#place((before.x + other.x) / 2);
    this.#view.zoomTo(this.#view.zoom * gap(now) / gap(before), anchor);
    this.#drag((now.x - before.x) / 2);
  }

  #release(event: PointerEvent): void {
    if (!this.#fingers.delete(event.pointerId)) return;
    const recent = this.#trail.filter(({ timeMs }) => event.timeStamp - timeMs < FLING_WINDOW_MS);
    this.#trail = [];
    if (event.type === "pointercancel" || this.#fingers.size > 0) return;
    if (this.#travelPx < TAP_SLOP_PX) {
      this.#view.cursor.value = this.#place(event.clientX);
    } else if (recent.length > 1 && !matchMedia("(prefers-reduced-motion)").matches) {
      const [first, last] = [recent[0], recent[recent.length - 1]];
      this.#glide((last.x - first.x) / Math.max(last.timeMs - first.timeMs, 1), performance.now());
    }
  }

  #glide(speedPxPerMs: number, sinceMs: number): void {
    if (Math.abs(speedPxPerMs) < SLOWEST_GLIDE_PX_PER_MS) return;
    this.#glideRequest = requestAnimationFrame((nowMs) => {
      const kept = Math.exp(-Math.max(nowMs - sinceMs, 0) / GLIDE_MS);
      this.#drag(speedPxPerMs * GLIDE_MS * (1 - kept));
      this.#glide(speedPxPerMs * kept, nowMs);
    });
  }

  #leave(event: PointerEvent): void {
    // A finger leaves as it lifts, and the values that it pointed at should stay.
    if (event.pointerType === "mouse") this.#view.cursor.value = undefined;
  }

  #wheel(event: WheelEvent): void {
    const scale = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_PX_PER_LINE;
    const isSideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
    // Fully zoomed out, the wheel scrolls the page past the chart.
    if (!isSideways && !event.ctrlKey && event.deltaY > 0 && this.#view.isWhole) return;
    event.preventDefault();
    if (isSideways) return this.#drag(-event.deltaX * scale);
    const perDoubling = event.ctrlKey ? PINCH_PX_PER_DOUBLING : WHEEL_PX_PER_DOUBLING;
    const factor = 2 ** (-event.deltaY * scale / perDoubling);
    this.#view.zoomTo(this.#view.zoom * factor, this.#place(event.clientX));
  }

  #key(event: KeyboardEvent): void {
    if (!Object.hasOwn(KEYS, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    KEYS[event.key](this.#view);
    this.#view.cursor.value = 0.5;
  }
}
