/** What a receiver adds to the unit besides laps: speed, the clock, the logs and the SDK. */

import assert from "node:assert/strict";
import { Circuit } from "../../lib/rides/circuit.ts";
import { metresBetween, moved, toward } from "../../lib/logs/track/earth.ts";
import { RAD_PER_DEG } from "../../lib/rides/vector.ts";
import { pluginSource } from "../support/files.ts";
import { assertScreen } from "../support/images.ts";
import { captureOf, sentence } from "../support/nmea.ts";
import {
  choose,
  chooseAndClose,
  labels,
  lastOn,
  pairedClient,
  readFrom,
  rowsOn,
  SAMPLES,
  scrollTo,
  timeLaps,
} from "../support/rider.ts";
import { assertNear, assertSays, scenario } from "../support/scenario.ts";
import { setOut } from "./support.ts";

const CIRCUIT = new Circuit({ paces: [0.9] });
const WITH_GNSS = { fields: 'capabilities: ["gnss"],' };

function standing(longitudeDeg, startUtc, speedMps = 0) {
  const at = { latitudeDeg: 45, longitudeDeg, headingDeg: 0, truth: { speedMps } };
  return captureOf(() => at, 30, { rateHz: 1, startUtc });
}

function modesByButton(device) {
  const modes = [];
  for (; !modes.includes(device.mode()); device.press(1)) modes.push(device.mode());
  return modes;
}

function preferences(device) {
  choose(device, "Preferences");
  const all = labels(device);
  device.hold(2);
  return all;
}

scenario("the Speed mode and the menu's items come with a receiver", async ({ start }) => {
  const device = await start();
  assert.deepEqual(modesByButton(device), ["full", "lean", "pitch", "g-force"]);
  const without = preferences(device);

  device.playNmea("");
  device.advance(100);
  assert.equal(modesByButton(device).at(-1), "speed");
  const added = preferences(device).filter((label) => !without.includes(label));
  assert.deepEqual(added, ["Log Position", "Automatic Laps", "Speed Unit"]);

  device.setSettings({ mode: "speed" });
  device.show({});
  assertScreen(device, "speed-no-fix");
  const lengthMs = device.playNmea(standing(7, undefined, 52.2));
  device.show({ rollDeg: -47.3, max: { leanLeftDeg: 52, leanRightDeg: 44 } });
  device.advance(2000);
  assertScreen(device, "speed-riding");
  chooseAndClose(device, "Preferences/Speed Unit");
  assertSays(device, "117", "mph");
  device.advance(lengthMs);
  assertSays(device, "NO FIX");
});

scenario("a fix sets the clock, in the zone that the unit last knew", async ({ start }) => {
  const device = await start();
  const client = pairedClient(device);
  async function clockAfter(localTime, longitudeDeg, startUtc, reader = client) {
    device.setClock(localTime);
    device.playNmea(standing(longitudeDeg, startUtc));
    device.advance(11_200);
    return (await device.until(reader.clock())).slice(0, 18);
  }
  // Never set: the sun's zone, until the rider says otherwise.
  assert.equal(await clockAfter(null, -81.4, "2028-03-01T02:00:00Z"), "2028-02-29T21:00:1");
  chooseAndClose(device, "Preferences/Time Zone");
  assert.match(await device.until(client.clock()), /^2028-02-29T22:00/);
  // Set by a phone in India, and 70 s fast since.
  const utc = "2028-06-01T10:00:00Z";
  assert.equal(await clockAfter("2028-06-01T15:31:10", 77, utc), "2028-06-01T15:30:1");
  // Wrong by days, and then lost with the power.
  assert.equal(await clockAfter("2028-05-02T08:00:00", 77, utc), "2028-06-01T15:30:1");
  device.cutPower();
  device.reboot();
  assert.equal(await clockAfter(null, 77, utc, pairedClient(device)), "2028-06-01T15:30:1");
});

scenario("the date is right around a leap day, and the zone has its name", async ({ start }) => {
  const device = await start();
  const client = pairedClient(device);
  for (const day of ["2028-01-31", "2028-02-01", "2028-02-29", "2028-03-01", "2029-02-28"]) {
    device.setClock(null);
    device.playNmea(standing(0, `${day}T12:00:00Z`));
    device.advance(11_200);
    assert.equal((await device.until(client.clock())).slice(0, 16), `${day}T12:00`);
  }
  for (
    const [localTime, name] of [["12:00", "UTC+0"], ["17:45", "UTC+5:45"], ["08:30", "UTC-3:30"]]
  ) {
    device.playNmea(standing(0, "2029-06-01T12:00:00Z"));
    device.setClock(`2029-06-01T${localTime}:00`);
    device.advance(11_200);
    choose(device, "Preferences");
    scrollTo(device, "Time Zone");
    assertSays(device, name);
    device.hold(2);
  }
});

scenario("a late fix is carried on round its bend, through north too", async ({ start }) => {
  const [radiusM, speedMps, lateMs] = [80, 30, 100];
  function route(timeS) {
    const headingDeg = (300 + timeS * speedMps / radiusM / RAD_PER_DEG) % 360;
    const place = moved({ latitudeDeg: 45, longitudeDeg: 7 }, toward(headingDeg - 90, radiusM));
    return { ...place, headingDeg, truth: { speedMps } };
  }
  const device = await start();
  device.show({});
  device.setOptions("logging", { rate: "Low" });
  device.playNmea("");
  device.advance(100);
  device.setOptions("logging", { enabled: true });
  device.advance(lateMs);
  device.advance(device.playNmea(captureOf(route, 6, { rateHz: 1 })) + 2000);

  // The first fix has no turn yet.
  const [, ...rows] = rowsOn(device.card, SAMPLES).filter((row) => row[4] !== 0);
  assert.equal(rows.length, 6);
  for (const [timeMs, , , , latitudeDeg, longitudeDeg] of rows) {
    const truth = route((timeMs - lateMs) / 1000);
    assertNear(metresBetween({ latitudeDeg, longitudeDeg }, truth), 0, 0.1);
  }
});

scenario(
  "a ride's positions go beside the manual's file, if the rider allows",
  async ({ start }) => {
    const device = await start();
    device.show({});
    device.setOptions("logging", { enabled: true });
    const rideTo = setOut(device, CIRCUIT);
    rideTo(20);
    device.setOptions("gnss", { logPosition: false });
    rideTo(30);
    device.setOptions("logging", { enabled: false });
    device.advance(500);

    const path = lastOn(device.card, SAMPLES);
    const [header] = device.card.read(path.replace("_samples", "")).split("\n");
    assert.equal(header, "timestamp_ms,roll_deg,pitch_deg,g_forward");
    const { columns: [timesMs], track, warnings } = await readFrom(device.card, path);
    assert.deepEqual(warnings, []);
    for (let row = 100; row < timesMs.length - 10; row += 7) {
      const at = CIRCUIT.at(timesMs[row] / 1000);
      assertNear(track.speedMps[row], at.truth.speedMps, 0.6);
      const place = { latitudeDeg: track.latitudeDeg[row], longitudeDeg: track.longitudeDeg[row] };
      if (timesMs[row] < 19_900) assertNear(metresBetween(place, at), 0, 0.6);
      if (timesMs[row] > 20_100) assert.ok(Number.isNaN(place.latitudeDeg));
    }

    setOut(device, CIRCUIT)(1);
    timeLaps(device, 4000);
    device.advance(1000);
    const race = device.card.read(lastOn(device.card, /race.*_samples/));
    assert.match(race, /^.*,lap_number,latitude_deg,longitude_deg,speed_mps\n/);
    assert.match(race, /,1,,,\d+\.\d\d\n/);
  },
);

scenario("position never goes over a link that is not bonded", async ({ start }) => {
  const uuid = "11111111-2222-3333-4444-555555555555";
  const offer = `device.bluetooth.addService("${uuid}", {
    data: { uuid: "${uuid}", open: true, notify: true } })`;
  const sending = `const { data } = ${offer};
    device.every(1000, () =>
      device.card.send("/logs/regular/a.csv", data).then(({ outcome }) => console.log(outcome)));`;
  const device = await start({
    sources: {
      "a.ts": pluginSource(offer, { id: "a", fields: 'capabilities: ["gnss", "bluetooth"],' }),
      "b.ts": pluginSource(sending, { id: "b", fields: 'capabilities: ["card", "bluetooth"],' }),
    },
  });
  assert.match(device.faults()[0].message, /Position is private/);
  device.card.write("/logs/regular/a.csv", "1,2,3\n");
  device.playNmea("");
  device.phone.connect();
  device.advance(1100);
  assert.equal(device.console().at(-1), "b: badPath");
  device.phone.pair();
  device.advance(1100);
  assert.equal(device.console().at(-1), "b: ok");
});

scenario("a plugin gets each sound fix, and none that is broken or a guess", async ({ start }) => {
  const body = `const { gnss } = device;
    gnss.onStateChange(() => console.log(gnss.state()));
    gnss.onFix(() => {
      const { utcS, latitudeDeg, longitudeDeg, speedMps, headingDeg, satellites } = gnss.read()!;
      const numbers = [utcS, latitudeDeg, longitudeDeg].map((each) => each.toFixed(6));
      console.log(numbers.concat(speedMps.toFixed(2), headingDeg.toFixed(1)).join(), satellites);
    });`;
  const device = await start({ sources: { "a.ts": pluginSource(body, WITH_GNSS) } });
  const rmc = (second, rest = "4807.038,S,01131.000,W,22.4,-20.5,020100,,,A") =>
    sentence(`GNRMC,00000${second}.25,A,${rest}`);
  device.advance(
    100 + device.playNmea([
      sentence("GPGGA,000000.25,,,,,1,09,,,,,,,"),
      `$GPRMC,000001.25,A,\0\xff$GPRMC,0000${rmc(1)}`,
      rmc(1),
      rmc(2).replace("4807", "4806"),
      rmc(2, "4867.038,S,01131.000,W,22.4,,020100,,,A"),
      rmc(2, "4807.038,S,01131.000,W,22.4,,300200,,,A"),
      rmc(2, `4807.038,S,01131.${"0".repeat(80)},W,22.4,,020100,,,A`),
      rmc(3, "0000.6,N,17959.4,E,0,,020100"),
      rmc(4, "4807.038,S,01131.000,W,22.4,,020100,,,E"),
    ].join("")),
  );
  assert.deepEqual(device.console().map((line) => line.split(": ")[1]), [
    "searching",
    "fixed",
    "86401.250000,-48.117300,-11.516667,11.52,339.5 9",
    "86403.250000,0.010000,179.990000,0.00,339.5 9",
    "searching",
  ]);
});

scenario("a fix's speed reaches the estimator, and a false one does no harm", async ({ open }) => {
  const circuit = new Circuit({ paces: [0.6] });
  const START_S = 14;
  const samples = [...circuit.samples(200)].slice(200 * START_S, 200 * (START_S + 25));
  async function errorDeg(speedOf) {
    const { device } = await open();
    device.cutPower();
    device.ride(samples);
    const route = (timeS) => {
      const at = circuit.at(START_S + timeS);
      return { ...at, truth: { speedMps: speedOf(at.truth.speedMps, timeS) } };
    };
    if (speedOf) device.playNmea(captureOf(route, 25));
    device.reboot({ waitMs: 5000 });
    let sum = 0;
    for (let timeS = 5; timeS < 24; timeS += 0.25, device.advance(250)) {
      sum += (device.reading().rollDeg - circuit.at(START_S + timeS).truth.rollDeg) ** 2;
    }
    return Math.sqrt(sum / 76);
  }
  const unaided = await errorDeg();
  const aided = await errorDeg((speedMps) => speedMps);
  const jumping = await errorDeg((speedMps, timeS) => speedMps + 15 * (Math.floor(timeS) % 2));
  const figures = `${unaided} alone, ${aided} aided and ${jumping} with jumps`;
  assert.ok(aided < unaided && jumping <= unaided + 0.02, figures);
});
