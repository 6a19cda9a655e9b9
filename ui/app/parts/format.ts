const UNITS = ["B", "kB", "MB", "GB"];

export function formatBytes(sizeBytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(sizeBytes, 1)) / 3), UNITS.length - 1);
  const amount = sizeBytes / 1000 ** power;
  return `${amount.toFixed(power > 0 && amount < 100 ? 1 : 0)} ${UNITS[power]}`;
}

const DATE_AND_TIME = new Intl.DateTimeFormat(undefined, {
  dateStyle: "medium",
  timeStyle: "short",
});

/** Takes a local time such as `2026-05-17T09:30:00`. */
export function formatStart(start: string | undefined): string {
  return start === undefined ? "No date" : DATE_AND_TIME.format(new Date(start));
}

export function formatDegrees(angleDeg: number): string {
  return `${angleDeg.toFixed(1)}°`;
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** No folder, no control or direction marks, and nothing that a spreadsheet takes for a formula. */
export function plainName(name: string): string {
  return name.replace(/[\p{C}\\/:*?"<>|]|^[=+\-@.]/gu, "_");
}
