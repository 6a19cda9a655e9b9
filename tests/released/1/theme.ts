import { defineTheme } from "leanometer";

export default defineTheme({
  id: "released-theme",
  title: "Released theme",
  editable: true,
  colors: { leanRight: "#9fe8ff", axis: "#eee" },
});
