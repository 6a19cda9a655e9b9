/// <reference lib="dom" />

/** One quantity's lane of a chart, drawn by uPlot. */

import uPlot from "uplot";
import { between } from "../../../lib/logs/signals.ts";
import { type Frame, type Paint, paintColumns } from "./columns.ts";
import { type ColorPair, formatValue, type Plottable } from "./quantities.ts";
import type { Points, Series } from "./thinning.ts";
import type { Span } from "./view.ts";

/** The plotted area is what these leave of a lane's width. */
export const AXIS_WIDTH_PX = 52;
export const RIGHT_MARGIN_PX = 14;
export const AXIS_FONT = '500 13px "Barlow Semi Condensed", sans-serif';
/** In that font, on average over a time's digits and colons. */
const SIGN_WIDTH_PX = 6;
const TIME_AXIS_HEIGHT_PX = 24;
/** The heights of a plotted area from which its axis has room for so many. */
const THREE_LABELS_PX = 28;
const FIVE_LABELS_PX = 110;
const LABEL_COLOR = "#9aa3b0";
const GRID = { stroke: "#232831", width: 1 };
/** Appended to a colour, as its alpha. */
const FILL_ALPHA = "2e";
const LINE_WIDTH_PX = 1.5;
const MOST_POINTS_IN_A_LINE = 250;

const SECONDS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30];
const MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 240, 480, 1440, 14_400, 144_000];
const TICKS_MS = [...SECONDS.map((s) => s * 1000), ...MINUTES.map((min) => min * 60_000)];

export interface PlotStyle {
  quantity: Plottable;
  /** One for each trace. A single trace is filled down to the axis. */
  colors: ColorPair[];
  /** Only the lowest lane labels the time. */
  formatTime?: (timeMs: number, decimals: number) => string;
  /** The steps between its labels, if they are not a clock's. */
  ticks?: number[];
}

/** In the canvas's pixels. The eye cannot part the finest of a phone's. */
function columnWidth(): number {
  return Math.max(Math.round(uPlot.pxRatio / 2), 1);
}

function paintOf({ quantity, colors }: PlotStyle, trace: number): Paint {
  const [negative, positive] = colors[trace];
  const line: Paint["line"] = quantity.isFlipped ? [negative, positive] : [positive, negative];
  if (colors.length > 1) return { line };
  return { line, fill: [line[0] + FILL_ALPHA, line[1] + FILL_ALPHA] };
}

/** One colour on each side of zero, which is the middle of the lane. */
function twoTone(plot: uPlot, [above, below]: Paint["line"]): CanvasGradient | string {
  if (above === below) return above;
  const { top, height } = plot.bbox;
  const gradient = plot.ctx.createLinearGradient(0, top, 0, top + (height || 1));
  gradient.addColorStop(0.5, above);
  gradient.addColorStop(0.5, below);
  return gradient;
}

function traceOptions({ line, fill }: Paint): uPlot.Series {
  return {
    width: LINE_WIDTH_PX,
    pxAlign: 0,
    points: { show: false },
    stroke: (plot) => twoTone(plot, line),
    fill: fill && ((plot) => twoTone(plot, fill)),
  };
}

function axisOptions({ quantity, formatTime, ticks = TICKS_MS }: PlotStyle): uPlot.Axis[] {
  const common = { font: AXIS_FONT, stroke: LABEL_COLOR, grid: GRID, ticks: { show: false } };
  const time: uPlot.Axis = {
    ...common,
    size: formatTime ? TIME_AXIS_HEIGHT_PX : 0,
    gap: 9,
    space: 64,
    incrs: ticks,
    values: (plot, ticksMs, _axis, _space, stepMs) => {
      const decimals = stepMs < 100 ? 2 : Number(stepMs < 1000);
      return ticksMs.map((tickMs) => {
        const label = formatTime?.(tickMs, decimals) ?? "";
        const { min, max } = plot.scales.x;
        const restPx = (max! - tickMs) / (max! - min!) *
          (plot.width - AXIS_WIDTH_PX - RIGHT_MARGIN_PX);
        return label.length * SIGN_WIDTH_PX / 2 <= restPx + RIGHT_MARGIN_PX ? label : "";
      });
    },
  };
  const value: uPlot.Axis = {
    ...common,
    size: AXIS_WIDTH_PX,
    splits: (plot, _axis, least, most) => {
      const heightPx = plot.bbox.height / uPlot.pxRatio;
      const fitting = heightPx > FIVE_LABELS_PX ? 5 : heightPx > THREE_LABELS_PX ? 3 : 2;
      const count = quantity.isUnsigned ? Math.min(fitting, 3) : fitting;
      return Array.from({ length: count }, (_, at) => between(least, most, at / (count - 1)));
    },
    values: (_plot, splits) =>
      splits.map((split) =>
        // A speed's unit is too long for the axis, and stands in the lane's title.
        quantity.isUnsigned ? String(split) : formatValue(quantity, split, quantity.decimals - 1)
      ),
  };
  return [time, value];
}

export class Plot {
  readonly #plot: uPlot;
  readonly #resizing: ResizeObserver;
  readonly #quantity: Plottable;
  readonly #paints: Paint[];
  #traces: readonly Series[] = [];
  #span: Span = { fromMs: 0, toMs: 1 };
  /** The traces, while they are too dense for uPlot's lines. */
  #dense: Points[] = [];

  /** The plot fills `host`, and follows its size. */
  constructor(host: HTMLElement, style: PlotStyle) {
    this.#quantity = style.quantity;
    this.#paints = style.colors.map((_, trace) => paintOf(style, trace));
    const options: uPlot.Options = {
      width: host.clientWidth,
      height: host.clientHeight,
      padding: [8, RIGHT_MARGIN_PX, style.formatTime ? 0 : 8, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: () => [this.#span.fromMs, this.#span.toMs] },
        y: { dir: style.quantity.isFlipped ? -1 : 1, range: () => this.#valueRange() },
      },
      axes: axisOptions(style),
      series: [{}, ...this.#paints.map(traceOptions)],
      hooks: { draw: [() => this.#paintDense()] },
    };
    this.#plot = new uPlot(options, this.#bare(), host);
    this.#resizing = new ResizeObserver(() => {
      const size = { width: host.clientWidth, height: host.clientHeight };
      if (size.width === this.#plot.width && size.height === this.#plot.height) return;
      this.#plot.setSize(size);
      this.draw(this.#traces, this.#span);
    });
    this.#resizing.observe(host);
  }

  draw(traces: readonly Series[], span: Span): void {
    this.#traces = traces;
    this.#span = span;
    const columns = this.#columns();
    const thinned = traces.map((trace) => trace.thin(span.fromMs, span.toMs, columns));
    const isDense = thinned.some(([timesMs]) => timesMs.length > MOST_POINTS_IN_A_LINE);
    this.#dense = isDense ? thinned : [];
    this.#plot.setData(isDense ? this.#bare() : uPlot.join(thinned));
  }

  close(): void {
    this.#resizing.disconnect();
    this.#plot.destroy();
  }

  /** Data for which uPlot draws its axes and no line. */
  #bare(): uPlot.AlignedData {
    return [[this.#span.fromMs, this.#span.toMs], ...this.#paints.map(() => [null, null])];
  }

  #columns(): number {
    const widthPx = this.#plot.width - AXIS_WIDTH_PX - RIGHT_MARGIN_PX;
    return Math.max(widthPx * uPlot.pxRatio / columnWidth(), 1);
  }

  #paintDense(): void {
    const { ctx, bbox } = this.#plot;
    const sliceMs = (this.#span.toMs - this.#span.fromMs) / this.#columns();
    // Whole columns, so that each holds the same rows wherever it is panned to.
    const firstSlice = Math.floor(this.#span.fromMs / sliceMs);
    const zeroY = this.#plot.valToPos(0, "y", true);
    const yPerUnit = this.#plot.valToPos(1, "y", true) - zeroY;
    const frame: Frame = {
      left: Math.round(bbox.left),
      columns: Math.ceil(this.#columns()) + 1,
      columnWidth: columnWidth(),
      lineWidth: LINE_WIDTH_PX * uPlot.pxRatio,
      zeroY: Math.round(zeroY),
      columnOf: (timeMs) => timeMs / sliceMs - firstSlice,
      yOf: (value) => zeroY + value * yPerUnit,
    };
    this.#dense.forEach((points, trace) => paintColumns(ctx, points, frame, this.#paints[trace]));
  }

  /** That of the whole recording, so that the scale holds still under a pan. */
  #valueRange(): [number, number] {
    const { rangeStep, isUnsigned } = this.#quantity;
    const reach = Math.max(rangeStep, ...this.#traces.map((trace) => trace.reach));
    const most = Math.ceil(reach / rangeStep) * rangeStep;
    return [isUnsigned ? 0 : -most, most];
  }
}
