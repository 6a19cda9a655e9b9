/** What the check of each file in a program rests on, so that it need not be repeated. */

import { resolve } from "node:path";
import ts from "typescript";
import type { Facts, Survey } from "../survey.ts";

interface Module {
  /** About its text, and where its imports lead. */
  facts: Facts;
  imports: Set<string>;
}

/** Whether files that do not import it can feel it. TypeScript merges copies of a package, too. */
function hasGlobalEffects(source: ts.SourceFile): boolean {
  const { referencedFiles, typeReferenceDirectives, libReferenceDirectives, statements } = source;
  const declaresElsewhere = (statement: ts.Statement): boolean =>
    ts.isNamespaceExportDeclaration(statement) || (ts.isModuleDeclaration(statement) &&
      (ts.isStringLiteral(statement.name) || statement.name.text === "global"));
  return (source.isDeclarationFile && !ts.isExternalModule(source)) || "redirectInfo" in source ||
    [referencedFiles, typeReferenceDirectives, libReferenceDirectives].flat().length > 0 ||
    statements.some(declaresElsewhere);
}

export class Dependencies {
  readonly #modules = new Map<string, Module>();
  /** What TypeScript asks on behalf of no file in particular. */
  readonly #common: Facts = new Map();
  #current = this.#common;

  constructor(private readonly survey: Survey) {}

  /** Has the host tell of each look at the disk. */
  watch(host: ts.CompilerHost): void {
    for (const name of ["fileExists", "directoryExists", "realpath", "readFile"] as const) {
      const look = host[name]!;
      const kind = name === "readFile" ? "file" : "place";
      const watched = (path: string): unknown => {
        this.survey.note(this.#current, kind, path);
        return look(path);
      };
      Object.assign(host, { [name]: watched });
    }
  }

  /** What `work` looks at is put down to this file. */
  onBehalfOf<T>(file: string, work: (facts: Facts) => T): T {
    this.#current = this.#module(file).facts;
    try {
      return work(this.#current);
    } finally {
      this.#current = this.#common;
    }
  }

  addImport(importer: string, imported: string): void {
    this.#module(importer).imports.add(resolve(imported));
  }

  /** The file and all that it imports, however indirectly. */
  closureOf(file: string): string[] {
    const found = new Set([resolve(file)]);
    for (const path of found) this.#module(path).imports.forEach((each) => found.add(each));
    return [...found];
  }

  reachesGlobals(file: string, program: ts.Program): boolean {
    return this.closureOf(file).map((path) => program.getSourceFile(path))
      .some((source) => source !== undefined && hasGlobalEffects(source));
  }

  /** By default, about the whole program. */
  factsAbout(files: readonly string[] = [...this.#modules.keys()]): Facts {
    return new Map([...this.#common, ...files.flatMap((file) => [...this.#module(file).facts])]);
  }

  #module(file: string): Module {
    const blank = (): Module => ({ facts: new Map(), imports: new Set() });
    return this.#modules.getOrInsertComputed(resolve(file), blank);
  }
}
