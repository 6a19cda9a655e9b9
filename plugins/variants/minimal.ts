import { defineVariant } from "leanometer";
import { calibrate, defaultTheme, leanMode, menu, preferences } from "leanometer/plugins";

/** The lean angle, and a menu to rotate and calibrate it from. The radio stays off. */
export default defineVariant({ plugins: [leanMode, defaultTheme, menu, preferences, calibrate] });
