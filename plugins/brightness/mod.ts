import { addMenuItems, definePlugin } from "leanometer";

const LEVELS = [["Low", 64], ["Medium", 128], ["High", 192], ["Max", 255]] as const;

export default definePlugin({
  id: "brightness",
  title: "Brightness",
  capabilities: ["events", "settings"],
  start(device) {
    addMenuItems(device, () =>
      LEVELS.map(([label, level]) => ({
        label,
        in: "Brightness",
        value: device.settings.get("brightness") === level ? "In use" : undefined,
        select: () => device.settings.set("brightness", level),
      })));
  },
});
