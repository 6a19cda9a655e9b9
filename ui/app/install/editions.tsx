/// <reference lib="dom" />
/// <reference types="@types/w3c-web-serial" />

/** Picking one of the carried editions by its pictures, and the two ways to put it on a device. */

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { bundleSegments, type Segment } from "../../../boards/flash_image.ts";
import { FLASHABLE_BOARDS } from "../../../boards/mod.ts";
import type { Session } from "../device/session.ts";
import { assetAddress, fetchAsset, onDemand } from "../offline.ts";
import { Button } from "../parts/controls.tsx";
import { Icon } from "../parts/icons.tsx";
import { Callout, Card, Progress } from "../parts/layout.tsx";
import type { Catalogue, Edition } from "./catalogue.ts";
import { firmwareSegments } from "./files.ts";
import { Errand, JobCourse } from "./job.tsx";
import { withRidersPlugins } from "./keeping.ts";
import { useCatalogue } from "./offer.tsx";
import { flashOverUsb, NoCable, sendBundle, SendButton } from "./sending.tsx";

const chosenName = signal("");
const byCable = new Errand();
const byRadio = new Errand();

function chosenEdition({ editions }: Catalogue): Edition {
  return editions.find(({ name }) => name === chosenName.value) ?? editions[0];
}

export function isInstalled(): boolean {
  return [byCable, byRadio].some(({ course }) => course.value.phase === "success");
}

function choose(name: string): void {
  chosenName.value = name;
  for (const { course } of [byCable, byRadio]) course.value = { phase: "idle" };
}

export async function carriedFile(name: string): Promise<File> {
  const fetching = fetchAsset(name).then((response) => response.blob());
  return new File([await onDemand("The update", fetching)], name);
}

async function bundleOf({ bundleFile }: Edition): Promise<Uint8Array> {
  return new Uint8Array(await (await carriedFile(bundleFile)).arrayBuffer());
}

async function segmentsOf(catalogue: Catalogue, imageFile: string): Promise<Segment[]> {
  const board = FLASHABLE_BOARDS.find(({ id }) => id === catalogue.board)!;
  const [code] = await firmwareSegments(await carriedFile(imageFile));
  return [code, ...bundleSegments(board, await bundleOf(chosenEdition(catalogue)))];
}

export function WithCatalogue(
  { children }: { children(catalogue: Catalogue): JSX.Element },
): JSX.Element {
  const { catalogue, failure } = useCatalogue();
  if (catalogue) return children(catalogue);
  return failure ? <Callout tone="error">{failure}</Callout> : <Progress label="Loading" />;
}

export function EditionPicker({ catalogue }: { catalogue: Catalogue }): JSX.Element {
  return (
    <div class="editions" role="radiogroup" aria-label="Screens">
      {catalogue.editions.map((edition) => (
        <label key={edition.name} class="card edition">
          <input
            type="radio"
            name="edition"
            aria-label={edition.title}
            checked={edition === chosenEdition(catalogue)}
            disabled={byCable.isWorking || byRadio.isWorking}
            onChange={() => choose(edition.name)}
          />
          <span class="faces">
            {edition.pictures.map(({ file, title }) => (
              <img key={file} src={assetAddress(file)} alt={title} width={466} height={466} />
            ))}
          </span>
          <b>{edition.title}</b>
          <small>{edition.blurb}</small>
          <Icon name="check" />
        </label>
      ))}
    </div>
  );
}

function CableCard({ catalogue }: { catalogue: Catalogue }): JSX.Element {
  const imageFile = catalogue.firmware?.imageFile;
  const install = (): Promise<void> =>
    flashOverUsb(byCable, () => segmentsOf(catalogue, imageFile!));
  return (
    <Card title="New out of the box? Plug it in">
      <div class="stack">
        <p class="footnote">
          Use a USB cable that carries data, and pick "USB JTAG/serial debug unit" from the list.
          Any plugins that were added to it are removed.
        </p>
        <JobCourse job={byCable} />
        {navigator.serial === undefined && <NoCable />}
        {navigator.serial && !imageFile && (
          <Callout>This copy of the app was made without firmware, which a new one needs.</Callout>
        )}
        {navigator.serial && imageFile && (
          <div class="actions">
            <Button icon="usb" tone="primary" disabled={byCable.isWorking} onClick={install}>
              Install by cable
            </Button>
          </div>
        )}
      </div>
    </Card>
  );
}

function RadioCard({ catalogue }: { catalogue: Catalogue }): JSX.Element {
  const edition = chosenEdition(catalogue);
  const { builtInIds } = catalogue;
  const install = (to: Session): Promise<void> =>
    sendBundle(byRadio, to, async (signal) => {
      const set = await bundleOf(edition);
      return withRidersPlugins(to, { set, builtInIds, errand: byRadio, signal });
    });
  return (
    <Card title="Already shows an angle? Pair it">
      <div class="stack">
        <p class="footnote">
          {edition.title}{" "}
          takes the place of the built-in screens. The plugins that you added stay, and so do your
          rides, settings and calibration.
        </p>
        {!edition.hasBluetooth && (
          <Callout>{edition.title} has no Bluetooth, so changing back will take a cable.</Callout>
        )}
        <JobCourse job={byRadio} />
        <SendButton
          errand={byRadio}
          label="Install by Bluetooth"
          onSend={install}
        />
      </div>
    </Card>
  );
}

export function WaysToInstall({ catalogue }: { catalogue: Catalogue }): JSX.Element {
  const cards = [
    <CableCard key="cable" catalogue={catalogue} />,
    <RadioCard key="radio" catalogue={catalogue} />,
  ];
  return <div class="columns">{navigator.serial ? cards : cards.toReversed()}</div>;
}
