/** The values of a `layout`. A live number is the formula that `runtime/app/live.c` works out. */

import { LIVE_READINGS, LIVE_STEPS, QUALITIES } from "../../contract.ts";
import type { Interval, LiveNumber } from "../layout.ts";
import { SMALLEST_SHOWN_DEG } from "./frame.ts";

type Operand = LiveNumber | number;

function step(name: typeof LIVE_STEPS[number], operand = 0): number[] {
  return [LIVE_STEPS.indexOf(name), operand];
}

function stepsOf(operand: Operand): ArrayLike<number> {
  return operand instanceof Formula ? operand : step("constant", Number(operand));
}

/** A typed array, so that it crosses to the runtime in any place where a number could. */
export class Formula extends Float32Array implements LiveNumber {
  plus(other: Operand): Formula {
    return formula(this, stepsOf(other), step("plus"));
  }

  times(other: Operand): Formula {
    return formula(this, stepsOf(other), step("times"));
  }

  abs(): Formula {
    return formula(this, step("abs"));
  }

  clamp(low: Operand, high: Operand): Formula {
    return formula(this, stepsOf(low), step("max"), stepsOf(high), step("min"));
  }

  /** For `console.log`, which would print the steps. */
  toJSON(): string {
    return "a live number";
  }

  [Symbol.toPrimitive](): never {
    throw new TypeError(
      "A live number cannot be read. Show it with number(), work on it with times(-1) and its " +
        "kin, or move this to draw().",
    );
  }
}

function formula(...parts: ArrayLike<number>[]): Formula {
  const whole = new Formula(parts.reduce((length, part) => length + part.length, 0));
  let start = 0;
  for (const part of parts) {
    whole.set(part, start);
    start += part.length;
  }
  return whole;
}

function reading(name: typeof LIVE_READINGS[number]): Formula {
  return formula(step("reading", LIVE_READINGS.indexOf(name)));
}

/** A live text. It is each word while that word's number is within its interval. */
export class Words {
  constructor(readonly cases: Record<string, [LiveNumber, Interval]>) {}

  toJSON(): string {
    return "a live text";
  }

  [Symbol.toPrimitive](): never {
    throw new TypeError("A live text cannot be read. Show it with text(), or ask it with when().");
  }
}

export function makeLiveFrame(): object {
  const rollDeg = reading("rollDeg");
  const leanDeg = rollDeg.abs();
  const quality = reading("quality");
  const qualities: Words["cases"] = {};
  QUALITIES.forEach((name, place) => {
    qualities[name] = [quality, { atLeast: place, below: place + 1 }];
  });
  return {
    quality: new Words(qualities),
    rollDeg,
    leanDeg,
    leanSide: new Words({
      "L": [rollDeg.times(-1), { atLeast: SMALLEST_SHOWN_DEG }],
      "R": [rollDeg, { atLeast: SMALLEST_SHOWN_DEG }],
      "": [leanDeg, { below: SMALLEST_SHOWN_DEG }],
    }),
    pitchDeg: reading("pitchDeg"),
    gForward: reading("gForward"),
    max: {
      leanLeftDeg: reading("leanLeftDeg"),
      leanRightDeg: reading("leanRightDeg"),
      wheelieDeg: reading("wheelieDeg"),
      stoppieDeg: reading("stoppieDeg"),
      accelG: reading("accelG"),
      brakeG: reading("brakeG"),
    },
  };
}
