import { configure, defineVariant } from "leanometer";
import * as builtIn from "leanometer/plugins";
import mode from "./mode.ts";
import plugin from "./plugin.ts";
import theme from "./theme.ts";

/** With its three plugins, this uses all that release 1 exports. */
export default defineVariant({
  plugins: [
    theme,
    mode,
    plugin,
    builtIn.bootScreen,
    configure(builtIn.fullMode, { leanRangeDeg: 45, pitchRangeDeg: 60 }),
    configure(builtIn.leanMode, { rangeDeg: 75 }),
    configure(builtIn.pitchMode, { rangeDeg: 90 }),
    configure(builtIn.gForceMode, { rangeG: 2 }),
    builtIn.defaultTheme,
    builtIn.customTheme1,
    builtIn.customTheme2,
    builtIn.menu,
    configure(builtIn.lock, { locked: false }),
    builtIn.brightness,
    builtIn.preferences,
    builtIn.themePicker,
    configure(builtIn.bluetooth, { enabled: true }),
    configure(builtIn.logging, { enabled: false, rate: "Low" }),
    builtIn.trackMode,
    builtIn.deviceInfo,
    builtIn.calibrate,
    configure(builtIn.power, { autoSleep: false }),
  ],
  settings: { mode: "released-mode", theme: "released-theme", rotated: false, persistMaxima: true },
});
