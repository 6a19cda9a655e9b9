/** The rides that the app keeps: their list, and naming and deleting one. */

import { computed, type ReadonlySignal } from "@preact/signals";
import type { JSX } from "preact";
import { formatClock, formatDuration } from "../../../lib/logs/times.ts";
import { formatValue, ROLL, traceColors } from "../chart/quantities.ts";
import { formatStart } from "../parts/format.ts";
import { Callout } from "../parts/layout.tsx";
import { ask } from "../parts/questions.tsx";
import { platform } from "../platform/mod.ts";
import { linkTo, redirectTo } from "../routes.ts";
import { changeRide, forgetRide, library } from "../stored/library.ts";
import type { KeptRide } from "../stored/ride.ts";
import {
  bestLapOf,
  deepestLeanDeg,
  isRace,
  lapCountOf,
  missingPartsOf,
  placeOf,
  timeOf,
  titleOf,
} from "./facts.ts";
import { Thumbnail } from "./thumbnail.tsx";

/** The newest first. */
export const keptRides: ReadonlySignal<KeptRide[]> = computed(() =>
  (library.value ?? []).toSorted((one, other) => timeOf(other) - timeOf(one))
);

export function askToRename(ride: KeptRide): void {
  const shownTitle = titleOf(ride);
  ask({
    title: "Name this ride",
    text: "Its files keep their names.",
    verb: "Save",
    name: shownTitle,
    detail: { label: "Place", value: placeOf(ride) ?? "" },
    act: (name, place) =>
      changeRide(ride.id, (kept) => ({
        ...kept,
        title: name === shownTitle ? kept.title : name,
        place: place || undefined,
      })),
  });
}

export function askToForget(ride: KeptRide): void {
  ask({
    title: `Delete ${titleOf(ride)}?`,
    text: `It goes from ${platform.home} for good. A copy on the card or in a backup stays.`,
    verb: "Delete",
    async act(): Promise<void> {
      await forgetRide(ride);
      redirectTo("logs");
    },
  });
}

/** Like `Assen · May 23, 2026, 2:15 PM · 12 min 5 s`. */
export function describeRide(ride: KeptRide): string {
  const [place, { summary }] = [placeOf(ride), ride.files[0]];
  return [
    place !== titleOf(ride) && place,
    formatStart(ride.start),
    summary && formatDuration(summary.durationMs),
  ].filter(Boolean).join(" · ");
}

export function MissingParts({ ride }: { ride: KeptRide }): JSX.Element {
  return <>{missingPartsOf(ride).map(({ long }) => <Callout key={long}>{long}</Callout>)}</>;
}

function Highlights({ ride }: { ride: KeptRide }): JSX.Element {
  const { summary } = ride.files[0];
  if (!summary) return <p class="ride-flaw">Cannot be read</p>;
  const bestLap = bestLapOf(ride);
  const leanDeg = deepestLeanDeg(summary);
  return (
    <dl class="highlights">
      <div>
        <dt>Deepest lean</dt>
        <dd>
          <i style={{ background: traceColors.value.roll[Number(leanDeg > 0)] }} />
          {formatValue(ROLL, leanDeg)}
        </dd>
      </div>
      {bestLap && (
        <div>
          <dt>Best lap</dt>
          <dd class="best">{formatClock(bestLap.timeMs, 2)}</dd>
        </div>
      )}
      <div>
        <dt>{bestLap ? "Laps" : "Time"}</dt>
        <dd>{bestLap ? lapCountOf(ride) : formatDuration(summary.durationMs)}</dd>
      </div>
    </dl>
  );
}

function RideCard({ ride }: { ride: KeptRide }): JSX.Element {
  const place = placeOf(ride);
  return (
    <li class="card ride-card">
      <div class="ride-text">
        <a class="ride-title" href={linkTo("logs", ride.id)}>{titleOf(ride)}</a>
        <small>
          {formatStart(ride.start)}
          {place !== undefined && place !== titleOf(ride) && ` · ${place}`}
        </small>
        {missingPartsOf(ride).map(({ short }) => <p key={short} class="ride-flaw">{short}</p>)}
      </div>
      <Highlights ride={ride} />
      <Thumbnail glance={ride.files[0].glance} isRace={isRace(ride)} />
    </li>
  );
}

export function KeptRideList({ rides }: { rides: readonly KeptRide[] }): JSX.Element {
  return <ul class="ride-cards">{rides.map((ride) => <RideCard key={ride.id} ride={ride} />)}</ul>;
}

export function RecentRides({ count }: { count: number }): JSX.Element | null {
  if (keptRides.value.length === 0) return null;
  const title = count === 1 ? "Your last ride" : "Recent rides";
  return (
    <section class="month" aria-label={title}>
      <h2>{title}</h2>
      <KeptRideList rides={keptRides.value.slice(0, count)} />
    </section>
  );
}
