/** The sliders and the ride player. */

import type { JSX } from "preact";
import type { Reading } from "../../../boards/sim/machine.ts";
import { QUALITIES } from "../../../runtime/contract.ts";
import type { Bike } from "../bike.ts";
import { AT_REST, type Attitude } from "../records.ts";
import type { DemoRide } from "../rides.ts";

interface Axis {
  name: keyof Attitude;
  label: string;
  range: number;
  decimals: number;
  unit: string;
  sides: [negative: string, positive: string];
}

const AXES: readonly Axis[] = [
  { name: "rollDeg", label: "Lean", range: 90, decimals: 1, unit: "°", sides: ["left", "right"] },
  { name: "pitchDeg", label: "Pitch", range: 90, decimals: 1, unit: "°", sides: ["up", "down"] },
  { name: "gForward", label: "G", range: 2, decimals: 2, unit: " g", sides: ["brake", "drive"] },
];

const DEMO_TITLES: Record<DemoRide, string> = { road: "Road", track: "Track", stunt: "Stunts" };

function Slider({ bike, axis }: { bike: Bike; axis: Axis }): JSX.Element {
  const { name, label, range, decimals, unit, sides } = axis;
  const value = bike.reading.value[name] || 0;
  const size = Math.abs(value).toFixed(decimals);
  const text = `${size}${unit} ${Number(size) === 0 ? "" : sides[Number(value > 0)]}`;
  return (
    <div class="slider">
      <label for={name}>{label}</label>
      <input
        id={name}
        type="range"
        min={-range}
        max={range}
        step={5 / 10 ** decimals}
        value={value}
        aria-valuetext={text}
        onInput={({ currentTarget }) => bike.hold({ [name]: currentTarget.valueAsNumber })}
      />
      <span>{text}</span>
    </div>
  );
}

function QualityChooser({ bike }: { bike: Bike }): JSX.Element {
  return (
    <label>
      Reading
      <select
        value={bike.reading.value.quality}
        onChange={({ currentTarget }) =>
          bike.hold({ quality: currentTarget.value as Reading["quality"] })}
      >
        {QUALITIES.map((quality) => <option key={quality}>{quality}</option>)}
      </select>
    </label>
  );
}

function clockText(timeMs: number): string {
  const seconds = Math.floor(timeMs / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

function Player({ bike }: { bike: Bike }): JSX.Element {
  const isEmpty = bike.ride.value === undefined;
  const text = `${clockText(bike.positionMs.value)} / ${clockText(bike.durationMs)}`;
  return (
    <div class="slider">
      <button
        type="button"
        disabled={isEmpty}
        onClick={() => bike.isPlaying.value = !bike.isPlaying.value}
      >
        {bike.isPlaying.value ? "Pause" : "Play"}
      </button>
      <input
        type="range"
        aria-label="Position in the ride"
        aria-valuetext={text}
        disabled={isEmpty}
        max={Math.ceil(bike.durationMs)}
        value={bike.positionMs.value}
        onInput={({ currentTarget }) => bike.seek(currentTarget.valueAsNumber)}
      />
      <span>{text}</span>
    </div>
  );
}

function RideChooser({ bike }: { bike: Bike }): JSX.Element {
  const current = bike.ride.value?.name;
  const isFile = current !== undefined && !Object.hasOwn(DEMO_TITLES, current);
  return (
    <div class="row">
      {(Object.keys(DEMO_TITLES) as DemoRide[]).map((name) => (
        <button
          key={name}
          type="button"
          aria-pressed={name === current}
          onClick={() => bike.playDemo(name)}
        >
          {DEMO_TITLES[name]}
        </button>
      ))}
      <label class={isFile ? "button pressed" : "button"}>
        {isFile ? current : "Open a CSV …"}
        <input
          type="file"
          accept=".csv,.tsv,.txt"
          onChange={({ currentTarget }) => {
            if (currentTarget.files?.[0]) bike.playFile(currentTarget.files[0]);
            currentTarget.value = "";
          }}
        />
      </label>
      <span class="hint">or drop a log or raw IMU samples on the page</span>
    </div>
  );
}

export function BikePanel({ bike }: { bike: Bike }): JSX.Element {
  return (
    <section class="panel bike">
      <div class="row heading">
        <h2>Pose</h2>
        <QualityChooser bike={bike} />
        <button type="button" onClick={() => bike.hold(AT_REST)}>Upright, no records</button>
      </div>
      {AXES.map((axis) => <Slider key={axis.name} bike={bike} axis={axis} />)}
      <h2>Ride</h2>
      <RideChooser bike={bike} />
      <Player bike={bike} />
      <p class="message" role="status">{bike.message}</p>
    </section>
  );
}
