import type { ThemeColors } from "../../runtime/sdk/color.ts";

export function themeSource(id: string, title: string, colors: ThemeColors): string {
  const roles = Object.entries(colors).map(([role, color]) => `    ${role}: "${color}",`);
  return `import { defineTheme } from "leanometer";

export default defineTheme({
  id: ${JSON.stringify(id)},
  title: ${JSON.stringify(title)},
  colors: {
${roles.join("\n")}
  },
});
`;
}
