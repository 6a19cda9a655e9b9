import assert from "node:assert/strict";
import { Random } from "../../lib/rides/mod.ts";
import { compileWasm } from "../../tools/toolchain/wasm.ts";
import { assertNear } from "../support/near.ts";

const ENTRY = `
#include "base/maths.h"
__attribute__((export_name("sin"))) float test_sin(float x) { return lm_sinf(x); }
__attribute__((export_name("cos"))) float test_cos(float x) { return lm_cosf(x); }
__attribute__((export_name("atan2"))) float test_atan2(float y, float x) { return lm_atan2f(y, x); }
`;

const bytes = await compileWasm({
  name: "maths test",
  sources: ["runtime/base/maths.c"],
  generated: { "entry.c": ENTRY },
});
const { instance } = await WebAssembly.instantiate(bytes);
const maths = instance.exports as unknown as Pick<Math, "sin" | "cos" | "atan2">;

Deno.test("sine, cosine and arctangent are as accurate as their header says", () => {
  const random = new Random(1);
  for (let index = 0; index < 50_000; index++) {
    const [x, y] = random.vectorWithin(index % 2 === 0 ? 7 : 1000).map(Math.fround);
    assertNear(maths.sin(x), Math.sin(x), 2e-7);
    assertNear(maths.cos(x), Math.cos(x), 2e-7);
    assertNear(maths.atan2(y, x), Math.atan2(y, x), 4e-7);
  }
});

Deno.test("arguments without an answer give a finite one", () => {
  assert.deepEqual([maths.sin(NaN), maths.cos(Infinity), maths.atan2(0, 0)], [0, 1, 0]);
});
