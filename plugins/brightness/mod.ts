import { addMenuItems, definePlugin, type MenuItem } from "leanometer";

const LEVELS = [["Low", 64], ["Medium", 128], ["High", 192], ["Max", 255]] as const;

export default definePlugin({
  id: "brightness",
  title: "Brightness",
  capabilities: ["events", "settings"],
  start(device) {
    const items = LEVELS.map(([label, level]): MenuItem => ({
      label,
      in: "Brightness",
      get value() {
        return device.settings.get("brightness") === level ? "In use" : undefined;
      },
      select: () => device.settings.set("brightness", level),
    }));
    addMenuItems(device, () => items);
  },
});
