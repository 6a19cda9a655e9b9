/// <reference lib="dom" />

/** The home page while no device is connected. */

import type { JSX } from "preact";
import { startDemo } from "../demo/launch.ts";
import { hasBluetooth } from "../device/bluetooth.ts";
import { chooseAndConnect, connectToDevice, disconnect, knownPeer, link } from "../device/link.ts";
import { Dial } from "../live/dial.tsx";
import { Button } from "../parts/controls.tsx";
import { Callout, Card, PageHead, Progress } from "../parts/layout.tsx";
import { KeptRideList, keptRides } from "../rides/kept_rides.tsx";
import { OpenFilesButton } from "../rides/open_files.tsx";

const RECENT_RIDES = 3;

function whichBrowser(): string {
  if (!isSecureContext) return "Bluetooth works only when the app is served over HTTPS.";
  // An iPad calls itself a Mac, but has a touch screen.
  const isApple = /iPhone|iPad|Macintosh/.test(navigator.userAgent) && navigator.maxTouchPoints > 0;
  const advice = isApple
    ? "Open this page in Bluefy, from the App Store."
    : "Use Chrome or Edge, Samsung Internet on Android, or Bluefy on an iPhone or iPad.";
  return `This browser has no Web Bluetooth. ${advice}`;
}

function Connect(): JSX.Element {
  const state = link.value;
  const peer = knownPeer.value;
  if (state.phase === "connecting") {
    return (
      <>
        <Progress label={state.isRetry ? "Reconnecting" : "Connecting"} />
        <div class="actions">
          <Button onClick={disconnect}>Cancel</Button>
        </div>
      </>
    );
  }
  return (
    <>
      {!hasBluetooth() && <Callout>{whichBrowser()} Log files and the demo work here.</Callout>}
      <div class="actions">
        {peer && (
          <Button icon="bluetooth" tone="primary" onClick={() => connectToDevice(peer)}>
            Reconnect
          </Button>
        )}
        {peer && <Button onClick={chooseAndConnect}>Other device</Button>}
        {!peer && hasBluetooth() && (
          <Button icon="bluetooth" tone="primary" onClick={chooseAndConnect}>Connect</Button>
        )}
        <Button icon="play" onClick={startDemo}>Try the demo</Button>
      </div>
    </>
  );
}

export function Welcome(): JSX.Element {
  const recent = keptRides.value.slice(0, RECENT_RIDES);
  return (
    <>
      <div class="card welcome">
        <Dial leanDeg={42} peaksDeg={[-46, 51]} />
        <div class="stack">
          <PageHead title="Connect your LeanOMeter">
            Watch your lean live, download rides, compare laps and set your own colours.
          </PageHead>
          <Connect />
        </div>
      </div>
      <Card title="Recent rides" actions={<OpenFilesButton />}>
        <KeptRideList rides={recent} />
        {recent.length === 0 && (
          <p class="empty">
            None yet. Download one from the device, or open a CSV file from its card.
          </p>
        )}
      </Card>
    </>
  );
}
