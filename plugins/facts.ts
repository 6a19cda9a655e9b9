import type { MenuItem, Screen } from "leanometer";

const ROW_PX = 46;
const HALF_WIDTH_PX = 160;

/** A page of the menu under Device. Its facts are read only when the menu asks for that page. */
export function factsItem(label: string, order: number, read: () => MenuItem["lines"]): MenuItem {
  return {
    label,
    in: "Device",
    order,
    get lines() {
      return read();
    },
  };
}

/** A table of names and values, around a height. */
export function drawFacts(
  screen: Screen,
  facts: readonly (readonly [name: string, value: string])[],
  middleY: number,
): void {
  facts.forEach(([name, value], i) => {
    const y = middleY + ROW_PX * (i - (facts.length - 1) / 2);
    const nameStyle = { size: 26, weight: "medium", maxWidth: HALF_WIDTH_PX } as const;
    const nameWidth = Math.min(screen.measure(name, nameStyle), HALF_WIDTH_PX);
    const maxWidth = 2 * HALF_WIDTH_PX - nameWidth - 16;
    screen.text(name, { ...nameStyle, x: -HALF_WIDTH_PX, y, align: "left", color: "muted" });
    screen.text(value, { x: HALF_WIDTH_PX, y, size: 34, align: "right", maxWidth });
  });
}
