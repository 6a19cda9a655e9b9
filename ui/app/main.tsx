/// <reference lib="dom" />

/** The companion app's entry. docs/app.md has its manual, and a map of this folder. */

import { render } from "preact";
import { AXIS_FONT } from "./chart/plot.ts";
import { connectAtStart } from "./device/link.ts";
import { keepForOffline } from "./offline.ts";
import { Shell } from "./shell.tsx";

// A canvas does not wait for its font.
document.fonts.load(AXIS_FONT).catch(() => {});
render(<Shell />, document.body);
keepForOffline();
connectAtStart();
