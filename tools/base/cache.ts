/**
 * Results of slow steps, kept outside the project and named by a hash of their inputs. Each appears
 * whole or not at all, so builds may run side by side or be interrupted. Each has a checksum, and
 * one that is damaged is made again.
 */

import { Buffer } from "node:buffer";
import { createHash, randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { deserialize, serialize } from "node:v8";
import { markUsed, sweepIfDue, VALUES_FOLDER } from "./cache_sweep.ts";
import { Failure } from "./diagnostic.ts";

const CHECKSUM_LENGTH = 64;
const MOST_BYTES_IN_MEMORY = 32 << 20;

function cacheFolder(): string {
  const base = Deno.env.get("XDG_CACHE_HOME") || join(homedir(), ".cache");
  return resolve(Deno.env.get("LEANOMETER_CACHE") || join(base, "leanometer"));
}

export function sha256(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

function entryName(name: string, inputs: unknown): string {
  return `${sha256(JSON.stringify(inputs)).slice(0, 20)}-${name}`;
}

/** A place for a file or a folder. What lies there is kept for as long as it is asked for. */
export function cachePath(name: string, inputs: unknown): string {
  const path = join(cacheFolder(), entryName(name, inputs));
  markUsed(path);
  return path;
}

/** The path of a file that `cachedFile` has made, if it is there and sound. */
export function findCachedFile(name: string, inputs: unknown): string | undefined {
  const path = cachePath(name, inputs);
  try {
    const checksum = Deno.readTextFileSync(cachePath(`${name}.sha256`, inputs));
    return checksum === sha256(Deno.readFileSync(path)) ? path : undefined;
  } catch {
    return undefined;
  }
}

/** For what cannot be had without the cache: a program, as opposed to a value. */
export function unwritableCache(error: Error): never {
  throw new Failure({
    file: cacheFolder(),
    cause: `Cannot write to the cache: ${error.message}`,
    next: "Set LEANOMETER_CACHE to a folder that you can write to.",
  });
}

/** Waits until nobody else is making this file. Where locks do not work, both make it. */
async function takeTurn(path: string): Promise<AsyncDisposable> {
  const lockPath = `${path}.lock`;
  await Deno.mkdir(dirname(path), { recursive: true });
  const file = await Deno.open(lockPath, { create: true, write: true });
  await file.lock(true).catch(() => {});
  return {
    async [Symbol.asyncDispose](): Promise<void> {
      file.close();
      await Deno.remove(lockPath).catch(() => {});
    },
  };
}

/**
 * Gives the path of a cached file, first calling `make` to write it if these inputs are new. Of
 * several test files or builds that ask at once, one makes it.
 */
export async function cachedFile(
  name: string,
  inputs: unknown,
  make: (path: string) => Promise<void>,
): Promise<string> {
  const found = findCachedFile(name, inputs);
  if (found !== undefined) return found;

  const path = cachePath(name, inputs);
  await using _turn = await takeTurn(path).catch(unwritableCache);
  if (findCachedFile(name, inputs) !== undefined) return path;

  const draft = `${path}.${randomUUID()}`;
  try {
    await make(draft);
    store(`${path}.sha256`, Buffer.from(sha256(await Deno.readFile(draft))));
    await Deno.rename(draft, path);
  } finally {
    if (existsSync(draft)) await Deno.remove(draft);
  }
  return path;
}

function store(path: string, bytes: Uint8Array): void {
  const draft = `${path}.${randomUUID()}`;
  try {
    Deno.mkdirSync(dirname(path), { recursive: true });
    Deno.writeFileSync(draft, bytes);
    Deno.renameSync(draft, path);
    sweepIfDue(cacheFolder());
  } catch {
    // Without a cache that can be written, the next build is only slower.
  }
}

function valuePath(name: string, inputs: unknown): string {
  return join(cacheFolder(), VALUES_FOLDER, entryName(name, [inputs, Deno.version.v8]));
}

/** Tests and `dev` ask for the same values again and again. */
const inMemory = { values: new Map<string, unknown>(), bytes: 0 };

function holdInMemory(path: string, body: Uint8Array): unknown {
  if (inMemory.bytes > MOST_BYTES_IN_MEMORY) {
    Object.assign(inMemory, { values: new Map(), bytes: 0 });
  }
  inMemory.bytes += body.length;
  return inMemory.values.set(path, deserialize(body)).get(path);
}

/** What `keepValue` was last given for these inputs, in this process or another. Do not change it. */
export function recallValue<T>(name: string, inputs: unknown): T | undefined {
  const path = valuePath(name, inputs);
  if (inMemory.values.has(path)) return inMemory.values.get(path) as T;
  try {
    const bytes = Deno.readFileSync(path);
    const [checksum, body] = [bytes.subarray(0, CHECKSUM_LENGTH), bytes.subarray(CHECKSUM_LENGTH)];
    if (new TextDecoder().decode(checksum) !== sha256(body)) return undefined;
    markUsed(path);
    return holdInMemory(path, body) as T;
  } catch {
    return undefined;
  }
}

/** The value may hold whatever `structuredClone` keeps. */
export function keepValue(name: string, inputs: unknown, value: unknown): void {
  const body = serialize(value);
  const path = valuePath(name, inputs);
  holdInMemory(path, body);
  store(path, Buffer.concat([Buffer.from(sha256(body)), body]));
}

/** Calls `make` only if these inputs are new. If that throws, nothing is kept. */
export async function cachedValue<T>(
  name: string,
  inputs: unknown,
  make: () => T | Promise<T>,
): Promise<T> {
  const earlier = recallValue<T>(name, inputs);
  if (earlier !== undefined) return earlier;
  const value = await make();
  keepValue(name, inputs, value);
  return value;
}
