/** One build's look at the user's files. Plugins share most of theirs, so each is read once. */

import { sha256 } from "../base/cache.ts";
import { redirectImport } from "./1_locate/packages.ts";

const QUESTIONS = {
  /** With its real path, as that is where its own imports start from. */
  file: (path: string): string => `${sha256(Deno.readFileSync(path))} ${Deno.realPathSync(path)}`,
  /** For what was only looked for. */
  place: (path: string): string => `${Deno.statSync(path).isFile} ${Deno.realPathSync(path)}`,
  redirect: (specifier: string, folder: string): string =>
    JSON.stringify(redirectImport(specifier, folder)),
};

type Kind = keyof typeof QUESTIONS;

/** Answers by question. That something is absent is a fact too: it may come to shadow a file. */
export type Facts = Map<string, string>;

export class Survey {
  readonly #answers: Facts = new Map();

  /** Call it before the stage itself looks, so that a change between the two cannot hide. */
  note<K extends Kind>(facts: Facts, kind: K, ...args: Parameters<typeof QUESTIONS[K]>): void {
    const question = [kind, ...args].join("\0");
    facts.set(question, this.#answer(question));
  }

  confirms(facts: Facts): boolean {
    return facts.entries().every(([question, answer]) => this.#answer(question) === answer);
  }

  #answer(question: string): string {
    return this.#answers.getOrInsertComputed(question, () => {
      const [kind, first, second] = question.split("\0");
      try {
        return QUESTIONS[kind as Kind](first, second);
      } catch {
        return "";
      }
    });
  }
}
