/** Follows references through the cross-reference table of a GNU link map. */

const OWN_OBJECT = /libmain\.a\((.+)\.c\.obj\)/;

interface Symbol {
  name: string;
  /** Those of our own object files, without their extensions. */
  definer: string | undefined;
  users: string[];
}

/** Each symbol's line names the file that defines it, and the lines below it those that use it. */
function readSymbols(linkMap: string): Symbol[] {
  const table = linkMap.slice(linkMap.indexOf("\nCross Reference Table"));
  return table.split(/\n(?=\S)/).map((entry) => {
    const [name, ...files] = entry.trim().split(/\s+/);
    const objects = files.map((file) => OWN_OBJECT.exec(file)?.[1]);
    // No file defines a function in ROM, so the first may be a user too.
    return { name, definer: objects[0], users: objects.filter((each) => each !== undefined) };
  });
}

/** Every symbol that these object files use, and those of ours that they lead to. */
export function symbolsReachedFrom(linkMap: string, roots: string[]): string[] {
  const symbols = readSymbols(linkMap);
  const objects = new Set(roots);
  const reached = new Set<string>();
  for (const object of objects) {
    for (const { name, definer } of symbols.filter(({ users }) => users.includes(object))) {
      reached.add(name);
      if (definer !== undefined && /^(lm|ws)_/.test(name)) objects.add(definer);
    }
  }
  return [...reached];
}
