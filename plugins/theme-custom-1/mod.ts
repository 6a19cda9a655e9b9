import { defineTheme } from "leanometer";

/** Blue against amber, which stay far apart with every kind of colour blindness. */
export default defineTheme({
  id: "custom-1",
  title: "Custom 1",
  editable: true,
  colors: {
    leanRight: "#22b8ff",
    leanLeft: "#ffa51f",
    wheelie: "#e8f6ff",
    stoppie: "#ff5c8a",
    gForce: "#22b8ff",
    axis: "#ffffff",
    menuStart: "#00688f",
    menuEnd: "#129cc4",
  },
});
