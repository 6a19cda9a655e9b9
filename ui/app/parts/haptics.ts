/// <reference lib="dom" />

import { preferences } from "../stored/preferences.ts";

/** Milliseconds on, off and on. */
const PATTERNS = { tap: [8], success: [15, 60, 15], loss: [120] };

/** Does nothing where the browser has no haptics, or has not been touched yet. */
export function vibrate(pattern: keyof typeof PATTERNS): void {
  const isAllowed = preferences.peek().hasHaptics && navigator.userActivation?.hasBeenActive;
  if (isAllowed) navigator.vibrate?.(PATTERNS[pattern]);
}
