import { addMenuItems, definePlugin, type MenuItem } from "leanometer";

const MOST_THEMES = 20;

export default definePlugin({
  id: "theme-picker",
  title: "Theme picker",
  capabilities: ["events", "settings"],
  start(device) {
    const { settings } = device;
    const themes: { id: string; label: string }[] = [];
    for (let theme; themes.length < MOST_THEMES && (theme = settings.themeAt(themes.length));) {
      const { id, title } = theme;
      const isTaken = themes.some(({ label }) => label === title);
      themes.push({ id, label: isTaken ? `${title} (${id})` : title });
    }
    addMenuItems(device, () =>
      themes.map(({ id, label }): MenuItem => ({
        label,
        in: "Theme",
        value: settings.get("theme") === id ? "In use" : undefined,
        select: () => settings.set("theme", id),
      })));
  },
});
