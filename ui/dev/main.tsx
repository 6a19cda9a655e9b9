/// <reference lib="dom" />

/** The page of `deno task dev`. */

import { useSignal } from "@preact/signals";
import { type JSX, render } from "preact";
import { bootMachine } from "../simulator/machine.ts";
import { BikePanel } from "./panels/bike.tsx";
import { BudgetPanel } from "./panels/budgets.tsx";
import { CardPanel } from "./panels/card.tsx";
import { ConsolePanel } from "./panels/console.tsx";
import { DevicePanel } from "./panels/device.tsx";
import { OptionsPanel } from "./panels/options.tsx";
import { ThemePanel } from "./panels/theme.tsx";
import { Workbench } from "./workbench.ts";

const VIEWS = {
  Console: ConsolePanel,
  Budgets: BudgetPanel,
  Options: OptionsPanel,
  "Theme editor": ThemePanel,
  Card: CardPanel,
};

function Inspector({ bench }: { bench: Workbench }): JSX.Element {
  const shown = useSignal<keyof typeof VIEWS>("Budgets");
  const View = VIEWS[shown.value];
  return (
    <section class="panel inspector" aria-label="Inside the device">
      <div class="tabs">
        {(Object.keys(VIEWS) as (keyof typeof VIEWS)[]).map((name) => (
          <button
            key={name}
            type="button"
            aria-pressed={name === shown.value}
            onClick={() => shown.value = name}
          >
            {name}
          </button>
        ))}
      </div>
      <View bench={bench} />
    </section>
  );
}

function Header({ bench }: { bench: Workbench }): JSX.Element {
  const variant = bench.build.value?.variant;
  return (
    <header>
      <h1>LeanOMeter simulator</h1>
      <p>{variant && `Variant ${variant}, on ${bench.machine.engineName()}`}</p>
      <p role="status" class={bench.isConnected.value ? "link" : "link lost"}>
        {bench.isConnected.value ? "Watching your files" : "The dev command has stopped"}
      </p>
    </header>
  );
}

const bench = new Workbench(await bootMachine());
bench.start();

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  const file = event.dataTransfer?.files[0];
  if (file) bench.bike.playFile(file);
});

render(
  <>
    <Header bench={bench} />
    <main>
      <DevicePanel bench={bench} />
      <BikePanel bike={bench.bike} />
      <Inspector bench={bench} />
    </main>
  </>,
  document.body,
);
