import assert from "node:assert/strict";
import { choose } from "../support/rider.ts";
import { builtBundle, scenario } from "../support/scenario.ts";
import { COMMAND, madeUpCommand } from "./commands.ts";
import { Dice } from "./dice.ts";
import { rounds, SEED } from "./effort.ts";
import { errandsOf } from "./errands.ts";

const ACTIONS_PER_ERRAND = 125;

/** Each action, with how often it comes. */
function actionsOf({ device, machine, dice }) {
  const whole = (count) => dice.whole(count);
  const oneOf = (choices) => dice.oneOf(choices);
  const hold = (control) => {
    machine.contact(control, true, whole(466), whole(466));
    machine.skip(2100);
    machine.contact(control, false);
  };
  const command = () => madeUpCommand(dice, [...device.card.list(), "/logs"]);
  async function connect() {
    device.phone.disconnect();
    if (device.phone.discover().length === 0) return;
    device.phone.connect({ mtu: oneOf([23, 100, 517]) });
    device.phone.packetsPerFrame = oneOf([0, 1, 6]);
    for (const address of device.phone.discover()) {
      await device.phone.subscribe(address, () => {});
    }
    if (!device.phone.isBonded && device.phone.beginPairing()) {
      device.phone.enterPasskey(device.texts().find((text) => /^\d{6}$/.test(text)) ?? "");
    }
  }
  return [
    [220, () => device.press(1)],
    [70, () => device.press(2)],
    [250, () => device.tap(whole(466), whole(466))],
    [60, () => hold(oneOf(["button1", "button2", "touch"]))],
    [150, () => device.phone.write(COMMAND, command())],
    [30, () => device.phone.write(oneOf([COMMAND, ...device.phone.discover()]), dice.bytes(12))],
    [15, connect],
    [3, () => device.phone.disconnect()],
    [80, () => device.advance(whole(150))],
    [20, () => machine.skip(whole(20_000))],
    [30, () => device.show({ rollDeg: dice.between(-90, 90), max: { leanLeftDeg: whole(70) } })],
    [5, () => device.pose({ roll: dice.between(-60, 60) })],
    [4, () => device.connectImu(whole(3) > 0)],
    [8, () => device.card.pull()],
    [20, () => device.card.insert()],
    [8, () => device.card.stall(whole(3000))],
    [8, () => device.card.configure(oneOf([{}, {}, { capacityBytes: 500 }, { formatted: false }]))],
    [4, () => device.setBattery({ percent: oneOf([null, 1, 9, 90]), onUsb: whole(2) > 0 })],
    [2, () => device.setClock(oneOf([null, "2099-12-31T23:59:58"]))],
    [1, () => machine.planPowerCut({ afterWrites: whole(9), part: dice.between(0, 1) })],
    [1, () => machine.restart()],
    [1, () => device.holdBoth()],
    [1, () => device.playNmea("")],
  ].flatMap(([weight, action]) => Array(weight).fill(action));
}

/** With the buttons alone, and with no restart unless the device is off. */
function goHome(device, machine) {
  const isOnTrack = () => device.texts().some((text) => /^(LAST |BEST LAP)/.test(text));
  const isInMenu = () => machine.frameCost().some(({ id, shapes }) => id === "menu" && shapes > 0);
  const isHome = () =>
    machine.frameCost().some(({ id, shapes }) => id === device.mode() && shapes > 0);
  machine.planPowerCut({ afterWrites: 1e9, part: 0 });
  device.phone.disconnect();
  device.setBattery({ percent: 80, onUsb: true });
  device.card.insert();
  device.card.configure({});
  device.connectImu(true);
  device.pose({});
  // Long enough for a calibration and its result, or for a shutdown.
  for (let waits = 0; waits < 20 && !isHome(); waits++) {
    if (!device.isOn()) machine.restart();
    if (isInMenu()) device.press(2);
    else if (isOnTrack()) choose(device, "Exit Track Mode");
    else device.advance(500);
  }
  assert.ok(isHome(), `Stuck at ${JSON.stringify(device.texts())}`);
}

scenario("a rider who does anything at all causes no fault, and gets home", async ({ open }) => {
  const bundle = await builtBundle();
  const world = { ...await open(bundle), bundle, dice: new Dice(SEED) };
  const { device, machine, dice } = world;
  const actions = actionsOf(world);
  const errands = Object.entries(errandsOf(world));
  const seen = new Set();

  async function roam() {
    for (let done = 1; done <= ACTIONS_PER_ERRAND; done++) {
      // The device may refuse a write, and the link may go at any moment.
      await Promise.try(dice.oneOf(actions))
        .catch((error) => assert.equal(error.name, "GattError", error.stack));
      if (done % 5 === 0) device.texts().forEach((text) => /\d/.test(text) || seen.add(text));
      if (done % 25 === 0 && !device.isOn()) machine.restart();
    }
  }

  for (let turn = 0; turn < rounds(errands.length); turn++) {
    const [name, errand] = errands[turn % errands.length];
    try {
      await errand();
      await roam();
      goHome(device, machine);
      assert.deepEqual(device.faults(), []);
      device.cutPower();
      for (const path of device.card.list()) device.card.remove(path);
      // The bike swings upright meanwhile.
      device.advance(10_000);
      // Long enough for the bike to count as standing, and for an update's trial.
      device.reboot({ waitMs: 4000 });
      goHome(device, machine);
    } catch (cause) {
      throw new Error(`In turn ${turn}, with the errand ${name}`, { cause });
    }
  }
  if (rounds(1) > 1) console.log(`It saw: ${[...seen].sort().join(", ")}`);
  assert.ok(seen.size > 30, [...seen].join());
});
