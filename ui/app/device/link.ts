/// <reference lib="dom" />

/** The one link to a device: making it, losing it and making it again. */

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import { vibrate } from "../parts/haptics.ts";
import { attempt, complain, dismissFailures, messageOf, tell } from "../parts/notices.tsx";
import { prefer, preferences } from "../stored/preferences.ts";
import { choosePeer, type Peer, rememberedPeer } from "./bluetooth.ts";
import { debug } from "./debug_log.ts";
import { Session } from "./session.ts";
import { traced } from "./traced.ts";

export type Link =
  | { phase: "off" }
  | { phase: "connecting"; isRetry: boolean }
  | { phase: "connected"; session: Session };

/** Before each try at a lost link. Together they outlast a restart, or a walk to the pit wall. */
const RETRY_PAUSES_MS = [300, 1000, 2000, 5000, 10_000, 20_000, 30_000];

const state = signal<Link>({ phase: "off" });
export const link: ReadonlySignal<Link> = state;
export const session: ReadonlySignal<Session | undefined> = computed(() =>
  state.value.phase === "connected" ? state.value.session : undefined
);

const lastPeer = signal<Peer | undefined>(undefined);
/** The device that can be connected to without the browser's list. */
export const knownPeer: ReadonlySignal<Peer | undefined> = lastPeer;

/** Aborts when the rider no longer wants the present link, or the try at one. */
let wish = new AbortController();
let isRestartExpected = false;

function pause(durationMs: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, durationMs));
}

/** Throws unless it is connected within the timeout. */
async function establish(peer: Peer, wanted: AbortSignal): Promise<void> {
  const { timeoutS } = preferences.peek();
  const timeout = new AbortController();
  const late = new Error(`The device did not answer within ${timeoutS} s.`);
  const timer = setTimeout(() => timeout.abort(late), timeoutS * 1000);
  const ending = AbortSignal.any([wanted, timeout.signal]);
  debug("connecting");
  try {
    const transport = traced(await peer.connect(ending));
    ending.addEventListener("abort", transport.disconnect);
    const started = new Session(peer.id, transport);
    await started.start().catch((error) => {
      transport.disconnect();
      throw ending.reason ?? error;
    });
    ending.throwIfAborted();
    // The listener keeps `ending` alive, which a browser may otherwise collect.
    transport.onDisconnect(() => ending.aborted || recover(peer, wanted));
    debug("connected");
    dismissFailures();
    vibrate("success");
    state.value = { phase: "connected", session: started };
  } finally {
    clearTimeout(timer);
  }
}

async function recover(peer: Peer, wanted: AbortSignal): Promise<void> {
  const wasExpected = isRestartExpected;
  isRestartExpected = false;
  debug("the link was lost");
  if (!wasExpected) {
    vibrate("loss");
    complain("The connection was lost.");
  }
  const pausesMs = wasExpected || preferences.peek().autoConnects ? RETRY_PAUSES_MS : [];
  for (const pauseMs of pausesMs) {
    state.value = { phase: "connecting", isRetry: true };
    await pause(pauseMs);
    if (wanted.aborted) return;
    try {
      return await establish(peer, wanted);
    } catch (error) {
      debug(messageOf(error));
    }
    if (wanted.aborted) return;
  }
  state.value = { phase: "off" };
}

export function disconnect(): void {
  wish.abort();
  isRestartExpected = false;
  state.value = { phase: "off" };
}

/** Ends any other link first. `find` may take a while, as loading the demo does. */
export async function connectTo(
  find: (wanted: AbortSignal) => Peer | Promise<Peer>,
): Promise<void> {
  disconnect();
  const { signal: wanted } = wish = new AbortController();
  state.value = { phase: "connecting", isRetry: false };
  try {
    const found = await find(wanted);
    if (!wanted.aborted) await establish(found, wanted);
  } catch (error) {
    debug(messageOf(error));
    if (wanted.aborted) return;
    state.value = { phase: "off" };
    throw error;
  }
}

export function connectToDevice(peer: Peer): Promise<void> {
  lastPeer.value = peer;
  prefer({ lastDeviceId: peer.id });
  return connectTo(() => peer).catch((error) =>
    complain(`${messageOf(error)} Check that it is on and near, with Bluetooth on in its Settings.`)
  );
}

export function chooseAndConnect(): Promise<void> {
  return attempt(async () => {
    const peer = await choosePeer();
    if (peer) await connectToDevice(peer);
  });
}

/** The next loss of the link is no failure, and is always followed by a new one. */
export function expectRestart(): void {
  isRestartExpected = true;
}

export async function connectAtStart(): Promise<void> {
  const peer = lastPeer.value = await rememberedPeer(preferences.peek().lastDeviceId);
  if (!peer || !preferences.peek().autoConnects || state.peek().phase !== "off") return;
  await connectTo(() => peer).catch(() => tell("Your LeanOMeter is not in reach."));
}
