import assert from "node:assert/strict";
import { projectPath } from "../../tools/base/project.ts";
import { findTypeErrors } from "../../tools/pipeline/2_typecheck/check.ts";
import {
  folderWith,
  layoutSource,
  modeSource,
  pluginSource,
  themeSource,
  variantSource,
} from "../support/files.ts";

const lacks = (name) => new RegExp(`"${name}" does not exist on the device`);
const AS_IN_DRAW = /screen\.when, or move this to the mode's draw/;
const importing = (top) => modeSource("", { top });

/** A source, the line of its one mistake, and what the cause and next step must say. */
const MISTAKES = {
  "a syntax error": [modeSource("const = 3;"), 6, /Syntax error/],
  "a misspelt field": [modeSource("frame.rolDeg;"), 6, /Did you mean 'rollDeg'/],
  "a misspelt style": [modeSource('screen.text("a", { colour: "text" });'), 6, /'color'/],
  "an unknown role": [
    modeSource('screen.text("a", { color: "leanRigt" });'),
    6,
    /Unknown theme role "leanRigt". Did you mean "leanRight"/,
  ],
  "an unknown role in a theme": [
    themeSource('wheely: "#fff"'),
    5,
    /role "wheely". Did you mean "wheelie"/,
  ],
  "a bad colour": [
    modeSource('screen.arc({ color: "#12345" });'),
    6,
    /"#12345" is not a valid colour/,
  ],
  "a named colour in a theme": [themeSource('axis: "white"'), 5, /"white" is not a valid colour/],
  "a product with a live number": [layoutSource("2 * frame.max.accelG;"), 6, AS_IN_DRAW],
  "a part of a live number": [layoutSource("frame.rollDeg.abs() / 2;"), 6, AS_IN_DRAW],
  "a live number in a test": [layoutSource("frame.leanDeg > 40;"), 6, AS_IN_DRAW],
  "a live number as text": [layoutSource("frame.leanDeg.toFixed(0);"), 6, AS_IN_DRAW],
  "a live text in a test": [layoutSource('frame.leanSide === "L";'), 6, AS_IN_DRAW],
  "the time in a layout": [layoutSource("frame.timeMs;"), 6, AS_IN_DRAW],
  "a slip in a layout": [layoutSource('screen.text("a", { x: "1" });'), 6, /Mend this/],
  "an undeclared image": [modeSource('screen.image("logo");'), 6, /"logo"/],
  "an undeclared option": [modeSource("options.range;"), 6, /'range' does not exist/],
  "an undeclared capability": [
    pluginSource("device.motion.read();"),
    6,
    /add it to the plugin's capabilities/,
  ],
  "a preset outside the choices": [
    variantSource("plugins: [configure(builtIn.leanMode, { rangeDeg: 50 })],"),
    4,
    /'50' is not assignable/,
  ],
  "a missing import": [importing('import { a } from "./gone.ts";'), 1, /Cannot find the module/],
  "node:fs": [importing('import fs from "node:fs";'), 1, /"node:fs" is a Node module/],
  "a bare Node module": [importing('import "fs";'), 1, /"fs" is a Node module/],
  "a module from the web": [
    importing('import "https://example.com/a.js";'),
    1,
    /downloads no code/,
  ],
  Deno: [modeSource("Deno.exit();"), 6, lacks("Deno")],
  fetch: [modeSource('fetch("/");'), 6, lacks("fetch")],
  setTimeout: [modeSource("setTimeout(() => {});"), 6, /device\.after/],
  TextEncoder: [modeSource("new TextEncoder();"), 6, lacks("TextEncoder")],
  Date: [modeSource("Date.now();"), 6, /frame\.timeMs/],
  Intl: [modeSource("new Intl.NumberFormat();"), 6, lacks("Intl")],
  normalize: [modeSource('"é".normalize();'), 6, lacks("normalize")],
  findLast: [modeSource("[1].findLast((n) => n > 0);"), 6, lacks("findLast")],
  toSorted: [modeSource("[1].toSorted();"), 6, lacks("toSorted")],
  groupBy: [modeSource("Object.groupBy([1], String);"), 6, lacks("groupBy")],
  union: [modeSource("new Set().union(new Set());"), 6, lacks("union")],
  "iterator helpers": [modeSource("[1].values().toArray();"), 6, lacks("toArray")],
  "an error's cause": [modeSource('new Error("a", { cause: 1 });'), 6, lacks("cause")],
};

const SOUND = modeSource(
  `const own = { normalize: () => 1, cause: 2, big: [1].map(String).at(-1) };
    console.log(own.normalize(), "a-b".replaceAll("-", "+"), Object.hasOwn(own, "big"));
    screen.text("#1", { color: frame.rollDeg > 0 ? "#0f0" : "leanLeft" });`,
);

Deno.test("the type check", async (t) => {
  const cases = Object.entries(MISTAKES);
  using folder = folderWith({
    ...Object.fromEntries(cases.map(([, [source]], i) => [`${i}.ts`, source])),
    "sound.ts": SOUND,
  });
  const found = findTypeErrors(cases.map((_, i) => folder.path(`${i}.ts`)));

  for (const [i, [what, [, line, message]]] of cases.entries()) {
    await t.step(`explains ${what}`, () => {
      const own = found.filter(({ file }) => file === folder.path(`${i}.ts`));
      assert.deepEqual(own.map((problem) => problem.line), [line]);
      assert.match(`${own[0].cause} ${own[0].next}`, message);
    });
  }
  await t.step("accepts what the device has, and an author's own names", () => {
    const files = [folder.path("sound.ts"), projectPath("tests/fixtures/every_shape.ts")];
    assert.deepEqual(findTypeErrors(files), []);
  });
});
