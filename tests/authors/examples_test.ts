import assert from "node:assert/strict";
import { demoRide } from "leanometer/testing";
import { sim } from "../../boards/sim/board.ts";
import { Corners } from "../../examples/corner-peaks/corners.ts";
import { projectFiles, projectPath } from "../../tools/base/project.ts";
import { findVariant } from "../../tools/pipeline/1_locate/locate.ts";
import { runPipeline } from "../../tools/pipeline/mod.ts";
import { typecheck } from "../../tools/pipeline/2_typecheck/mod.ts";
import { assertScreen, colorAt } from "../support/images.ts";
import { LONG, testNeeding } from "../support/needs.ts";
import { chooseAndClose } from "../support/rider.ts";
import { assertNear, assertSays, scenario } from "../support/scenario.ts";

function withExample(start, name) {
  return start({ variant: "minimal", plugins: [projectPath("examples", name)] });
}

testNeeding([LONG], "the examples and the templates build together, with no warning", async () => {
  const pluginFiles = projectFiles("examples", /mod\.ts$/).map((path) => projectPath(path));
  pluginFiles.push(projectPath("tools/scaffold/templates/mode/mod.ts"));
  await typecheck(pluginFiles);
  const variantFile = findVariant("full", (path) => path);
  const { warnings } = await runPipeline({ board: sim, variantFile, pluginFiles });
  assert.deepEqual(warnings, []);
});

scenario("the horizon stays level with the world", async ({ start }) => {
  const device = await withExample(start, "horizon");
  device.setSettings({ mode: "horizon" });
  // Leaning right, the horizon rises on the right: 160 px along it is at (139, -80).
  device.show({ rollDeg: 30 });
  assert.deepEqual([colorAt(device, 139, -80), colorAt(device, 139, 80)], ["#ffffff", "#000000"]);
  assertSays(device, "30");
  // In a wheelie it sinks.
  device.show({ pitchDeg: -20 });
  assert.deepEqual([colorAt(device, 140, 80), colorAt(device, 140, 0)], ["#ffffff", "#000000"]);
});

scenario("the trace holds what happened while another mode was showing", async ({ start }) => {
  const device = await withExample(start, "lean-trace");
  device.show({ rollDeg: -40 });
  device.advance(6000);
  device.show({ rollDeg: 20 });
  device.advance(3000);
  device.setSettings({ mode: "lean-trace" });
  const isTraced = (rollDeg, agoS) => colorAt(device, 2.6 * rollDeg, -52 + 16 * agoS) === "#ffffff";
  assert.ok(isTraced(20, 2) && isTraced(-40, 6) && isTraced(0, 11));
  assert.ok(!isTraced(-40, 2) && !isTraced(20, 6));
});

scenario("corner peaks follow a ride on the track", async ({ start }) => {
  const device = await withExample(start, "corner-peaks");
  device.ride(demoRide("track"));
  device.advance(54_000);
  device.setSettings({ mode: "corner-peaks" });
  assertSays(device, "TURN 4 · LEFT");
  const peaks = device.texts().filter((text) => /^\d+\.\d$/.test(text)).map(Number);
  // The ride's plan, latest first.
  [52, 42, 42, 48].forEach((plannedDeg, i) => assertNear(peaks[i], plannedDeg, 2));
});

Deno.test("a wobble is no corner, and a flick to the other side is a new one", () => {
  const corners = new Corners();
  for (const rollDeg of [0, 12, 0, 16, 11, 30, 20, -25, -31, 0]) corners.add(rollDeg);
  assert.deepEqual(corners.latest, [{ number: 2, peakDeg: -31 }, { number: 1, peakDeg: 30 }]);
});

scenario("the sunlight theme turns the background white", async ({ start }) => {
  const device = await withExample(start, "sunlight");
  device.setSettings({ theme: "sunlight" });
  assert.equal(colorAt(device, 0, 215), "#ffffff");
});

const PACKETS = { service: "1ff8", characteristic: "0001" };
const FILTER = { service: "1ff8", characteristic: "0002" };

async function raceChrono(start) {
  const device = await withExample(start, "racechrono");
  device.show({ rollDeg: -41.5, pitchDeg: 2.56, gForward: -0.87 });
  let heard = [];
  async function connect() {
    device.phone.connect({ mtu: 23 });
    await device.phone.subscribe(PACKETS, (packet) => heard.push([...packet]));
  }
  await connect();
  return {
    device,
    connect,
    command: (...bytes) => device.phone.write(FILTER, Uint8Array.from(bytes)),
    listen(durationMs) {
      heard = [];
      device.advance(durationMs);
      return heard;
    },
  };
}

scenario("RaceChrono gets the packet that it allows, at its interval", async ({ start }) => {
  const { device, command, listen } = await raceChrono(start);
  await command(0);
  await command(2, 0, 100, 1, 0, 0, 0);
  assert.deepEqual(listen(1000), []);

  await command(2, 0, 100, 0, 0, 0, 1);
  const packet = [1, 0, 0, 0, 0xef, 0xca, 0x01, 0x00, 0xfc, 0x9a];
  assert.deepEqual(listen(1050), Array(10).fill(packet));
  assert.deepEqual([...await device.phone.read(PACKETS)], packet);

  await command(1, 0, 0);
  assert.equal(listen(1025).length, 20);
  await command(0);
  assert.deepEqual(listen(1000), []);
});

scenario("RaceChrono gets no doubtful reading, and no earlier link's filter", async ({ start }) => {
  const { device, connect, command, listen } = await raceChrono(start);
  for (const bytes of [[], [1], [2, 0, 50], [3, 0, 50]]) await assert.rejects(command(...bytes));
  await command(1, 0, 50);
  device.show({ rollDeg: 10, quality: "unreliable" });
  assert.deepEqual(listen(500), []);

  device.show({ rollDeg: 10 });
  assert.notDeepEqual(listen(500), []);
  await connect();
  assert.deepEqual(listen(500), []);
  assert.deepEqual(device.faults(), []);
});

scenario("the bike leans about its tyre, to the side that the rider does", async ({ start }) => {
  const device = await withExample(start, "leaning-bike");
  device.setSettings({ mode: "leaning-bike" });
  device.show({ rollDeg: 38 });
  assertScreen(device, "example-leaning-bike");
  device.show({ rollDeg: -38 });
  assertSays(device, "38", "L");
});

scenario(
  "the histogram lasts across rides and power cuts, until it is cleared",
  async ({ start }) => {
    const device = await start({ plugins: [projectPath("examples", "lean-histogram")] });
    device.setSettings({ mode: "lean-histogram" });
    assertSays(device, "0:00");
    device.ride(demoRide("track"));
    device.advance(85_000);
    const firstRide = device.texts();
    assert.ok(!firstRide.includes("0:00"));
    device.cutPower();
    device.reboot();
    assert.deepEqual(device.texts(), firstRide);
    device.ride(demoRide("road"));
    device.advance(100_000);
    assertScreen(device, "example-lean-histogram");

    chooseAndClose(device, "Preferences/Clear Histogram/Confirm");
    device.reboot();
    assertSays(device, "0:00");
  },
  [LONG],
);
