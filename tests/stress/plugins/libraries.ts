/** Display modes on popular npm packages, each as its top level, its `draw` and any more fields. */

export const ON_LIBRARIES = {
  "d3-scale": [
    'import { scaleLinear } from "npm:d3-scale@4.0.3"; const s = scaleLinear([0, 60], [0, 100]);',
    "screen.number(s(frame.leanDeg));",
  ],
  "gl-matrix": [
    'import { vec2 } from "npm:gl-matrix@3.4.4";',
    "screen.number(vec2.length([frame.leanDeg, 0]));",
  ],
  "lodash-es": [
    'import { meanBy, sortBy } from "npm:lodash-es@4.18.1";',
    'screen.number(meanBy(sortBy([{ a: frame.leanDeg }, { a: 1 }], "a"), (item) => item.a));',
  ],
  "d3-shape": [
    'import { curveBasis, line } from "npm:d3-shape@3.2.0"; const path = line().curve(curveBasis);',
    "screen.number(path([[0, 0], [frame.leanDeg, 9], [20, 3]]).length);",
  ],
  "d3-array": [
    'import { bin, quantile } from "npm:d3-array@3.2.4"; const last = new Array(40).fill(0);',
    "last.shift(); last.push(frame.leanDeg); screen.number(quantile(last, 0.9) + bin()(last).length);",
  ],
  "d3-interpolate": [
    'import { interpolateHcl } from "npm:d3-interpolate@3.0.1"; const mix = interpolateHcl("lime", "red");',
    "screen.text(mix(frame.leanDeg / 60));",
  ],
  "d3-format": [
    'import { format } from "npm:d3-format@3.1.0"; const signed = format("+.1f");',
    "screen.text(signed(frame.rollDeg));",
    "heapKb: 32,",
  ],
  "simple-statistics": [
    'import { linearRegression, median } from "npm:simple-statistics@7.8.8";',
    "screen.number(median([1, frame.leanDeg, 3]) + linearRegression([[0, 0], [1, frame.leanDeg]]).m);",
  ],
  ramda: [
    'import * as R from "npm:ramda@0.30.1"; const total = R.pipe(R.map(Math.abs), R.sum);',
    "screen.number(total([frame.rollDeg, frame.pitchDeg]));",
  ],
  immer: [
    'import { produce } from "npm:immer@10.1.1"; let state = { most: { deg: 0 } };',
    "state = produce(state, (next) => { next.most.deg = frame.leanDeg; }); screen.number(state.most.deg);",
  ],
  tinycolor2: [
    'import tinycolor from "npm:tinycolor2@1.6.0";',
    'screen.circle({ radius: 50, color: tinycolor("red").spin(frame.leanDeg || 0).toHexString() });',
    "heapKb: 64,",
  ],
  "date-fns": [
    'import { formatDuration, intervalToDuration } from "npm:date-fns@4.1.0";',
    "screen.text(formatDuration(intervalToDuration({ start: 0, end: frame.timeMs })));",
  ],
  zod: [
    'import { z } from "npm:zod@3.23.8"; const lean = z.object({ leanDeg: z.number().max(60) });',
    'screen.text(lean.safeParse(frame).success ? "OK" : "OVER");',
  ],
  signals: [
    'import { computed, signal } from "npm:@preact/signals-core@1.8.0";' +
    "const lean = signal(0); const twice = computed(() => 2 * lean.value);",
    "lean.value = frame.leanDeg; screen.number(twice.value);",
  ],
  "simplex-noise": [
    'import { createNoise2D } from "npm:simplex-noise@4.0.3"; const noise = createNoise2D();',
    "screen.number(noise(frame.timeMs / 999, frame.leanDeg));",
    "heapKb: 32,",
  ],
};
