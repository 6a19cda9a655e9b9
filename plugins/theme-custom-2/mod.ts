import { defineTheme } from "leanometer";

/** Racing yellow against magenta. */
export default defineTheme({
  id: "custom-2",
  title: "Custom 2",
  editable: true,
  colors: {
    leanRight: "#f2ff26",
    leanLeft: "#ff2e9a",
    wheelie: "#4dffe1",
    stoppie: "#ff6a1f",
    gForce: "#f2ff26",
    axis: "#ffffff",
    menuStart: "#b8125f",
    menuEnd: "#f0482b",
  },
});
