/** One ride in a list, be it on the device or in this browser. */

import type { ComponentChildren, JSX } from "preact";
import { formatBytes, formatStart } from "../parts/format.ts";
import { Icon } from "../parts/icons.tsx";

interface RideRowProps {
  title: string;
  isRace: boolean;
  start?: string;
  sizeBytes: number;
  /** Where the title leads. */
  link?: string;
  /** Between the title and the buttons. */
  detail?: ComponentChildren;
  /** The buttons. */
  children?: ComponentChildren;
}

export function RideRow(props: RideRowProps): JSX.Element {
  const { title, isRace, start, sizeBytes, link, detail, children } = props;
  const facts = [isRace ? "Race" : "Regular", formatStart(start), formatBytes(sizeBytes)];
  return (
    <li class="ride-row">
      <span class={isRace ? "ride-mark race" : "ride-mark"}>
        <Icon name={isRace ? "flag" : "road"} />
      </span>
      <div class="ride-text">
        {link ? <a class="ride-title" href={link}>{title}</a> : <b class="ride-title">{title}</b>}
        <small>{facts.join(" · ")}</small>
      </div>
      {detail && <div class="ride-detail">{detail}</div>}
      {children && <div class="ride-actions">{children}</div>}
    </li>
  );
}
