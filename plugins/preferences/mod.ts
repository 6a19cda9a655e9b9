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
      detail: string,
    ): MenuItem => ({
      label,
      detail,
      value: onOff(device.settings.get(name)),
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
    addMenuItems(device, () => [
      { ...toggle("rotated", "Screen Rotation", "Turns it by 180°"), in: "Preferences", order: 10 },
      {
        ...toggle("persistMaxima", "Persist Max Values", "Across modes and restarts"),
        in: "Preferences",
        order: 20,
      },
      resetMaxima,
    ]);
    device.input.listen(({ control, long, atHome }) =>
      control === "button2" && long && atHome &&
      device.events.emit(askInMenu, { ...resetMaxima, owner: device.id })
    );
  },
});
