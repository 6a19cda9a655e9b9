import { defineTheme } from "leanometer";

/** Green to the right and red to the left. A theme that sets no colour has the runtime's own. */
export default defineTheme({ id: "default", title: "Default", colors: {} });
