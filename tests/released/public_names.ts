/** Lists what programs can be written against: exports, their members, options and flags. */

import ts from "typescript";
import * as builtIn from "leanometer/plugins";
import config from "../../deno.json" with { type: "json" };
import { projectFiles, projectPath } from "../../tools/base/project.ts";

const ENTRIES = Object.entries(config.exports).map(([name, file]) => ({
  name: name.replace(".", "leanometer"),
  file: projectPath(file),
}));

function isPublicMember({ name, declarations = [] }) {
  const isOwn = (declaration) =>
    !declaration.getSourceFile().isDeclarationFile &&
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  return /^[a-z]\w*$/i.test(name) && declarations.some(isOwn);
}

function isUnnamed(type) {
  return type.symbol?.name === "__type" && type.aliasSymbol === undefined;
}

/** A member whose type has no name of its own, as `device.motion` has none, is listed in depth. */
function membersOf(checker, type, path) {
  return checker.getPropertiesOfType(type).filter(isPublicMember).flatMap((member) => {
    const inner = checker.getTypeOfSymbol(member);
    const name = `${path}.${member.name}`;
    return [name, ...isUnnamed(inner) ? membersOf(checker, inner, name) : []];
  });
}

function exportedNames() {
  const program = ts.createProgram(ENTRIES.map(({ file }) => file), {
    strict: true,
    types: [],
    lib: ["lib.es2022.d.ts"],
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    paths: Object.fromEntries(ENTRIES.map(({ name, file }) => [name, [file]])),
  });
  const checker = program.getTypeChecker();
  return ENTRIES.flatMap(({ name, file }) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file));
    return checker.getExportsOfModule(module).flatMap((symbol) => {
      const path = `${name} ${symbol.name}`;
      const value = checker.getTypeOfSymbol(symbol);
      const type = isUnnamed(value) ? value : checker.getDeclaredTypeOfSymbol(symbol);
      return [path, ...membersOf(checker, type, path)];
    });
  });
}

function optionNames() {
  return Object.entries(builtIn).flatMap(([plugin, { spec }]) =>
    Object.entries(spec.options ?? {}).flatMap(([name, { choices = [] }]) => {
      const path = `option ${plugin}.${name}`;
      return [path, ...choices.map((choice) => `${path} = ${choice}`)];
    })
  );
}

async function flagNames() {
  const names = [];
  for (const file of projectFiles("tools/cli/commands", /\.ts$/)) {
    const exported = Object.values(await import(`../../${file}`));
    for (const command of exported.filter(({ options }) => options)) {
      const name = command.name();
      names.push(name, ...command.options.map(({ long }) => `${name} ${long}`));
    }
  }
  return names;
}

export async function publicNames() {
  return [...exportedNames(), ...optionNames(), ...await flagNames()].sort();
}
