/** How a test says what it needs. Without that it shows as ignored, and its name says why. */

import { existsSync } from "node:fs";
import { findProgram } from "../../tools/firmware/idf_environment.ts";
import { findJerryScript } from "../../tools/toolchain/jerryscript.ts";
import { findChromium } from "../../tools/upkeep/chromium.ts";
import { labelled, type NeedName, QUICK_VARIABLE } from "./skipped.ts";

export interface Need {
  name: NeedName;
  isMet: boolean;
}

/** `isMet` is asked once at the most, as it may start a program. */
export function need(name: NeedName, isMet: () => boolean): Need {
  let answer: boolean | undefined;
  return {
    name,
    get isMet() {
      return answer ??= isMet();
    },
  };
}

/** For a run of many seconds. Only `deno task test` leaves these out: `deno test` runs them. */
export const LONG = need("--long", () => !Deno.env.has(QUICK_VARIABLE));
export const JERRYSCRIPT = need("JerryScript", () => findJerryScript() !== undefined);
export const CHROMIUM = need("Chromium", () => findChromium() !== undefined);
export const UNIX = need("Linux or macOS", () => Deno.build.os !== "windows");
export const C_COMPILER = need("a C compiler", () => {
  const compiler = Deno.env.get("CC") || "cc";
  return existsSync(compiler) || findProgram(compiler) !== undefined;
});

export function recordedRide(path: string): Need {
  return need("recorded rides", () => existsSync(path));
}

/** Those of one of the accuracy benchmark's cases. */
export function ridesOf({ skipped }: { skipped?: string }): Need {
  return need("recorded rides", () => skipped === undefined);
}

export function recordedLaps(path: string): Need {
  return need("recorded laps", () => existsSync(path));
}

export function lacking(needs: readonly Need[]): NeedName[] {
  return needs.filter(({ isMet }) => !isMet).map(({ name }) => name);
}

/** As `Deno.test`. */
export function testNeeding(
  needs: readonly Need[],
  name: string,
  fn: Deno.TestDefinition["fn"],
): void {
  const lacks = lacking(needs);
  Deno.test({ name: labelled(name, lacks), ignore: lacks.length > 0, fn });
}
