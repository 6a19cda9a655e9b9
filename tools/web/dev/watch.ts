/**
 * Notices that a source file or an asset was saved. Not with chokidar: under Deno, its version 6
 * stays deaf to a folder that was removed and made again, as by a change of git branch.
 */

import { existsSync } from "node:fs";

const RELEVANT_FILE = /\.([cm]?[jt]s|jsonc?|lmp|png|svg|[ot]tf|woff2?)$/i;
/** An editor's save is several events, and the file may be empty between them. */
const QUIET_MS = 10;

/** It watches folders, as many editors save by putting a new file in the place of the old. */
export class FolderWatch implements Disposable {
  readonly #watchers = new Map<string, Deno.FsWatcher>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly onChange: () => void) {}

  add(folder: string): void {
    if (this.#watchers.has(folder) || !existsSync(folder)) return;
    const watcher = Deno.watchFs(folder, { recursive: false });
    this.#watchers.set(folder, watcher);
    this.#listen(folder, watcher);
  }

  async #listen(folder: string, watcher: Deno.FsWatcher): Promise<void> {
    for await (const { kind, paths } of watcher) {
      const isGone = (kind === "remove" || kind === "rename") && paths.includes(folder);
      if (kind === "access" || !(isGone || paths.some((path) => RELEVANT_FILE.test(path)))) {
        continue;
      }
      clearTimeout(this.#timer);
      this.#timer = setTimeout(this.onChange, QUIET_MS);
      if (isGone) break;
    }
    this.#watchers.delete(folder);
  }

  [Symbol.dispose](): void {
    clearTimeout(this.#timer);
    for (const watcher of this.#watchers.values()) watcher.close();
  }
}
