/**
 * What chance alone would seldom do. Each starts from the display mode of a unit that stands, and
 * may leave something under way for the random rider to disturb.
 */

import assert from "node:assert/strict";
import { Circuit } from "../../lib/rides/circuit.ts";
import { firmwareImage, updateFile } from "../support/installs.ts";
import { captureOf } from "../support/nmea.ts";
import { choose, pairedClient, setOff, timeLaps } from "../support/rider.ts";
import { assertSays } from "../support/scenario.ts";

const CIRCUIT = new Circuit({ paces: [1, 0.95, 1] });
const LAPS_NMEA = captureOf((timeS) => CIRCUIT.at(timeS), CIRCUIT.durationS, { rateHz: 2 });
const MENU_PATHS = [
  "Preferences/Wet Mode",
  "Preferences/Log When Moving",
  "Preferences/Auto Sleep",
  "Preferences/Log Position",
  "Preferences/Time Zone",
  "Device/Battery",
  "Device/Format Card",
  "Device/Forget Phones",
  "Device/Factory Reset",
];

export function errandsOf({ device, machine, bundle, dice }) {
  const says = (pattern) => device.texts().some((text) => pattern.test(text));

  /** With two frames a second, which is cheap. */
  function waitFor(pattern, limitMs) {
    for (let waitedMs = 0; !says(pattern); waitedMs += 500) {
      assert.ok(waitedMs < limitMs, `${pattern} is not among ${JSON.stringify(device.texts())}`);
      machine.skip(480);
      device.advance(20);
    }
  }

  function fitReceiver() {
    device.playNmea(LAPS_NMEA);
    device.advance(200);
  }

  /** The rider may be in the way from the first piece on, or only once the unit asks. */
  async function send(begin) {
    device.setOptions("bluetooth", { enabled: true });
    device.advance(100);
    device.phone.packetsPerFrame = 6;
    const { promise, resolve, reject } = Promise.withResolvers();
    const options = { [dice.oneOf(["onAsking", "onProgress"])]: resolve };
    const sending = begin(pairedClient(device), options);
    sending.catch(reject);
    await device.until(promise, { limitMs: 60_000 });
  }

  const update = () => updateFile(firmwareImage(`${dice.whole(1e8)}`, 9 + dice.whole(30_000)));

  return {
    automaticLaps() {
      device.setOptions("gnss", { automaticLaps: true, line: "" });
      fitReceiver();
      choose(device, "Stopwatch");
      waitFor(/^LAST /, 1000 * CIRCUIT.durationS);
    },
    lapsWithNoCard() {
      device.card.pull();
      device.setOptions("logging", { enabled: true });
      timeLaps(device, ...dice.some(3, () => 3100), 3100);
    },
    installByPhone: () => send((client, options) => client.install(bundle, options)),
    updateByPhone: () => send((client, options) => client.update(update(), options)),
    updateByCard() {
      device.card.pull();
      device.advance(1500);
      device.card.write("/update.bin", update());
      device.card.insert();
      device.advance(2500);
      assertSays(device, "Update firmware?");
    },
    menuItem() {
      fitReceiver();
      device.advance(5000);
      choose(device, dice.oneOf(MENU_PATHS));
    },
    ride: () => setOff(device, 20),
    emptyBattery() {
      device.setBattery({ percent: 2 });
      for (let seconds = 0; device.isOn(); seconds++) {
        assert.ok(seconds < 20, "It stays on.");
        device.advance(1000);
      }
      device.setBattery({ percent: 2, onUsb: true });
      device.press(dice.oneOf([1, 2]));
      assert.ok(device.isOn());
    },
  };
}
