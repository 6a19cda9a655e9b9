import { defineTheme } from "leanometer";

// A role that is left out keeps its default colour. `deno task dev` has an editor for all of them.
export default defineTheme({
  id: "template-id",
  title: "Template title",
  colors: {
    leanRight: "#ffd83d",
    leanLeft: "#4d8dff",
    wheelie: "#d9f2ff",
    stoppie: "#ff4f6d",
    gForce: "#ffd83d",
    menuStart: "#4a46e0",
    menuEnd: "#4d6bff",
  },
});
