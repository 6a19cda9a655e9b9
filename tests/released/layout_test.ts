import assert from "node:assert/strict";
import { projectPath } from "../../tools/base/project.ts";
import { scenario } from "../support/scenario.ts";

const MAX = {
  leanLeftDeg: 41,
  leanRightDeg: 42,
  wheelieDeg: 13,
  stoppieDeg: 4,
  accelG: 0.5,
  brakeG: 1,
};

for (const file of ["layout_mode.lmp", "layout_mode.ts"]) {
  scenario(`the live numbers of release 2's ${file} keep their meaning`, async ({ start }) => {
    const plugins = [projectPath("tests/released/2", file)];
    const device = await start({ variant: "minimal", plugins });
    device.setSettings({ mode: "released-layout" });
    device.show({ rollDeg: -20, pitchDeg: 9, gForward: 0.3, max: MAX });
    assert.equal(
      device.texts().join(" "),
      "-20.0 9.0 0.3 20.0 41.0 42.0 13.0 4.0 0.5 1.0 -11.0 -60.0 -5.0 5.0 good L WITHIN",
    );
  });
}
