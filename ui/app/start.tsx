/// <reference lib="dom" />

import { render } from "preact";
import { AXIS_FONT } from "./chart/plot.ts";
import { connectAtStart } from "./device/link.ts";
import { complain } from "./parts/notices.tsx";
import { adoptPlatform, type Platform } from "./platform/mod.ts";
import { Shell } from "./shell.tsx";

export function start(platform: Platform): void {
  adoptPlatform(platform);
  // A canvas does not wait for its font.
  document.fonts.load(AXIS_FONT).catch(() => {});
  render(<Shell />, document.body);
  // These came last of all that the app uses: in Safari 17.4, Chrome 120 and Firefox 124.
  if ("withResolvers" in Promise && "any" in AbortSignal && "canParse" in URL) connectAtStart();
  else complain("This browser is too old for the app. Update it, or the phone's system.");
}
