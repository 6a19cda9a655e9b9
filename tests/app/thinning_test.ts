import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Series } from "../../ui/app/chart/thinning.ts";

function seriesOf(values, timeOf = (row) => row * 20) {
  return new Series(Float64Array.from(values, (_, row) => timeOf(row)), Float64Array.from(values));
}

Deno.test("thinning keeps the lowest and the highest value around every row in view", () => {
  const values = fc.array(fc.integer({ min: -600, max: 600 }), {
    minLength: 2,
    maxLength: 1500,
    size: "max",
  });
  const share = fc.double({ min: 0, max: 0.95, noNaN: true });
  const slices = fc.integer({ min: 1, max: 60 });
  const property = fc.property(values, share, share, slices, (values, start, cut, slices) => {
    const wholeMs = (values.length - 1) * 20;
    const fromMs = start * wholeMs;
    const toMs = wholeMs - cut * (wholeMs - fromMs);
    const sliceMs = (toMs - fromMs) / slices;
    const [timesMs, kept] = seriesOf(values).thin(fromMs, toMs, slices);
    assert.ok(timesMs.length <= 2 * (slices + 5));
    assert.deepEqual(timesMs, timesMs.toSorted((a, b) => a - b));
    assert.deepEqual(kept, timesMs.map((timeMs) => values[timeMs / 20]));
    for (let row = Math.ceil(fromMs / 20); row * 20 <= toMs; row++) {
      const near = kept.filter((_, point) => Math.abs(timesMs[point] - row * 20) <= sliceMs);
      assert.ok(Math.min(...near) <= values[row] && values[row] <= Math.max(...near));
    }
  });
  fc.assert(property, { seed: 7 });
});

Deno.test("a gap in the recording breaks the line, and has no value to read", () => {
  const series = seriesOf([1, 2, 3, 4], (row) => [0, 20, 9000, 9020][row]);
  assert.deepEqual(series.thin(0, 9020, 1000)[1], [1, 2, null, 3, 4]);
  assert.deepEqual([4000, 9004, 9999].map((timeMs) => series.peakNear(timeMs, 1)), [
    undefined,
    3,
    undefined,
  ]);
});

Deno.test("a span thins alike, whatever was shown before it", () => {
  const values = Array.from({ length: 5000 }, (_, row) => Math.sin(row * row));
  const shown = seriesOf(values);
  for (const [fromMs, toMs] of [[0, 30_000], [1234, 31_234], [700, 30_700], [700, 9000]]) {
    assert.deepEqual(shown.thin(fromMs, toMs, 70), seriesOf(values).thin(fromMs, toMs, 70));
  }
});
