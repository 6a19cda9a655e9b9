/** A TypeScript program whose only globals are those of the device. */

import { basename, dirname, join } from "node:path";
import ts from "typescript";
import type { Place } from "../../base/diagnostic.ts";
import { projectPath } from "../../base/project.ts";
import { OWN_MODULES } from "../1_locate/imports.ts";
import { redirectImport } from "../1_locate/packages.ts";
import type { Survey } from "../survey.ts";
import { Dependencies } from "./dependencies.ts";

const GLOBALS_FILE = projectPath("device_globals.d.ts").replaceAll("\\", "/");
const GLOBALS = `declare const console: {
  log(...values: unknown[]): void;
  warn(...values: unknown[]): void;
  error(...values: unknown[]): void;
};`;

const madeUpFiles = new Map([[GLOBALS_FILE, GLOBALS]]);

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2022,
  // The nearest standard library. What it has beyond the device is found by scan.ts.
  lib: ["lib.es2022.d.ts"],
  types: [],
  skipLibCheck: true,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  allowImportingTsExtensions: true,
  allowJs: true,
  resolveJsonModule: true,
  paths: Object.fromEntries(Object.entries(OWN_MODULES).map(([name, path]) => [name, [path]])),
};

/** Parsing the standard library is most of a check, so `dev` does it only once. */
const libraryFiles = new Map<string, ts.SourceFile | undefined>();
const LIBRARY_FOLDER = dirname(ts.getDefaultLibFilePath(OPTIONS));

function resolveImport(
  name: string,
  importer: string,
  host: ts.CompilerHost,
): ts.ResolvedModuleWithFailedLookupLocations {
  const found = redirectImport(name, dirname(importer));
  if ("cause" in found) return { resolvedModule: undefined };
  const result = ts.resolveModuleName(found.specifier, join(found.folder, "mod.ts"), OPTIONS, host);
  const module = result.resolvedModule;
  if (name === found.specifier || module === undefined) return result;
  const types = module.resolvedFileName;
  if (!declaresModule(types, found.specifier)) return result;
  const alias = `${types}.alias.d.ts`;
  const reference = `/// <reference path="./${basename(types)}" />`;
  madeUpFiles.set(
    alias,
    `${reference}\nimport all = require("${found.specifier}");\nexport = all;`,
  );
  return { resolvedModule: { resolvedFileName: alias, extension: ts.Extension.Dts } };
}

/** Such types answer only to the package's bare name, and not to `npm:NAME@VERSION`. */
function declaresModule(file: string, name: string): boolean {
  const declaration = new RegExp(`^declare module ["']${RegExp.escape(name)}["']`, "m");
  return file.endsWith(".d.ts") && declaration.test(Deno.readTextFileSync(file));
}

export interface DeviceProgram {
  program: ts.Program;
  dependencies: Dependencies;
}

export function deviceProgram(files: readonly string[], survey: Survey): DeviceProgram {
  const dependencies = new Dependencies(survey);
  const host = ts.createCompilerHost(OPTIONS);
  dependencies.watch(host);
  const { readFile, getSourceFile } = host;
  host.getSourceFile = (path, version) => {
    const parse = (): ts.SourceFile | undefined =>
      dependencies.onBehalfOf(path, () => getSourceFile(path, version));
    return dirname(path) === LIBRARY_FOLDER
      ? libraryFiles.getOrInsertComputed(path, parse)
      : parse();
  };
  host.resolveModuleNameLiterals = (names, importer) =>
    dependencies.onBehalfOf(importer, (facts) =>
      names.map(({ text }) => {
        if (!text.startsWith(".")) survey.note(facts, "redirect", text, dirname(importer));
        const result = resolveImport(text, importer, host);
        const found = result.resolvedModule?.resolvedFileName;
        if (found !== undefined) dependencies.addImport(importer, found);
        return result;
      }));
  host.readFile = (path) => madeUpFiles.get(path) ?? readFile(path);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  return { program: ts.createProgram([GLOBALS_FILE, ...files], OPTIONS, host), dependencies };
}

export function placeOfOffset(source: ts.SourceFile, offset: number): Required<Place> {
  const { line, character } = source.getLineAndCharacterOfPosition(offset);
  const text = source.text.slice(source.getLineStarts()[line], source.getLineEndOfPosition(offset));
  return { file: source.fileName, line: line + 1, column: character + 1, source: text };
}
