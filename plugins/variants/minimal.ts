import { defineVariant } from "leanometer";
import { defaultTheme, leanMode } from "leanometer/plugins";

/** The lean angle, and nothing else. */
export default defineVariant({ plugins: [leanMode, defaultTheme] });
