/** Headless Chromium, for the tests and the benchmark of the pages. */

import type { Browser } from "playwright-core";
import { findProgram } from "../firmware/idf_environment.ts";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** Without these it calls Google's services at every start. */
const OFFLINE_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Only the last such flag counts, so this repeats what Playwright's has that matters here. */
const DISABLED_FEATURES = [
  // Two hidden pages for each window's address bar, which cost more than most tests do.
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "SpareRendererForSitePerProcess",
  // These call Google's services too.
  "AimEnabled",
  "LensOverlay",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PreconnectToSearch",
  // These get in Playwright's way.
  "AvoidCorsURLLoaderRestartOnRedirect",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "HttpsFirstBalancedModeAutoEnable",
  "HttpsUpgrades",
  "PaintHolding",
  "SuppressFullscreenFromUnfocusedView",
  "TcpPortRandomizationWin",
  "ThirdPartyStoragePartitioning",
];

/** The program that `CHROMIUM` names, or else the first on the PATH. */
export function findChromium(): string | undefined {
  return Deno.env.get("CHROMIUM") || NAMES.map((name) => findProgram(name)).find(Boolean);
}

export async function launchChromium(flags: readonly string[] = []): Promise<Browser> {
  const { chromium } = await import("playwright-core");
  const args = [...OFFLINE_FLAGS, `--disable-features=${DISABLED_FEATURES.join()}`, ...flags];
  return chromium.launch({ executablePath: findChromium(), args });
}
