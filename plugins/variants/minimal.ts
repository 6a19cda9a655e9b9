import { defineVariant } from "leanometer";
import { calibrate, defaultTheme, leanMode, menu } from "leanometer/plugins";

/** The lean angle, and a menu to calibrate it from. The radio stays off. */
export default defineVariant({ plugins: [leanMode, defaultTheme, menu, calibrate] });
