/// <reference lib="dom" />

/** A chart as it stands on the page, as a PNG with a heading. */

import { AXIS_FONT, AXIS_WIDTH_PX } from "./plot.ts";
import type { Recording } from "./recording.ts";

const MARGIN_PX = 20;
const HEADING_PX = 56;
const BACKGROUND = "#12151a";
const TEXT = "#f3f5f8";
const HEADING_FONT = '700 22px "Barlow Semi Condensed", sans-serif';

function drawLane(pen: CanvasRenderingContext2D, lane: Element, origin: DOMRect): void {
  const canvas = lane.querySelector("canvas")!;
  const { top, width, height } = canvas.getBoundingClientRect();
  pen.drawImage(canvas, 0, top - origin.top, width, height);
  pen.fillText(lane.querySelector(".lane-title")!.textContent, AXIS_WIDTH_PX, top - origin.top);
}

export function pictureOf(
  lanes: Element,
  heading: string,
  recordings: readonly Recording[],
): Promise<Blob> {
  const box = lanes.getBoundingClientRect();
  const canvas = document.createElement("canvas");
  canvas.width = (box.width + 2 * MARGIN_PX) * devicePixelRatio;
  canvas.height = (box.height + HEADING_PX + 2 * MARGIN_PX) * devicePixelRatio;
  const pen = canvas.getContext("2d")!;
  pen.fillStyle = BACKGROUND;
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.translate(MARGIN_PX, MARGIN_PX + HEADING_PX);

  pen.fillStyle = TEXT;
  pen.font = HEADING_FONT;
  pen.fillText(heading, 0, -0.65 * HEADING_PX, box.width);
  pen.font = AXIS_FONT;
  for (const lane of lanes.querySelectorAll(".lane")) drawLane(pen, lane, box);

  let legendX = 0;
  for (const { name, color } of recordings.flatMap(({ label }) => label ?? [])) {
    pen.fillStyle = color;
    pen.fillText(name, legendX, -0.25 * HEADING_PX);
    legendX += pen.measureText(name).width + MARGIN_PX;
  }
  return new Promise((resolve, reject) => {
    canvas.toBlob((blob) => blob ? resolve(blob) : reject(new Error("The picture was not made.")));
  });
}
