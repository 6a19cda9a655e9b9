/** The functions that the runtime calls, by name. */
export type Handlers = Record<string, (...args: never[]) => unknown>;

/** What the `define` functions really return. The build reads `kind` and `spec`. */
export interface Definition {
  id: string;
  kind: string;
  spec: object;
  /** Each kind brings its own, so that a script carries no code for the other kinds. */
  handlers?: () => Handlers;
}
