/** TypeScript to one minified script that JerryScript can parse. */

import { Buffer } from "node:buffer";
import { resolve } from "node:path";
import type * as esbuild from "esbuild";
import type { Script, SourceMap } from "../../../lib/bundle/plugin.ts";
import { CAPABILITIES } from "../../../runtime/contract.ts";
import { type Diagnostic, failOn, Failure } from "../../base/diagnostic.ts";
import { PROJECT_ROOT, projectPath } from "../../base/project.ts";
import { FIND_MODULE } from "../1_locate/imports.ts";
import { placeAt, placeOf } from "../place.ts";
import type { Survey } from "../survey.ts";
import { cachedBuild, type Result } from "./cached_build.ts";
import { refuseEncoding } from "./encoding.ts";
import { resolver } from "./resolver.ts";
import { isInPackage } from "./trace.ts";
import { withWholeStrings } from "./whole_strings.ts";

const ENTRY_NAME = "<entry>";
const PRELUDE = projectPath("runtime/sdk/guest/prelude.ts");
const REJECTIONS = projectPath("runtime/sdk/guest/rejections.ts");

const OPTIONS = {
  absWorkingDir: PROJECT_ROOT,
  outfile: "script.js",
  bundle: true,
  format: "iife",
  platform: "neutral",
  mainFields: ["module", "main"],
  // Many packages ask, and expect their bundler to answer.
  define: { "process.env.NODE_ENV": '"production"' },
  // JerryScript stumbles on some later syntax, such as static blocks and `using`.
  target: "es2020",
  supported: {
    "regexp-lookbehind-assertions": false,
    "regexp-named-capture-groups": false,
    "regexp-unicode-property-escapes": false,
    "dynamic-import": false,
    // So that every promise comes from `Promise`, where guest/rejections.ts can watch it.
    "async-await": false,
    "async-generator": false,
    "for-await": false,
  },
  logOverride: { "unsupported-regexp": "warning" },
  logLevel: "silent",
  // JerryScript locates a fault by its statement, and tells statements apart only by their line. So
  // they are not joined by `minifySyntax`, and each starts a line. `whole_strings.ts` tidies up.
  lineLimit: 1,
  minifyWhitespace: true,
  minifyIdentifiers: true,
  legalComments: "none",
  sourcemap: "external",
  tsconfigRaw: {},
} satisfies esbuild.BuildOptions;

function explain(message: esbuild.Message, files: readonly string[]): Diagnostic {
  const { location, text } = message;
  if (location === null || location.file === ENTRY_NAME) {
    const file = files.at(-1)!;
    if (!text.startsWith("No matching export")) return { file, cause: text };
    return {
      ...placeOf(file, "defineDisplayMode", "defineTheme", "definePlugin", "defineVariant"),
      cause: "The file has no default export.",
      next: "Export the definition, as in: export default defineDisplayMode({ ... });",
    };
  }
  // esbuild counts a column in bytes.
  const before = Buffer.from(location.lineText).toString("utf8", 0, location.column);
  const place = placeAt(resolve(PROJECT_ROOT, location.file), location.line, before.length + 1);
  if (message.id === "unsupported-regexp") {
    return {
      ...place,
      cause: "JerryScript cannot run this regular expression.",
      next: "Write it without lookbehind, named groups, \\p{...} and the flags d and v.",
    };
  }
  if (text.startsWith("Could not resolve")) return { ...place, cause: text, next: FIND_MODULE };
  return { ...place, cause: text, next: "Mend this line, and build again.", ...message.detail };
}

export interface Compiled extends Script {
  /** Every file that went into it. */
  inputs: string[];
}

/** In a package it throws only if it is reached, which the trial run finds out. */
function isOwnBadRegExp({ id, location }: esbuild.Message): boolean {
  return id === "unsupported-regexp" && !isInPackage(location!.file);
}

function finish(
  { outputFiles, metafile, warnings }: Result,
  userFiles: readonly string[],
): Compiled {
  failOn(warnings.filter(isOwnBadRegExp).map((message) => explain(message, userFiles)));
  const absolute = (path: string): string => resolve(PROJECT_ROOT, path);
  const inputs = Object.keys(metafile.inputs).filter((path) => path !== ENTRY_NAME).map(absolute);
  failOn(inputs.filter((path) => !isInPackage(path)).flatMap(refuseEncoding));
  const map: SourceMap = JSON.parse(outputFiles[0].text);
  const sources = map.sources.map((source) => absolute(decodeURIComponent(source)));
  return { ...withWholeStrings({ code: outputFiles[1].text, map: { ...map, sources } }), inputs };
}

interface Job {
  entry: string;
  userFiles: readonly string[];
  dropLabels: string[];
  preludes: readonly string[];
}

async function bundle(job: Job, survey: Survey): Promise<Compiled> {
  const { entry, userFiles, dropLabels, preludes } = job;
  const imports = preludes.map((_, index) => `import "file:${userFiles.length + index}";`);
  const stdin = { contents: `${imports.join("")}\n${entry}`, sourcefile: ENTRY_NAME };
  const options = {
    ...OPTIONS,
    dropLabels,
    stdin,
    plugins: [resolver([...userFiles, ...preludes])],
  };
  try {
    return await cachedBuild(job, options, survey, (result) => finish(result, userFiles));
  } catch (error) {
    const { errors } = error as Partial<esbuild.BuildFailure>;
    if (errors === undefined) throw error;
    const diagnostics = errors.map((message) => explain(message, userFiles));
    failOn([...new Set(diagnostics.map(({ file }) => file!))].flatMap(refuseEncoding));
    throw new Failure(...diagnostics);
  }
}

/** Bundles an entry, which imports the user's files as `file:0`, `file:1` and so on. */
export async function compile(
  entry: string,
  userFiles: readonly string[],
  survey: Survey,
  dropLabels: string[] = [],
): Promise<Compiled> {
  const job = { entry, userFiles, dropLabels };
  const script = await bundle({ ...job, preludes: [PRELUDE] }, survey);
  if (!/\bPromise\b/.test(script.code)) return script;
  return bundle({ ...job, preludes: [PRELUDE, REJECTIONS] }, survey);
}

const PLUGIN_ENTRY = `import definition from "file:0";
globalThis.__definition = definition;
globalThis.__plugin = definition?.handlers?.();`;

/**
 * The SDK's code for each capability, `start`, `layout` and `fonts` is left out unless `needed`.
 * `runtime/sdk/guest/plugin.ts` explains the labels that mark it.
 */
export function compilePlugin(
  file: string,
  needed: readonly unknown[],
  survey: Survey,
): Promise<Compiled> {
  const unneeded = [...CAPABILITIES, "start", "layout", "fonts"].filter((name) =>
    !needed.includes(name)
  );
  return compile(PLUGIN_ENTRY, [file], survey, unneeded.map((name) => `ONLY_WITH_${name}`));
}
