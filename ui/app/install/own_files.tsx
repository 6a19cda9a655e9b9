/// <reference lib="dom" />
/// <reference types="@types/w3c-web-serial" />

/** For builders: installs the files that a build wrote. */

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Segment } from "../../../boards/flash_image.ts";
import { FLASHABLE_BOARDS } from "../../../boards/mod.ts";
import type { Session } from "../device/session.ts";
import { Button, Switch } from "../parts/controls.tsx";
import { Card } from "../parts/layout.tsx";
import { bundleBytes, firmwareSegments, updateFile } from "./files.ts";
import { type Errand, Job, JobCourse, JobFile } from "./job.tsx";
import { flashOverUsb, NoCable, sendBundle, SendButton, sendUpdate } from "./sending.tsx";

const BOARD_IDS = FLASHABLE_BOARDS.map(({ id }) => id).join("|");

const plugins = new Job(bundleBytes);
const update = new Job(updateFile);
const firmware = new Job(firmwareSegments);
const keepsPlugins = signal(false);

function wantedSegments(): Segment[] {
  return keepsPlugins.value ? firmware.content.slice(0, 1) : firmware.content;
}

interface RadioCardProps<Content> {
  title: string;
  job: Job<Content>;
  fileName: string;
  label: string;
  send(errand: Errand, to: Session, source: () => Content): void;
  /** What it does to the device. */
  children: string;
}

function RadioCard<Content>(props: RadioCardProps<Content>): JSX.Element {
  const { job } = props;
  return (
    <Card title={props.title}>
      <div class="stack">
        <p class="footnote">{props.children}</p>
        <JobFile job={job} name={props.fileName} />
        <JobCourse job={job} />
        <SendButton
          errand={job}
          label={props.label}
          isReady={!!job.picked.value}
          onSend={(to) => props.send(job, to, () => job.content)}
        />
      </div>
    </Card>
  );
}

function FirmwareCard(): JSX.Element {
  return (
    <Card title="Firmware, over USB">
      <div class="stack">
        <p class="footnote">
          For a new board, or one that Bluetooth cannot update. It keeps the settings and the
          calibration. Use a cable that carries data.
        </p>
        {navigator.serial === undefined ? <NoCable /> : (
          <>
            <JobFile job={firmware} name="firmware.bin" />
            <Switch
              label="Keep the device's plugins"
              hint="Otherwise those in the file take their place"
              value={keepsPlugins.value}
              onChange={(value) => keepsPlugins.value = value}
            />
            <JobCourse job={firmware} />
            <div class="actions">
              <Button
                icon="usb"
                tone="primary"
                disabled={firmware.isWorking || !firmware.picked.value}
                onClick={() => flashOverUsb(firmware, wantedSegments)}
              >
                Flash
              </Button>
            </div>
          </>
        )}
      </div>
    </Card>
  );
}

export function OwnFiles(): JSX.Element {
  return (
    <details class="builders">
      <summary>Install your own build</summary>
      <p class="footnote">
        These files come from <code>deno task build --board {BOARD_IDS}</code>
      </p>
      <div class="columns">
        <RadioCard
          title="Plugins, over Bluetooth"
          job={plugins}
          fileName="bundle.bin"
          label="Send to device"
          send={sendBundle}
        >
          A bundle takes the place of all plugins, also those added in this app. The device keeps
          its old one until the new one is whole and you have agreed on its screen.
        </RadioCard>
        <RadioCard
          title="Firmware, over Bluetooth"
          job={update}
          fileName="update.bin"
          label="Update firmware"
          send={sendUpdate}
        >
          Your plugins, settings and calibration stay. If the new firmware does not start well, the
          device goes back to the old one by itself.
        </RadioCard>
        <FirmwareCard />
      </div>
    </details>
  );
}
