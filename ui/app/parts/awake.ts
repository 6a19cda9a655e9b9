/// <reference lib="dom" />

import { useEffect } from "preact/hooks";

/** Keeps the screen on, where the browser can: a phone that sleeps drops its Bluetooth link. */
export function useAwake(isNeeded: boolean): void {
  useEffect(() => {
    if (!isNeeded) return;
    const request = (): Promise<WakeLockSentinel | void> | undefined =>
      navigator.wakeLock?.request().catch(() => {});
    let lock = request();
    // The browser drops the lock whenever the page is hidden.
    const renew = (): void => void (lock = document.hidden ? lock : request());
    document.addEventListener("visibilitychange", renew);
    return () => {
      document.removeEventListener("visibilitychange", renew);
      lock?.then((held) => held?.release());
    };
  }, [isNeeded]);
}
