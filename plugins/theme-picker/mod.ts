import { addMenuItems, definePlugin, type MenuItem } from "leanometer";

const MOST_THEMES = 20;

export default definePlugin({
  id: "theme-picker",
  title: "Theme picker",
  capabilities: ["events", "settings"],
  start(device) {
    const { settings } = device;
    const items: MenuItem[] = [];
    for (let theme; items.length < MOST_THEMES && (theme = settings.themeAt(items.length));) {
      const { id, title } = theme;
      const isTaken = items.some(({ label }) => label === title);
      items.push({
        label: isTaken ? `${title} (${id})` : title,
        in: "Theme",
        get value() {
          return settings.get("theme") === id ? "In use" : undefined;
        },
        select: () => settings.set("theme", id),
      });
    }
    addMenuItems(device, () => items);
  },
});
