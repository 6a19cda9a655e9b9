/** Screens and updates. Import it with `import()`: it brings the flash's layout and fflate along. */

import type { JSX } from "preact";
import { isNewer } from "../../../lib/bundle/about.ts";
import { session } from "../device/link.ts";
import { BackLink, Card, PageHead } from "../parts/layout.tsx";
import { linkTo } from "../routes.ts";
import type { CarriedFirmware } from "./catalogue.ts";
import { carriedFile, EditionPicker, WaysToInstall, WithCatalogue } from "./editions.tsx";
import { type Update, updateFile } from "./files.ts";
import { Errand, JobCourse } from "./job.tsx";
import { OwnFiles } from "./own_files.tsx";
import { SendButton, sendUpdate } from "./sending.tsx";

const updating = new Errand();

function UpdateCard({ firmware }: { firmware: CarriedFirmware }): JSX.Element | null {
  const installed = session.value?.info.value?.version;
  const isBehind = installed !== undefined && isNewer(firmware.version, installed);
  if (installed === undefined && updating.course.value.phase === "idle") return null;
  const source = async (): Promise<Update> => updateFile(await carriedFile(firmware.updateFile));
  return (
    <Card title={isBehind ? `Version ${firmware.version} is ready` : "Updates"}>
      <div class="stack">
        {installed && (
          <p class="footnote">
            Your LeanOMeter has version {installed}
            {isBehind
              ? ". Everything on it stays. If the new version does not start well, it goes back by itself."
              : ", and is up to date."}
          </p>
        )}
        <JobCourse job={updating} />
        {isBehind && (
          <SendButton
            errand={updating}
            label="Update"
            onSend={(to) => sendUpdate(updating, to, source)}
          />
        )}
      </div>
    </Card>
  );
}

export function InstallPage(): JSX.Element {
  return (
    <>
      <BackLink href={linkTo("home")} label="Home" />
      <PageHead title="Screens and updates" />
      <WithCatalogue>
        {(catalogue) => (
          <>
            {catalogue.firmware && <UpdateCard firmware={catalogue.firmware} />}
            <EditionPicker catalogue={catalogue} />
            <WaysToInstall catalogue={catalogue} />
          </>
        )}
      </WithCatalogue>
      <OwnFiles />
    </>
  );
}
