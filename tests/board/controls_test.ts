/** The buttons and the touch panel, from the chips' models to the runtime's queue; and sleep. */

import assert from "node:assert/strict";
import { assertNear } from "../support/near.ts";
import type { Rig } from "./rig/mod.ts";
import { rigTest } from "./support.ts";

/** In the order of `lm_control`. */
const CONTROLS = ["button 1", "button 2", "touch"];

function boot(rig: Rig): void {
  rig.boot();
  rig.serve(100);
}

/** What the runtime is told within that time. */
function contacts(rig: Rig, durationMs = 100): string[] {
  rig.serve(durationMs);
  const told: string[] = [];
  while (rig.call("takeContact")) {
    const [control, isDown, x, y] = rig.given;
    const place = CONTROLS[control] === "touch" && isDown ? ` at ${x}, ${y}` : "";
    told.push(`${CONTROLS[control]} ${isDown ? "down" : "up"}${place}`);
  }
  return told;
}

for (const source of ["the expander", "the power chip"]) {
  rigTest(`PWR is button 1, by ${source}`, (rig) => {
    if (source === "the power chip") rig.bus.detach(rig.expander);
    boot(rig);
    rig.setPwr(true);
    assert.deepEqual(contacts(rig), ["button 1 down"]);
    rig.setPwr(false);
    assert.deepEqual(contacts(rig), ["button 1 up"]);
  });
}

rigTest("BOOT is button 2, timed from its first edge however it bounces", (rig) => {
  boot(rig);
  const pressedUs = rig.clock.nowUs;
  for (const isPressed of [true, false, true, false, true]) {
    rig.isBootPressed = isPressed;
    rig.serve(3);
  }
  assertNear([rig.read("takeContact")![4]], [pressedUs], 1500);
  assert.deepEqual(rig.given.slice(0, 2), [CONTROLS.indexOf("button 2"), 1]);
  assert.deepEqual(contacts(rig), []);
});

rigTest("the press that switched the board on is no input", (rig) => {
  rig.setPwr(true);
  boot(rig);
  rig.setPwr(false);
  assert.deepEqual(contacts(rig), []);
  rig.setPwr(true);
  assert.deepEqual(contacts(rig), ["button 1 down"]);
});

rigTest("touch is read on its interrupt (pitfall 2), and mirrored onto the picture", (rig) => {
  boot(rig);
  rig.touch.press(65, 400);
  assert.deepEqual(contacts(rig), ["touch down at 400, 65"]);
  rig.touch.lift();
  assert.deepEqual(contacts(rig, 500), ["touch up"]);
});

rigTest("invalid reports neither start a touch nor end a long one (pitfall 1)", (rig) => {
  boot(rig);
  rig.touch.invalidReports = 1;
  rig.touch.interrupt();
  assert.deepEqual(contacts(rig), []);
  rig.touch.press(0, 0);
  assert.deepEqual(contacts(rig), ["touch down at 465, 465"]);
  rig.touch.invalidReports = 5;
  assert.deepEqual(contacts(rig, 2000), []);
  assert.deepEqual(rig.failures(), []);
});

rigTest("a touch ends even if its release is never signalled", (rig) => {
  boot(rig);
  rig.touch.press(100, 100);
  contacts(rig);
  rig.touch.lift({ isSignalled: false });
  assert.deepEqual(contacts(rig, 400), ["touch up"]);
});

/** For each of the first dozes, what a rider does during it. */
const WAKINGS: Record<string, (rig: Rig, doze: number) => void> = {
  "BOOT": (rig, doze) => rig.isBootPressed = doze >= 20 && doze < 25,
  "a tap on PWR between two looks": (rig, doze) => {
    if (doze === 24) [true, false].forEach((isPressed) => rig.setPwr(isPressed));
  },
  "USB power arriving": (rig, doze) => rig.power.setUsb(doze >= 24),
};

for (const [name, act] of Object.entries(WAKINGS)) {
  rigTest(
    `sleep stills the chips, outlasts the press that began it, and ends on ${name}`,
    (rig) => {
      boot(rig);
      rig.setPwr(true);
      let dozes = 0;
      rig.onDoze = () => {
        assert.ok(rig.imu.isPoweredDown && rig.touch.isAsleep && !rig.display.isAwake);
        assert.ok(++dozes < 100, "It did not wake.");
        if (dozes === 5) rig.setPwr(false);
        act(rig, dozes);
      };
      rig.call("requestSleep");
      assert.ok(!rig.call("serveBus"));
      assert.equal(dozes, 25);
    },
  );
}

/** Sleeps for twenty dozes, and gives the one after which the supply was cut, if it was. */
function cutAfter(rig: Rig, act: (doze: number) => void = () => {}): number | undefined {
  let dozes = 0;
  let cut: number | undefined;
  rig.onDoze = () => {
    if (!rig.power.isSupplying) cut ??= dozes;
    act(++dozes);
    rig.isBootPressed = dozes === 20;
  };
  rig.call("requestSleep");
  assert.ok(!rig.call("serveBus"));
  assert.equal(dozes, 21);
  return cut;
}

rigTest("a cell that runs empty in sleep has the supply cut", (rig) => {
  boot(rig);
  const cut = cutAfter(rig, (doze) => {
    if (doze === 10) rig.power.battery = { millivolts: 3450, percent: 4 };
  });
  assert.equal(cut, 10);
});

rigTest("a gauge that says 0% at 4.1 V cuts nothing", (rig) => {
  rig.power.battery = { millivolts: 4100, percent: 0 };
  boot(rig);
  assert.equal(cutAfter(rig), undefined);
});

rigTest("a chip that does not go to sleep has the supply cut, once USB has gone", (rig) => {
  rig.power.setUsb(true);
  boot(rig);
  rig.bus.detach(rig.imu);
  assert.equal(cutAfter(rig, (doze) => rig.power.setUsb(doze < 7)), 7);
});

rigTest("a GNSS receiver, which cannot sleep, has the supply cut", (rig) => {
  rig.fitReceiver();
  boot(rig);
  rig.serve(1000);
  assert.equal(cutAfter(rig), 1);
});

rigTest("the charger is set for a small cell, whatever other firmware left", (rig) => {
  boot(rig);
  assert.deepEqual(rig.power.charger, {
    prechargeMa: 25,
    currentMa: 200,
    finalMa: 25,
    finalMillivolts: 4200,
  });
});
