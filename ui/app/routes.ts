/// <reference lib="dom" />

/** The page is named after the `#`, so the app needs nothing of its server, under any path. */

import { type ReadonlySignal, signal } from "@preact/signals";

export const PAGES = ["home", "live", "logs", "theme", "install", "settings"] as const;
export type Page = typeof PAGES[number];

export interface Route {
  page: Page;
  /** The name of the open log. */
  log?: string;
}

function parse(hash: string): Route {
  const [path, query] = hash.replace(/^#\/?/, "").split("?");
  const page = PAGES.find((name) => name === path) ?? "home";
  return { page, log: new URLSearchParams(query).get("name") ?? undefined };
}

const current = signal(parse(location.hash));
export const route: ReadonlySignal<Route> = current;
addEventListener("hashchange", () => current.value = parse(location.hash));

export function linkTo(page: Page, log?: string): string {
  return `#/${page}${log === undefined ? "" : `?${new URLSearchParams({ name: log })}`}`;
}

export function goTo(page: Page, log?: string): void {
  location.hash = linkTo(page, log);
}

/** As `goTo`, where the present page is gone and Back should not lead to it. */
export function redirectTo(page: Page, log?: string): void {
  history.replaceState(null, "", linkTo(page, log));
  current.value = { page, log };
}
