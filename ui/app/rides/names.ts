/** What a log's file name tells: when the ride began, and which two files make one race. */

const STAMP = /(\d{4})(\d\d)(\d\d)_(\d\d)(\d\d)(\d\d)/;
/** An unset clock counts from long before this. */
const FIRST_REAL_YEAR = 2020;
const EXTENSION = /\.(csv|tsv|txt)$/i;
/** The device numbers a taken name with `_2`, and browsers do with ` (2)`. */
const SAMPLES_MARK = /_samples(?=(_\d+)?( \(\d+\))?$)/i;

/** The device's local time, as `2026-05-17T09:30:00`. */
export function startInName(name: string): string | undefined {
  const [, year, month, day, hour, minute, second] = STAMP.exec(name) ?? [];
  const start = `${year}-${month}-${day}T${hour}:${minute}:${second}`;
  return Number(year) >= FIRST_REAL_YEAR && !Number.isNaN(Date.parse(start)) ? start : undefined;
}

export function stemOf(name: string): string {
  return name.replace(EXTENSION, "") || name;
}

/** `ride.csv`, then `ride (2).csv`. */
export function numbered(name: string, count: number): string {
  const stem = stemOf(name);
  return count === 1 ? name : `${stem} (${count})${name.slice(stem.length)}`;
}

export function isSamplesName(name: string): boolean {
  return SAMPLES_MARK.test(stemOf(name));
}

/** A regular log, or a race's lap file, its samples or both. */
export interface Ride<File> {
  title: string;
  /** With the samples first. */
  files: File[];
}

export function groupRides<File extends { name: string }>(
  files: readonly File[],
  canHoldLaps: (file: File) => boolean = () => true,
): Ride<File>[] {
  const rides: Ride<File>[] = files.filter(({ name }) => isSamplesName(name))
    .map((file) => ({ title: stemOf(file.name).replace(SAMPLES_MARK, ""), files: [file] }));
  const races = new Map(rides.map((ride) => [ride.title, ride]));
  for (const file of files.filter(({ name }) => !isSamplesName(name))) {
    const title = stemOf(file.name);
    const race = races.get(title);
    if (race?.files.length === 1 && canHoldLaps(file)) race.files.push(file);
    else rides.push({ title, files: [file] });
  }
  return rides;
}

/** The name that one of a ride's files takes along with the ride's new title. */
export function renamed(name: string, title: string): string {
  return `${stemOf(title)}${isSamplesName(name) ? "_samples" : ""}.csv`;
}
