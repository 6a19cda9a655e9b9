import { addMenuItems, definePlugin, type MenuItem } from "leanometer";
import { askInMenu } from "../events.ts";
import { onOff } from "../words.ts";

export default definePlugin({
  id: "preferences",
  title: "Preferences",
  capabilities: ["events", "settings", "motion", "input"],
  start(device) {
    const toggle = (
      name: "rotated" | "persistMaxima",
      label: string,
      order: number,
      detail: string,
    ): MenuItem => ({
      label,
      in: "Preferences",
      order,
      detail,
      get value() {
        return onOff(device.settings.get(name));
      },
      select: () => device.settings.set(name, !device.settings.get(name)),
    });
    const resetMaxima: MenuItem = {
      label: "Reset Maxima",
      in: "Preferences",
      order: 30,
      confirm: "All records go back to zero",
      closes: true,
      select: device.motion.resetMaxima,
    };
    const items = [
      toggle("rotated", "Screen Rotation", 10, "Turns it by 180°"),
      toggle("persistMaxima", "Persist Max Values", 20, "Across modes and restarts"),
      resetMaxima,
    ];
    addMenuItems(device, () => items);
    device.input.listen(({ control, long, atHome }) =>
      control === "button2" && long && atHome &&
      device.events.emit(askInMenu, { ...resetMaxima, owner: device.id })
    );
  },
});
