import type { Signal } from "@preact/signals";
import type { JSX } from "preact";
import { IconButton } from "./controls.tsx";

interface PagerProps {
  /** What is counted, such as `rows`. */
  items: string;
  /** The index of the first that is shown. */
  first: Signal<number>;
  pageSize: number;
  total: number;
}

/** Turns the pages of a table. It is absent where one page holds everything. */
export function Pager({ items, first, pageSize, total }: PagerProps): JSX.Element | null {
  if (total <= pageSize) return null;
  const end = Math.min(first.value + pageSize, total);
  const [from, to, all] = [first.value + 1, end, total].map((count) => count.toLocaleString("en"));
  return (
    <div class="pager">
      <span>{from}–{to} of {all}</span>
      <IconButton
        icon="back"
        label={`Earlier ${items}`}
        disabled={first.value === 0}
        onClick={() => first.value = Math.max(first.value - pageSize, 0)}
      />
      <IconButton
        icon="forward"
        label={`Later ${items}`}
        disabled={end === total}
        onClick={() => first.value = end}
      />
    </div>
  );
}
