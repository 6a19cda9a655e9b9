/** Checks those of a build's files that have changed, or that import one that has. */

import { resolve } from "node:path";
import type ts from "typescript";
import type { Diagnostic } from "../../base/diagnostic.ts";
import { projectPath } from "../../base/project.ts";
import { Memo } from "../memo.ts";
import { Survey } from "../survey.ts";
import { checkFile } from "./check_file.ts";
import { type DeviceProgram, deviceProgram } from "./program.ts";

/** The SDK is checked with the project, and needs no second look in every build. */
const SDK_FOLDER = projectPath("runtime/");

/** Files in which, with all that they import, nothing was found. */
const passed = new Memo<true>("types");

function pathOf(source: ts.SourceFile): string {
  return resolve(source.fileName);
}

function filesToCheck({ program }: DeviceProgram): string[] {
  const sources = program.getSourceFiles().filter((source) => !source.isDeclarationFile);
  return sources.map(pathOf).filter((path) => !path.startsWith(SDK_FOLDER));
}

function checkFiles({ program }: DeviceProgram, files: readonly string[]): Diagnostic[] {
  return files.flatMap((file) => checkFile(program, program.getSourceFile(file)!));
}

/** For an entry with declarations that reach every file, which makes its program one whole. */
function checkWhole(entry: string, device: DeviceProgram): Diagnostic[] {
  const errors = checkFiles(device, filesToCheck(device));
  const facts = device.dependencies.factsAbout();
  if (errors.length === 0 && new Survey().confirms(facts)) passed.keep(entry, true, facts);
  return errors;
}

function checkChanged(entries: string[], device: DeviceProgram, survey: Survey): Diagnostic[] {
  const { dependencies } = device;
  const changed = filesToCheck(device).filter((file) => !passed.recall(file, survey));
  const errors = checkFiles(device, changed);
  const faulty = changed.filter((path) => errors.some(({ file }) => resolve(file!) === path));
  const fails = (file: string): boolean =>
    dependencies.closureOf(file).some((path) => faulty.includes(path));

  // A file may have been saved meanwhile.
  if (new Survey().confirms(dependencies.factsAbout())) {
    for (const file of changed.filter((file) => !fails(file))) {
      passed.keep(file, true, dependencies.factsAbout(dependencies.closureOf(file)));
    }
  }
  if (faulty.length === 0 || (faulty.length === changed.length && entries.every(fails))) {
    return errors;
  }
  // A message lists a union in the order in which its members were first met. So that it does not
  // depend on what the cache held, nothing else is checked beside the faulty files.
  return checkFiles(deviceProgram(entries.filter(fails), survey), faulty);
}

/** Plugins share a program for speed, but never a `declare global`: each has its own context. */
function checkEntries(entries: string[], survey: Survey): Diagnostic[] {
  if (entries.length === 0) return [];
  const device = deviceProgram(entries, survey);
  const apart = entries.filter((file) => device.dependencies.reachesGlobals(file, device.program));
  if (apart.length === 0) return checkChanged(entries, device, survey);
  if (entries.length === 1) return checkWhole(entries[0], device);
  const groups = [entries.filter((file) => !apart.includes(file)), ...apart.map((file) => [file])];
  return groups.flatMap((group) => checkEntries(group, survey));
}

/** Checks the files and all that they import. */
export function findTypeErrors(files: readonly string[]): Diagnostic[] {
  const survey = new Survey();
  const errors = checkEntries(files.filter((file) => !passed.recall(file, survey)), survey);
  return [...new Map(errors.map((error) => [JSON.stringify(error), error])).values()];
}
