import assert from "node:assert/strict";

type Numbers = number | readonly number[];

/** Of a number, or of each in a list. NaN is near nothing. */
export function assertNear(actual: Numbers, expected: Numbers, tolerance: number, what = ""): void {
  const [found, wanted] = [[actual].flat(), [expected].flat()];
  assert.equal(found.length, wanted.length);
  const at = found.findIndex((value, index) => !(Math.abs(value - wanted[index]) <= tolerance));
  if (at < 0) return;
  const place = wanted.length > 1 ? `at ${at}` : "";
  const words = [what, found[at], place, `is not within ${tolerance} of ${wanted[at]}`];
  assert.fail(words.filter((word) => word !== "").map(String).join(" "));
}
