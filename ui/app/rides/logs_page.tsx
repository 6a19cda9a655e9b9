import type { JSX } from "preact";
import { LARGEST_LOG_MB } from "../../logs/log.ts";
import { Callout, Card, PageHead } from "../parts/layout.tsx";
import { KeptRideList, keptRides } from "./kept_rides.tsx";
import { OpenFilesButton, ReadingProgress } from "./open_files.tsx";
import { refusals } from "./opening.ts";
import { describeProblem } from "./reader.ts";

export function LogsPage(): JSX.Element {
  return (
    <>
      <PageHead title="Logs" actions={<OpenFilesButton />} />
      <ReadingProgress />
      {refusals.value.map(({ name, problem }) => (
        <Callout key={name} tone="error">
          <b>{name} was not opened.</b> {describeProblem(problem)}
        </Callout>
      ))}
      <Card title="In this browser">
        <KeptRideList rides={keptRides.value} />
        <p class={keptRides.value.length === 0 ? "empty" : "footnote"}>
          Rides that you download or open stay here, also offline. Drop CSV files of up to{" "}
          {LARGEST_LOG_MB} MB anywhere on the page.
        </p>
      </Card>
    </>
  );
}
