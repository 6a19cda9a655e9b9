/// <reference lib="dom" />

/** One ride from the library: reads its files, and says what was wrong with them. */

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { TableError, TableProblem } from "../../../lib/logs/table/problem.ts";
import { Button, IconButton } from "../parts/controls.tsx";
import { BackLink, Callout, PageHead } from "../parts/layout.tsx";
import { saveFile } from "../parts/saving.ts";
import { linkTo } from "../routes.ts";
import { library } from "../stored/library.ts";
import { isPlain } from "../stored/matching.ts";
import type { KeptLog, KeptRide } from "../stored/ride.ts";
import { startLines } from "../stored/start_lines.ts";
import { fileStemOf, titleOf } from "./facts.ts";
import { askToForget, askToRename, describeRide, keptRides, MissingParts } from "./kept_rides.tsx";
import { isNotes } from "./names.ts";
import { ReadingProgress } from "./open_files.tsx";
import { analysisOf } from "./opening.ts";
import { type Analysis, describeProblem } from "./reader.ts";
import { RideAnalysis } from "./ride_analysis.tsx";
import { SharePicture } from "./share_picture.tsx";

interface Outcome {
  file: KeptLog;
  analysis?: Analysis;
  problem?: TableProblem;
}

function read(file: KeptLog): Promise<Outcome> {
  return analysisOf(file).then(
    (analysis) => ({ file, analysis }),
    ({ problem }: TableError) => ({ file, problem }),
  );
}

/** The regular log beside a ride's samples has the same rows, and so is only a stand-in. */
function logsOf({ files: [first, ...others] }: KeptRide): KeptLog[] {
  const isSpare = (file: KeptLog): boolean => isPlain(file) && !!first.summary?.rows;
  return [first, ...others.filter((file) => !isNotes(file) && !isSpare(file))];
}

function Problems({ file, analysis, problem }: Outcome): JSX.Element {
  const saveOriginal = (): void => saveFile(new File([file.data], file.name, { type: "text/csv" }));
  return (
    <>
      {analysis?.log.warnings.map((warning) => (
        <Callout key={describeProblem(warning)}>
          <b>{file.name}.</b> {describeProblem(warning)}
        </Callout>
      ))}
      {problem && (
        <Callout tone="error">
          <p>
            <b>{file.name} cannot be read.</b> {describeProblem(problem)}
          </p>
          <Button icon="download" onClick={saveOriginal}>Save the file as it is</Button>
        </Callout>
      )}
    </>
  );
}

function Ride({ ride }: { ride: KeptRide }): JSX.Element {
  const outcomes = useSignal<Outcome[] | undefined>(undefined);
  useEffect(() => {
    let isWanted = true;
    Promise.all(logsOf(ride).map(read)).then((all) => isWanted && (outcomes.value = all));
    return () => void (isWanted = false);
  }, [startLines.value]);

  const analyses = outcomes.value?.flatMap(({ analysis }) => analysis ?? []) ?? [];
  const actions = (
    <>
      {analyses[0]?.summary.rows > 0 && <SharePicture ride={ride} analysis={analyses[0]} />}
      <IconButton icon="rename" label="Rename" onClick={() => askToRename(ride)} />
      <IconButton icon="trash" label="Delete" onClick={() => askToForget(ride)} />
    </>
  );
  return (
    <>
      <PageHead title={titleOf(ride)} actions={actions}>{describeRide(ride)}</PageHead>
      <MissingParts ride={ride} />
      <ReadingProgress />
      {outcomes.value?.map((outcome) => <Problems key={outcome.file.name} {...outcome} />)}
      {analyses.length > 0 && (
        <RideAnalysis title={fileStemOf(ride)} start={ride.start} files={analyses} />
      )}
    </>
  );
}

/** `id` may be a file's name, from a link that release 1 made. */
export function RidePage({ id }: { id: string }): JSX.Element {
  const ride = keptRides.value.find((kept) =>
    kept.id === id || kept.files.some(({ name }) => name === id)
  );
  return (
    <>
      <BackLink href={linkTo("logs")} label="Rides" />
      {ride && <Ride key={[ride.id, ride.files.map(({ data }) => data.size)].join()} ride={ride} />}
      {!ride && library.value && <PageHead title="No such ride">It has been deleted.</PageHead>}
    </>
  );
}
