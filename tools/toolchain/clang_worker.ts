/** Runs Clang once. It has a worker to itself so that its memory is given back afterwards. */

import { commands, Exit, type Tree } from "@yowasp/clang";
import type { SourceTree } from "./program.ts";

export interface ClangResult {
  /** Absent if the compilation failed. */
  wasm?: Uint8Array;
  log: string;
}

function nest(files: Record<string, string>): Tree {
  const root: Tree = {};
  for (const [path, text] of Object.entries(files)) {
    const folders = path.split("/");
    const name = folders.pop()!;
    const folder = folders.reduce((tree, part) => (tree[part] ??= {}) as Tree, root);
    folder[name] = text;
  }
  return root;
}

async function compile({ files, args }: SourceTree): Promise<ClangResult> {
  const decoder = new TextDecoder();
  let log = "";
  const stderr = (bytes: Uint8Array | null): void => {
    if (bytes) log += decoder.decode(bytes);
  };
  try {
    const options = { stderr, decodeASCII: false };
    const output = await commands.clang([...args, "-o", "out.wasm"], nest(files), options);
    return { wasm: output?.["out.wasm"] as Uint8Array, log };
  } catch (error) {
    return { log: error instanceof Exit ? log : String(error) };
  }
}

// The package reports its own loading on stdout, which is kept for results.
console.log = () => {};

const port = self as unknown as MessagePort;
port.onmessage = async (event) => port.postMessage(await compile(event.data));
