/** What a run skipped and why: written into the tests' names, and read back from Deno's report. */

/** `deno task test` sets it, unless it is given `--long`. */
export const QUICK_VARIABLE = "LEANOMETER_QUICK_TESTS";

/** All that a test can need, and what to do about each. */
const REMEDIES = {
  "--long": "run `deno task test --long`",
  "JerryScript": "install 3.0.0 as in docs/engines.md, and set JERRYSCRIPT_PREFIX",
  "ESP-IDF": "install 5.5.5, or name a linked build in EMULATED_BUILD",
  "the ROM file": "ESP-IDF's installer brings it, or name its folder in ESP_ROM_ELF_DIR",
  "dosfstools and mtools": "install both",
  "release 1's firmware": "build it, and name its folder in RELEASE_1_BUILD",
  "LVGL": "install it as in docs/performance.md",
  "Chromium": "install it, or name Chrome's program in CHROMIUM",
  "esptool": "run `pip install esptool`",
  "a C compiler": "install GCC or Clang, or name yours in CC",
  "ThreadSanitizer": "name a compiler that has it in CC",
  "git": "install it, and run the tests in a clone",
  "Node": "install it, with npm",
  "Linux or macOS": "run them there",
  "recorded rides": "set RECORDINGS as in docs/estimator.md",
  "recorded laps": "set RECORDINGS as in docs/files.md",
  "STRESS": "set it as in docs/performance.md",
};

export type NeedName = keyof typeof REMEDIES;

const LABEL = / \[needs ([^\]]+)\]$/;

export function labelled(name: string, lacks: readonly NeedName[]): string {
  return lacks.length === 0 ? name : `${name} [needs ${lacks.join(", ")}]`;
}

/** A line for each cause, the commonest first. `names` are those of the skipped tests. */
export function summarise(names: readonly string[]): string[] {
  if (names.length === 0) return ["Nothing was skipped."];
  const causes = names.flatMap((name) => LABEL.exec(name)?.[1].split(", ") ?? [""]);
  const lines = [...Map.groupBy(causes, (cause) => cause)]
    .sort(([, one], [, other]) => other.length - one.length)
    .map(([cause, { length }]) => {
      const why = cause in REMEDIES
        ? `for want of ${cause}: ${REMEDIES[cause as NeedName]}`
        : "with no reason given";
      return `${String(length).padStart(5)} ${why}`;
    });
  const overlap = causes.length > names.length ? ", some for more than one reason" : "";
  return [`Skipped ${names.length}${overlap}:`, ...lines];
}
